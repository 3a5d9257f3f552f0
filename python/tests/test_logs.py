"""The logs of single parties."""

from pathlib import Path

import pandas
import pytest
import umvc

DATA = Path(__file__).resolve().parents[2] / "data"
OWNERS = (DATA / "core-bills.txt").read_text().split()


def test_owners_and_contacts_are_those_of_the_command(command):
    assert umvc.owners(DATA / "bills")["owner"] == OWNERS
    assert set(umvc.rank(DATA / "bills", owner="file").core) == set(OWNERS)
    rows = command("contacts", DATA / "bills", "--owner", "file")
    found = umvc.contacts(DATA / "bills", owner="file")
    assert [str(x) for x in found["records"]] == [row["records"] for row in rows]


@pytest.mark.filterwarnings("ignore::umvc.UmvcWarning")
def test_a_frame_is_one_log_or_has_its_owners_in_a_column():
    logs = [pandas.read_csv(path, dtype={"Number": str}) for path in sorted(DATA.glob("bills/*"))]
    both = pandas.concat(x.assign(Target=owner) for x, owner in zip(logs, OWNERS, strict=True))
    expected = list(umvc.contacts(DATA / "bills", owner="file"))
    for frame, options in (
        (both, {}),
        (
            both.replace({"Outgoing": "2", "Incoming": "1"}),
            {
                "columns": ["Target", "Number", "Date"],
                "direction_column": "Direction",
                "outgoing": 2,
            },
        ),
    ):
        found = umvc.contacts(frame.reset_index(drop=True), **options)
        assert [(x["member"], x["contact"], x["sent"], x["received"]) for x in found] == [
            (x["member"], x["contact"], x["sent"], x["received"]) for x in expected
        ]
    alone = umvc.contacts(logs[0], owner_label="Ann")
    assert set(alone["member"]) == {"Ann"}
    assert sum(alone["sent"]) == sum(logs[0]["Direction"] == "Outgoing")
