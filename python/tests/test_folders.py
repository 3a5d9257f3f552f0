"""Several datasets in one call, provenance, and other people's methods in `evaluate`."""

import hashlib
import json
import subprocess
import sys
from collections import Counter

import pytest
import umvc


@pytest.fixture
def folder(tmp_path):
    for size in 4, 6:
        dataset = tmp_path / "all" / f"d{size}"
        dataset.mkdir(parents=True)
        rows = [f"{leaf % size} {leaf} {1700000000 + 9000 * leaf}\n" for leaf in range(10, 200)]
        (dataset / f"d{size}.txt").write_text("".join(rows))
        (dataset / f"core-d{size}.txt").write_text("\n".join(map(str, range(size))))
    return tmp_path / "all"


def run(words):
    command = [sys.executable, "-m", *map(str, words)]
    return subprocess.run(command, check=True, capture_output=True, text=True).stdout


@pytest.mark.parametrize(
    "job", ["rank", "diagnose", "explain", "periods", "contacts", "bounds", "cover", "contain"]
)
def test_each_matches_the_command(job, folder):
    size = [6] if job == "contain" else []
    table = getattr(umvc, job)(folder, *size, each=True)
    flags = ["--core-size", 6] if size else []
    rows = json.loads(run(["umvc", job, "--each", folder, "--to", "json", *flags]))
    assert table.columns == list(rows[0])
    assert set(table["dataset"]) == {"d4", "d6"}
    for ours, theirs in zip(table, rows, strict=True):
        assert {name: x or None for name, x in ours.items()} == pytest.approx(
            {name: x or None for name, x in theirs.items()}
        )


def test_each_goes_on_after_a_failure_and_writes_a_page_for_the_others(folder, tmp_path):
    (folder / "d4/d4.txt").write_text("")
    with pytest.warns(umvc.UmvcWarning, match="d4.txt: there is no edge"):
        table = umvc.explain(folder, each=True, report=tmp_path / "pages")
    assert list(table["dataset"]) == ["d6"] * 6
    assert [page.name for page in (tmp_path / "pages").iterdir()] == ["d6.html"]


def test_a_warning_about_many_datasets_is_given_once_with_their_names(tmp_path):
    for name in "abcd":
        (tmp_path / f"{name}.txt").write_text(f"{name}x 1\n{name}X 2\n{name}x 3\n")
    with pytest.warns(
        umvc.UmvcWarning, match="(?s)only in case.*3 other datasets: b, c, d"
    ) as said:
        umvc.rank(tmp_path, each=True)
    assert len(said) == 1


def test_provenance_holds_a_command_that_gives_the_same_rows(folder, tmp_path):
    graph, core, saved = folder / "d4/d4.txt", folder / "d4/core-d4.txt", tmp_path / "p.json"
    ranking = umvc.rank(graph, known_core=core, columns=[2, 1], top=9, seed=3, provenance=saved)
    record = json.loads(saved.read_text())
    assert [row.split()[0] for row in run(record["command"]).splitlines()[1:]] == ranking.nodes
    assert (record["version"], record["seed"]) == (umvc.__version__, 3)
    assert {x["path"]: x["sha256"] for x in record["inputs"]} == {
        str(path): hashlib.sha256(path.read_bytes()).hexdigest() for path in (graph, core)
    }
    for data, known in ([(1, 2)], None), (graph, ["0"]):
        with pytest.raises(umvc.UsageError, match="records files"):
            umvc.rank(data, known_core=known, provenance=saved)


def test_functions_and_commands_are_scored_beside_our_methods(folder):
    seen = []

    def busiest(edges, seed):
        seen.append((edges.shape, seed))
        return Counter(edges.ravel().tolist())

    methods = ["degree", {"busiest": busiest, "lowest": lambda edges, seed: range(edges.max())}]
    external = {"sources": "cut -f 1"}
    table = umvc.evaluate(folder, method=methods, external=external, steps=2, seed=5, summary=True)
    precisions = dict(zip(table["method"], table["precision_at_core_size"], strict=True))
    assert precisions.pop("lowest") < 0.3
    assert precisions == {"degree": 1, "busiest": 1, "sources": 1}
    assert sorted(seen) == [((95, 2), 5)] * 2 + [((190, 2), 5)] * 2
    assert set(umvc.evaluate(folder, method={"x": busiest})["method"]) == {"x", "upper-bound"}


def test_a_function_gets_messages_with_the_sender_first(tmp_path):
    (tmp_path / "m.csv").write_text("from,to\nann,b;c;d\nann,e\n")
    senders = {"senders": lambda messages, seed: [message[0] for message in messages]}
    assert (
        umvc.evaluate(tmp_path / "m.csv", ["ann"], messages=True, method=senders)["auprc"][0] == 1
    )


@pytest.mark.parametrize(
    ("function", "cause"),
    [
        (lambda edges, seed: 1 / 0, "ZeroDivisionError"),
        (lambda edges, seed: [-1], "no node"),
        (lambda edges, seed: [10**6], "the nodes are 0 to"),
        (lambda edges, seed: None, "TypeError"),
    ],
)
def test_a_function_that_fails_gets_no_scores(function, cause, folder):
    with pytest.warns(umvc.UmvcWarning, match=cause):
        table = umvc.evaluate(folder / "d4", method=["degree", {"bad": function}])
    assert table["auprc"] == [1, None, 1]


def test_saved_rows_give_the_same_summary(folder, tmp_path):
    umvc.evaluate(folder, steps=3).to_pandas().to_csv(tmp_path / "rows.csv")
    saved = umvc.evaluate(results=tmp_path / "rows.csv", summary=True)
    direct = umvc.evaluate(folder, steps=3, summary=True)
    assert saved["method"] == direct["method"]
    for column in "auprc", "f1", "mean_rank", "wins":
        assert saved[column] == pytest.approx(direct[column])
