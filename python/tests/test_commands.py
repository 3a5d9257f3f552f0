"""The functions give what the commands of the same names give."""

import doctest
import gc
import html
import math
import re
import shutil
from pathlib import Path

import networkx
import pandas
import pytest
import umvc

ROOT = Path(__file__).resolve().parents[2]
METHODS = [
    "umvc",
    "frequency",
    "posterior",
    "degree",
    "betweenness",
    "path-core",
    "borgatti-everett",
]


def assert_same_rows(table, rows, apart_from=()):
    assert table.columns == list(rows[0]) == list(table.to_pandas().columns)
    for ours, theirs in zip(table, rows, strict=True):
        for name in theirs.keys() - apart_from:
            if ours[name] is None or isinstance(ours[name], str):
                assert (ours[name] or "NA") == theirs[name], name
            else:
                assert math.isclose(ours[name], float(theirs[name]), rel_tol=1e-10), name


def assert_same_quantities(result, rows):
    assert list(result.to_pandas()["quantity"]) == [row["quantity"] for row in rows]
    for row in rows:
        value = getattr(result, row["quantity"])
        if value is None or isinstance(value, str):
            # Each front spells the options in a reason in its own way.
            spelt = re.sub(r"--([a-z-]+)", lambda x: x[1].replace("-", "_") + "=", row["value"])
            assert ("NA" if value is None else value) == spelt
        else:
            assert value == pytest.approx(float(row["value"]))


@pytest.mark.parametrize("method", METHODS)
def test_rank(method, command, example, pairs):
    covers = 40 if method in ("umvc", "frequency", "posterior") else 300
    rows = command("rank", example, "--method", method, "--seed", 7, "--covers", covers)
    assert_same_rows(umvc.rank(pairs, method=method, seed=7, covers=covers), rows)


def test_top_and_core(command, example, pairs):
    auto = [
        int(row["node"]) for row in command("rank", example, "--method=posterior", "--top=auto")
    ]
    assert umvc.rank(pairs, method="posterior", top=3).core == auto
    assert umvc.rank(pairs, method="posterior", top="auto").nodes == auto
    assert umvc.rank(pairs, method="posterior", top=3).nodes == auto[:3]
    with pytest.raises(umvc.UsageError, match="does not estimate"):
        _ = umvc.rank(pairs, method="degree").core


def test_known_nodes(pairs, ranked):
    ranking = umvc.rank(pairs, method="posterior", known_core=ranked[-1:], known_fringe=ranked[5:6])
    assert ranked[-1] in ranking.core
    assert ranked[5] not in ranking.core
    with pytest.raises(umvc.InputError, match="check their types"):
        umvc.rank(pairs, method="posterior", known_core=[str(ranked[0])])


def test_diagnose(command, example, pairs, tmp_path):
    diagnosis = umvc.diagnose(pairs, report=tmp_path / "report.html")
    assert_same_quantities(diagnosis, command("diagnose", example))
    assert (tmp_path / "report.html").read_text() == diagnosis.report
    shown = re.search('srcdoc="([^"]*)"', diagnosis._repr_html_())
    assert html.unescape(shown[1]) == diagnosis.report
    with pytest.warns(umvc.UmvcWarning, match="little sign"):
        assert umvc.diagnose(networkx.karate_club_graph()).verdict != "core"


def test_bounds_cover_and_contain(command, example, pairs, core):
    rows = command("bounds", example, "--core", ROOT / "data/core-example.txt")
    assert_same_quantities(umvc.bounds(pairs, core=core), rows)
    for kind in ("matching", "minimal", "minimum"):
        rows = command("cover", example, "--kind", kind)
        assert umvc.cover(pairs, kind=kind) == [int(row["node"]) for row in rows]
    assert_same_rows(umvc.contain(pairs, 20), command("contain", example, "--core-size", 20))


def test_evaluate(command, example, pairs, core, ranked, tmp_path):
    rows = command("evaluate", example, "--method", "all", "--repeats", 2)
    assert_same_rows(umvc.evaluate(example, method="all", repeats=2), rows, {"seconds"})
    table = umvc.evaluate(pairs, core, method="umvc", ranking=ranked).to_pandas()
    scores = dict(zip(table["method"], table["auprc"], strict=True))
    assert scores["ranking"] == scores["umvc"] < 1

    timed = pandas.DataFrame(pairs, columns=["source", "target"]).assign(time=range(len(pairs)))
    timed.to_csv(tmp_path / "t.csv", index=False)
    rows = command(
        "evaluate", tmp_path / "t.csv", "--core", ROOT / "data/core-example.txt", "--steps=3"
    )
    table = umvc.evaluate(timed, core, steps=3, plot=tmp_path / "plot.svg")
    assert_same_rows(table, rows, {"dataset", "seconds"})
    assert "<svg" in (tmp_path / "plot.svg").read_text()


