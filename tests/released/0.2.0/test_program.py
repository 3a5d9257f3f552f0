"""A program written against the module of release 0.2.0. It must keep passing as it stands."""

from pathlib import Path

import pytest
import umvc

HERE = Path(__file__).parent
PAIRS = [(hub, f"{hub}-{leaf}") for hub in "abc" for leaf in range(10)] + [("a", "b")]
FACTS = {"known_core": ["a"], "known_fringe": ["a-1"], "core_size": 3}


def test_ranking():
    network = umvc.read(PAIRS, times=None, threads=1, quiet=True, columns=None)
    assert (network.node_count, network.edge_count, network.has_messages) == (33, 31, False)
    ranking = umvc.rank(
        network, method="posterior", top="auto", covers=20, seed=2, direction="ignore", **FACTS
    )
    assert sorted(ranking.core) == sorted(ranking["node"]) == ["a", "b", "c"]
    assert ranking.columns == ["node", "rank", "score", "degree", "probability"]
    assert [row["rank"] for row in ranking] == [1, 2, 3]
    assert (ranking.method, len(ranking.scores), ranking.second_addresses) == ("posterior", 3, {})
    assert list(ranking.to_pandas()["node"]) == ranking.nodes


def test_the_other_commands(tmp_path):
    diagnosis = umvc.diagnose(PAIRS, report=tmp_path / "page.html", covers=20, seed=2)
    assert (diagnosis.verdict, diagnosis.to_dict()["core_size"]) == ("core", 3)
    assert diagnosis.report == (tmp_path / "page.html").read_text()
    assert umvc.bounds(PAIRS, core=list("abc"), covers=2, time_limit=9, seed=2).lower_bound == 3
    assert sorted(umvc.cover(PAIRS, kind="minimum", seed=2)) == ["a", "b", "c"]
    assert umvc.contain(PAIRS, 3, no_exact=False)["status"] == ["certain"] * 3
    rows = umvc.evaluate(
        PAIRS, list("abc"), method=["umvc"], covers=[1, 5], repeats=2, ranking={"a": 1}
    )
    assert set(rows["method"]) == {"umvc@1", "umvc@5", "ranking", "upper-bound"}
    assert len(umvc.evaluate(PAIRS, list("abc"), method=())) == 3


def test_errors():
    with pytest.raises(umvc.UsageError):
        umvc.rank(PAIRS, covers=0)
    with pytest.raises(umvc.MissingFileError):
        umvc.rank(HERE / "absent")
    with pytest.raises(TypeError):
        umvc.rank(PAIRS, colour="red")


@pytest.mark.parametrize("ending", ["tsv", "csv", "json"])
def test_stored_messages(ending):
    stored = umvc.read(HERE / f"messages.{ending}", messages=True)
    assert stored.edge_count == umvc.read(HERE / "mail.mbox").edge_count
