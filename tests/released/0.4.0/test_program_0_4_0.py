"""A program written against the module of release 0.4.0. It must keep passing as it stands."""

from pathlib import Path

import pandas
import pytest
import umvc

HERE = Path(__file__).parent
# Three stars of ten leaves each. Each edge stands twice, and the times run from 100 to 159.
CALLS = pandas.DataFrame(
    [(f"hub{row // 20}", f"leaf{row // 2}", 100 + row) for row in range(60)],
    columns=["source", "target", "time"],
)

# A later release may have more to say about the data.
pytestmark = pytest.mark.filterwarnings("ignore::umvc.UmvcWarning")


def test_periods():
    table = umvc.periods(CALLS, "hub1", core_size=3)
    columns = "node start end records start_basis end_basis seen_before seen_after"
    assert table.columns[:8] == columns.split()
    (period,) = table
    assert (period["records"], period["end_basis"], period["seen_after"]) == (20, "silence", 0)


def test_contacts(tmp_path):
    table = umvc.contacts(CALLS, ["leaf12"], report=tmp_path / "page.html")
    columns = "member contact is_member sent received first last records"
    assert table.columns[:8] == columns.split()
    (row,) = table
    assert (row["member"], row["is_member"], row["sent"], row["received"]) == ("hub1", False, 2, 0)
    assert "</html>" in (tmp_path / "page.html").read_text()


def test_node_table():
    names = pandas.DataFrame({"node": ["hub1"], "name": ["Ann"]})
    hub, leaf = umvc.explain(CALLS, ["hub1", "leaf12"], node_table=names)
    assert (hub["name"], hub["total_records"], leaf["members"]) == ("Ann", 20, ["hub1"])


def test_rule():
    pairs = [(f"m{leaf % 12}@firm.example", f"x@d{leaf}.example") for leaf in range(240)]
    found = umvc.diagnose(pairs, rule="whole")
    assert (found.rule, found.rule_size, found.rule_coverage) == ("*@firm.example", 12, 1)
    assert found.reason
    assert umvc.diagnose(pairs, rule="off").rule == ""


def test_each():
    assert len(umvc.diagnose([HERE / "graph.json", HERE / "mail.mbox"], each=True)) == 2


def test_sampler_and_regrouping():
    assert set(umvc.rank(CALLS, sampler="fast", top=3)["node"]) == {"hub0", "hub1", "hub2"}
    assert umvc.read(CALLS, regroup="sender").has_messages


@pytest.mark.parametrize("plan", ["plan.tsv", "plan.csv", "plan.json", "edited-plan.tsv"])
def test_plans(plan, monkeypatch):
    monkeypatch.chdir(HERE)
    network = umvc.read(plan=plan)
    assert (network.node_count, network.edge_count) == (5, 4)