def test_mail_with_second_addresses():
    with pytest.warns(umvc.UmvcWarning, match="enough mail to be an owner"):
        joined = umvc.rank(ROOT / "data/mail.mbox")
    assert sorted(joined.core) == sorted((ROOT / "data/core-mail.txt").read_text().split())
    assert (
        joined.second_addresses.items()
        < dict(zip(joined.nodes, joined["person"], strict=True)).items()
    )
    with pytest.warns(umvc.UmvcWarning, match="aliases="):
        ranking = umvc.rank(ROOT / "data/mail.mbox", people="off")
    merged = umvc.rank(ROOT / "data/mail.mbox", aliases=ranking.second_addresses)
    assert sorted(merged.core) == sorted((ROOT / "data/core-mail.txt").read_text().split())


def test_reading_once(pairs, ranked):
    network = umvc.read(pairs)
    assert (network.node_count, network.edge_count, network.has_messages) == (300, 420, False)
    assert umvc.rank(network).nodes == ranked
    assert umvc.bounds(network).lower_bound == len(umvc.cover(network, kind="minimum"))
    with pytest.raises(umvc.UsageError, match="belongs in umvc.read"):
        umvc.rank(network, ignore_case=True)


def test_errors_name_keywords_and_not_flags(tmp_path):
    with pytest.raises(FileNotFoundError, match="no such file"):
        umvc.rank(tmp_path / "absent")
    with pytest.raises(umvc.UsageError, match="pairs=True") as raised:
        umvc.contain(ROOT / "data/mail.mbox", 5)
    assert "--" not in str(raised.value)
    with pytest.raises(TypeError, match="colums"):
        umvc.rank([(1, 2)], colums="a,b")


@pytest.mark.parametrize(
    "options",
    [{"covers": 0}, {"seed": -1}, {"top": 0}, {"method": "x"}, {"threads": 0}, {"quote": "'"}],
    ids=str,
)
def test_a_bad_option_is_a_usage_error(options):
    with pytest.raises(umvc.UsageError, match=next(iter(options))):
        umvc.rank([(1, 2)], **options)


def test_a_report_never_replaces_its_input(example, tmp_path):
    copy = shutil.copy(example, tmp_path / "edges.html")
    with pytest.raises(umvc.UsageError, match="already an input"):
        umvc.diagnose(copy, report=copy)
    assert copy.read_text() == example.read_text()


def test_a_warning_points_at_the_callers_line():
    with pytest.warns(umvc.UmvcWarning, match="an empty or missing source") as caught:
        umvc.rank([(1, 2), (1, None)])
    assert caught[0].filename == __file__


def test_results_print_as_short_tables_in_which_labels_stay_text(pairs):
    lines = repr(umvc.rank(pairs)).splitlines()
    assert lines[0].split()[:4] == ["node", "rank", "score", "degree"]
    assert lines[11] == "... 300 rows in all"
    ranking = umvc.rank([("<b>", "\x1b[2J")])
    assert "<b>" not in ranking._repr_html_()
    assert "\x1b" not in repr(ranking)


def test_the_examples_in_the_docs_run(tmp_path, monkeypatch):
    shutil.copytree(ROOT / "data", tmp_path / "data")
    monkeypatch.chdir(tmp_path)
    for page in ("README.md", "docs/python.md"):
        text = (ROOT / page).read_text()
        blocks = re.findall(r"```pycon\n(.*?)```", text, re.DOTALL)
        examples = doctest.DocTestParser().get_doctest("\n".join(blocks), {}, page, page, 0)
        failed, attempted = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(examples)
        assert (failed, attempted > 0) == (0, True), page


def test_the_stub_of_the_extension_is_current():
    """scripts/stubs renews it."""
    stub = (ROOT / "python/umvc/_core.pyi").read_text()
    declared = set(re.findall(r"^(?:class |def )?(\w+)[(:]", stub, re.MULTILINE))
    assert declared == {name for name in dir(umvc._core) if not name.startswith("_")}


def test_scores_outlive_their_ranking(pairs):
    expected = list(umvc.rank(pairs).scores)
    scores = umvc.rank(pairs).scores
    gc.collect()
    umvc.rank(pairs, method="degree")
    assert list(scores) == expected


def test_scores_and_truth_values_by_node_are_read_by_their_values(pairs):
    core = umvc.rank(pairs, method="posterior").core
    scores = networkx.pagerank(networkx.Graph(pairs))
    is_core = {node: node in core for node in scores}

    def precision(core, ranking):
        rows = umvc.evaluate(pairs, core=core, ranking=ranking)
        return next(row["precision_at_core_size"] for row in rows if row["method"] == "ranking")

    best = sorted(scores, key=scores.get, reverse=True)[: len(core)]
    expected = len(set(best) & set(core)) / len(core)
    assert precision(core, scores) == expected
    assert precision(is_core, pandas.Series(scores)) == expected
    assert precision(pandas.Series(is_core), pandas.Series(best)) == expected
    # Equal scores must not keep the order of their keys.
    assert precision(core, dict.fromkeys([*core, *scores], 1)) < 0.5
    for ranking in set(scores), pandas.Series(dict(networkx.Graph(pairs).degree)):
        with pytest.raises(umvc.UsageError, match="ranking: "):
            precision(core, ranking)
    with pytest.raises(umvc.UsageError, match="True or False"):
        precision(scores, best)
