"""`periods`, `contacts` and `diagnose(each=True)`, against the command and against pandas."""

import hashlib
from pathlib import Path

import pandas
import pytest
import umvc

DATA = Path(__file__).resolve().parents[2] / "data"
MAIL = DATA / "mail.mbox"
pytestmark = pytest.mark.filterwarnings("ignore::umvc.UmvcWarning")


def as_printed(rows):
    return [{k: str(int(x) if isinstance(x, bool) else x) for k, x in row.items()} for row in rows]


@pytest.mark.parametrize("name", ["periods", "contacts"])
def test_the_rows_are_those_of_the_command(command, name):
    rows = list(getattr(umvc, name)(MAIL))
    assert as_printed(rows) == command(name, MAIL) != []
    assert list(getattr(umvc, name)(umvc.read(MAIL))) == rows


def test_contacts_of_a_frame_are_its_groups():
    calls = pandas.DataFrame(
        [(hub, 10 + row % 37 + 30 * hub, 1.7e9 + row) for hub in (1, 2) for row in range(100)],
        columns=["source", "target", "time"],
    )
    found = umvc.contacts(calls).to_pandas().set_index(["member", "contact"])
    assert found["sent"].to_dict() == calls.groupby(["source", "target"]).size().to_dict()
    assert umvc.explain(calls, 71)["members"] == [[2, 1]]  # three calls, and two
    assert umvc.explain(calls)["total_records"] == [100, 100]


def test_each_dataset_gets_a_row(command):
    paths = [DATA / "example.txt", MAIL]
    rows = list(umvc.diagnose(paths, each=True))
    printed = command("diagnose", "--each", *paths)
    assert [list(row) for row in rows] == [list(row) for row in printed]
    assert [row["core_size"] for row in rows] == [int(row["core_size"]) for row in printed]
    assert [row["dataset"] for row in rows] == ["example", "mail"]


def test_the_report_gives_no_digest_of_a_file_that_has_changed(tmp_path):
    path = tmp_path / "edges.txt"
    path.write_bytes((DATA / "example.txt").read_bytes())
    network = umvc.read(path)
    assert hashlib.sha256(path.read_bytes()).hexdigest() in umvc.diagnose(network).report
    path.write_text("a b\n")
    assert "unknown: it has changed" in umvc.diagnose(network).report
