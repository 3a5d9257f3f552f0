"""The report in a real browser, and the GraphML ranking in NetworkX."""

import hashlib
import itertools
import json
import os
import re
import shlex
import subprocess
from collections import Counter
from pathlib import Path

import networkx
import pytest
from selenium.webdriver.common.by import By

ROOT = Path(__file__).resolve().parents[2]
MARKUP = '</td></script><img src="x.png" onerror="document.title=1">&amp;'


def umvc(*arguments, input=None):
    program = os.environ.get("UMVC_PROGRAM", ROOT / "build/release/umvc")
    return subprocess.check_output(
        [program, *map(str, arguments), "--quiet"], text=True, input=input
    )


@pytest.fixture
def edges(tmp_path):
    """The example with times, in a file whose name and first node hold markup."""
    pairs = [line.split() for line in (ROOT / "data/example.txt").read_text().splitlines()[1:]]
    # A few more contacts for each member make the verdict `core`.
    core = (ROOT / "data/core-example.txt").read_text().split()
    pairs += [[member, f"own-{member}-{number}"] for member in core for number in range(6)]
    rows = [
        {"source": a, "target": b, "time": f"2024-01-{1 + row % 28:02}"}
        for row, pair in enumerate(pairs)
        for a, b in [[MARKUP if node == "163" else node for node in pair]]
    ]
    path = tmp_path / "<img src=x>.json"
    path.write_text(json.dumps(rows))
    return path


def show(browser, page, *arguments, width=1100):
    umvc("diagnose", *arguments, "--report", page)
    size = {"width": width, "height": 800, "deviceScaleFactor": 1, "mobile": False}
    browser.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", size)
    browser.get_log("performance")
    browser.get(page.as_uri())


def column(browser, number):
    return browser.execute_script(
        "return [...document.querySelectorAll('#nodes tbody tr')]"
        ".filter(row => row.offsetHeight).map(row => row.cells[arguments[0]].textContent)",
        number,
    )


def assert_quiet(browser, page):
    assert browser.get_log("browser") == []
    events = [json.loads(entry["message"])["message"] for entry in browser.get_log("performance")]
    requests = [
        x["params"]["request"] for x in events if x["method"] == "Network.requestWillBeSent"
    ]
    assert {request["url"] for request in requests} - {"data:,"} == {page.as_uri()}


@pytest.mark.parametrize("width", [1100, 768, 390])
def test_search_and_sort(browser, edges, tmp_path, width):
    show(browser, tmp_path / "page.html", edges, width=width)
    names = column(browser, 1)
    links = browser.find_element(By.XPATH, "//th/button[.='Links']")
    links.click()
    ascending = [int(count) for count in column(browser, 3)]
    assert ascending == sorted(ascending)
    assert ascending[0] < 10 < 100 < ascending[-1]
    links.click()
    assert [int(count) for count in column(browser, 3)] == ascending[::-1]

    browser.find_element(By.ID, "search").send_keys("11")
    expected = [name for name in names if "11" in name]
    assert sorted(column(browser, 1)) == sorted(expected) != []
    assert browser.find_element(By.ID, "shown").text.startswith(f"{len(expected)} in the list")
    assert browser.execute_script("return document.documentElement.scrollWidth") <= width
    assert_quiet(browser, tmp_path / "page.html")


def test_labels_stay_text(browser, edges, tmp_path):
    show(browser, tmp_path / "page.html", edges)
    assert column(browser, 1)[0] == MARKUP
    browser.find_element(By.ID, "search").send_keys("1")
    assert f"with {MARKUP}: " in browser.find_element(By.ID, "outsiders").text
    assert edges.name in browser.find_element(By.TAG_NAME, "body").text
    assert browser.find_elements(By.TAG_NAME, "img") == []
    assert_quiet(browser, tmp_path / "page.html")


def test_reasons_periods_and_proofs_match_the_commands(browser, edges, tmp_path):
    show(browser, tmp_path / "page.html", edges, "--core-size", 20)
    graph = networkx.Graph((row["source"], row["target"]) for row in json.loads(edges.read_text()))
    members = column(browser, 1)[:20]
    contained = json.loads(umvc("contain", edges, "--core-size", 20, "--to", "json"))
    certain = {row["node"] for row in contained if row["status"] == "certain"}
    periods = json.loads(umvc("periods", edges, "--core-size", 20, "--to", "json"))
    cells = zip(members, *(column(browser, number)[:20] for number in (4, 5, 6)), strict=True)
    for name, watched, reason, proof in cells:
        assert f"only likely member in {len(graph[name].keys() - members)} link" in reason
        assert (proof == "proved") == (name in certain)
        own = [f"{x['start'][:10]} to {x['end'][:10]}" for x in periods if x["node"] == name]
        assert sorted(re.findall(r"\d{4}\S{6} to \S{10}", watched)) == own != []
    assert len(members) == 20
    assert len(browser.find_elements(By.CSS_SELECTOR, ".spans rect")) == len(periods)


def test_the_search_finds_an_outsider_with_its_members_and_dates(browser, edges, tmp_path):
    show(browser, tmp_path / "page.html", edges)
    listed = column(browser, 1)
    rows = json.loads(umvc("contacts", edges, "--to", "json"))
    row = next(x for x in rows if x["contact"] not in listed and len(x["contact"]) == 3)
    browser.find_element(By.ID, "search").send_keys(row["contact"])
    found = browser.find_element(By.ID, "outsiders").text
    assert f"with {row['member']}: {row['records']} record, on {row['first'][:10]}" in found
    assert_quiet(browser, tmp_path / "page.html")


@pytest.mark.parametrize("width", [1100, 390])
def test_the_axis_is_readable(browser, edges, tmp_path, width):
    show(browser, tmp_path / "page.html", edges, width=width)
    ticks = browser.execute_script(
        "return [...document.querySelector('.spans svg').children]"
        ".map(tick => tick.getBoundingClientRect().toJSON()).filter(box => box.width)"
    )
    assert len(ticks) >= 2
    assert all(one["right"] < other["left"] for one, other in itertools.pairwise(ticks))
    assert ticks[-1]["right"] <= width


def test_the_page_records_its_input_and_marks_what_was_given(browser, edges, tmp_path):
    (tmp_path / "known").write_text("7\n")
    show(browser, tmp_path / "page.html", edges, "--known-core", tmp_path / "known")
    assert column(browser, 2)[column(browser, 1).index("7")] == "given"
    inputs = browser.find_element(By.ID, "inputs").text
    for path in edges, tmp_path / "known":
        assert f"{path.stat().st_size:,} {hashlib.sha256(path.read_bytes()).hexdigest()}" in inputs
    assert umvc("--version").strip() in browser.page_source
    umvc("diagnose", "--report", tmp_path / "piped.html", input=edges.read_text())
    assert hashlib.sha256(edges.read_bytes()).hexdigest() in (tmp_path / "piped.html").read_text()


def test_the_figures_are_those_of_networkx(browser, tmp_path):
    sizes = ["--core-size", 12, "--nodes", 200, "-p", 0.5, "-q", 0.15]
    umvc("generate", "sbm", *sizes, "--no-header", "-o", tmp_path / "edges")
    show(browser, tmp_path / "page.html", tmp_path / "edges")
    graph = networkx.read_edgelist(tmp_path / "edges")
    whole, core = map(networkx.transitivity, [graph, graph.subgraph(column(browser, 1)[:12])])
    assert f"is {whole:.3f} overall and {core:.2f} among" in browser.page_source


def test_with_no_core_no_name_looks_certain(browser, tmp_path):
    networkx.write_edgelist(networkx.gnm_random_graph(300, 2000, 1), tmp_path / "edges", data=False)
    show(browser, tmp_path / "page.html", tmp_path / "edges")
    assert "no sign" in browser.find_element(By.TAG_NAME, "h1").text
    assert not browser.find_element(By.ID, "nodes").is_displayed()
    assert "99%" not in browser.page_source
    assert browser.find_elements(By.TAG_NAME, "svg") == []


def test_the_page_says_whose_mail_each_folder_holds(browser, tmp_path):
    for owner in "ann", "bo":
        for number in range(40):
            ends = [
                f"{owner.title()} Lee <{owner}@firm.example>",
                f"{owner}{number // 2}@x.example",
            ]
            path = tmp_path / "mail" / f"box-{owner}" / str(number % 2) / f"{number}.eml"
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_text(f"From: {ends[number % 2]}\nTo: {ends[1 - number % 2]}\nSubject: x\n\n")
    show(browser, tmp_path / "page.html", tmp_path / "mail")
    text = browser.find_element(By.ID, "files").text
    assert "box-ann/ 40 ann@firm.example (Ann Lee), in 100%" in text
    assert "box-bo/ 40 bo@firm.example (Bo Lee), in 100%" in text


def test_mail_shows_second_addresses(browser, tmp_path):
    show(browser, tmp_path / "page.html", ROOT / "data/mail.mbox")
    text = browser.find_element(By.TAG_NAME, "body").text
    assert "fkingsingwell@home.example finn.kingsingwell@firm.example same display name" in text
    assert_quiet(browser, tmp_path / "page.html")


def test_a_large_core_is_summarised(browser, tmp_path):
    sizes = ["--core-size", 6000, "--nodes", 90000, "--edges", 200000]
    umvc("generate", "heavy-tail", *sizes, "-o", tmp_path / "large")
    show(browser, tmp_path / "page.html", tmp_path / "large")
    assert (tmp_path / "page.html").stat().st_size < 1.5e6
    assert len(browser.find_elements(By.CSS_SELECTOR, ".ring title")) <= 200
    assert "the next 20,000 names, and leaves out 67,500" in browser.page_source


def test_graphml_has_the_graph_and_the_columns(edges, tmp_path):
    whole = networkx.DiGraph((x["source"], x["target"]) for x in json.loads(edges.read_text()))
    for top in (300, 20):
        umvc("rank", edges, "--top", top, "-o", tmp_path / "ranked.graphml")
        graph = networkx.read_graphml(tmp_path / "ranked.graphml")
        rows = json.loads(umvc("rank", edges, "--top", top, "--to", "json"))
        expected = whole.subgraph(row["node"] for row in rows)
        assert set(graph.edges) == set(expected.edges)
        for row in rows:
            attributes = graph.nodes[row.pop("node")]
            assert {name: attributes[name] for name in row} == pytest.approx(row)


def test_graphml_keeps_the_contacts_or_drops_the_direction(edges, tmp_path):
    whole = networkx.Graph((x["source"], x["target"]) for x in json.loads(edges.read_text()))
    options = ["--top", 3, "--with-contacts", "--direction", "ignore"]
    umvc("rank", edges, *options, "-o", tmp_path / "ranked.graphml")
    graph = networkx.read_graphml(tmp_path / "ranked.graphml")
    members = [node for node, is_member in graph.nodes(data="member") if is_member]
    assert len(members) == 3
    assert not graph.is_directed()
    assert networkx.utils.edges_equal(graph.edges, whole.edges(members))


@pytest.mark.parametrize("stem", ["+1617555008", "WWWWWWWWWWWWWWWWWWWWWWWWWWWWWW", "漢字漢字漢字"])
def test_the_ring_clips_no_name(browser, tmp_path, stem):
    rows = [f"{stem}{hub},x{hub}-{leaf}" for hub in range(8) for leaf in range(30)]
    rows.append(f"{stem}0,{stem}1")
    (tmp_path / "calls.csv").write_text("\n".join(["source,target", *rows]))
    show(browser, tmp_path / "page.html", tmp_path / "calls.csv")
    frame, *labels = browser.execute_script(
        "return [...document.querySelectorAll('.ring, .ring .label')]"
        ".map(element => element.getBoundingClientRect().toJSON())"
    )
    assert len(labels) == 8
    for label in labels:
        assert frame["left"] <= label["left"] and label["right"] <= frame["right"]
        assert frame["top"] <= label["top"] and label["bottom"] <= frame["bottom"]
    if stem.startswith("+"):
        assert f"{stem}1" in browser.find_element(By.CLASS_NAME, "ring").text


def test_direction_marks_turn_no_text_around(browser, tmp_path):
    rows = [f"\u202eevil{hub},x{hub}-{leaf}" for hub in range(3) for leaf in range(30)]
    (tmp_path / "a\u202eb.csv").write_text("\n".join(["source,target", *rows]))
    show(browser, tmp_path / "page.html", tmp_path / "a\u202eb.csv")
    assert "\u202e" not in browser.execute_script("return document.body.textContent")
    assert "\\u202eevil0" in column(browser, 1)


def search(browser, text):
    box = browser.find_element(By.ID, "search")
    box.clear()
    box.send_keys(text)
    return column(browser, 1)


def test_the_search_gives_the_counts_of_contacts_for_mail(browser, tmp_path):
    show(browser, tmp_path / "page.html", ROOT / "data/mail.mbox")
    data = json.loads(browser.find_element(By.ID, "others").get_attribute("textContent"))
    rows = json.loads(umvc("contacts", ROOT / "data/mail.mbox", "--to", "json"))
    counts = {(row["member"], row["contact"]): row["records"] for row in rows}
    shown = {
        (data["texts"][member].split()[0], name.split()[0].rstrip(",")): records
        for name, _, _, _, *dealings in data["outsiders"]
        for member, records, *_ in dealings
    }
    assert len(shown) > 50
    assert shown.items() <= counts.items()
    busiest = browser.find_elements(By.CSS_SELECTOR, "#busiest td")
    totals = Counter()
    for row in rows:
        totals[row["contact"]] += 0 if row["is_member"] else row["records"]
    assert int(busiest[1].text) == max(totals.values()) == totals[busiest[0].text.split()[0]]
    assert busiest[3].text != ""


def test_the_search_matches_words_and_numbers(browser, tmp_path):
    (tmp_path / "names.csv").write_text('node,name\n+16175550112,"Müller, Zoë A."\n')
    calls = ROOT / "data/calls.csv"
    show(browser, tmp_path / "page.html", calls, "--node-table", tmp_path / "names.csv")
    for text in "zoe muller", "MÜLLER zoë", "(617) 555-0112", "001 617 555 0112":
        assert search(browser, text) == ["+16175550112 (Müller, Zoë A.)"]
    assert search(browser, "305.555.0136") == ["+13055550136"]
    assert search(browser, "nobody") == []
    search(browser, "+1 305")
    assert "is taken for an outsider: " in browser.find_element(By.ID, "outsiders").text
    assert len(browser.find_elements(By.CSS_SELECTOR, "#rule li")) == 4


def test_the_command_on_the_page_makes_it_again(browser, edges, tmp_path):
    show(browser, tmp_path / "page.html", edges, "--ignore-case")
    program, *words = shlex.split(browser.find_element(By.ID, "options").text)
    assert program == "umvc"
    umvc(*words, "--report", tmp_path / "again.html")
    assert (tmp_path / "again.html").read_bytes() == (tmp_path / "page.html").read_bytes()


@pytest.mark.parametrize(("media", "width"), [("screen", 768), ("screen", 1020), ("print", 700)])
def test_no_column_is_cut_off(browser, tmp_path, media, width):
    show(browser, tmp_path / "page.html", ROOT / "data/calls.csv", width=width)
    browser.execute_cdp_cmd("Emulation.setEmulatedMedia", {"media": media})
    overflows = browser.execute_script(
        "return [...document.querySelectorAll('.wide')].map(x => x.scrollWidth - x.clientWidth)"
    )
    browser.execute_cdp_cmd("Emulation.setEmulatedMedia", {"media": ""})
    assert set(overflows) == {0}


def test_a_name_from_right_to_left_stands_apart(browser, tmp_path):
    rows = [f"שלום{hub},x{hub}-{leaf}" for hub in range(3) for leaf in range(30)]
    (tmp_path / "calls.csv").write_text("\n".join(["source,target", *rows]))
    show(browser, tmp_path / "page.html", tmp_path / "calls.csv")
    search(browser, "x0-11")
    assert "שלום0" in [x.text for x in browser.find_elements(By.CSS_SELECTOR, "#outsiders bdi")]
    assert not re.search(
        r"\b(strays|nodes?|(\d+) to \2)\b", browser.find_element(By.TAG_NAME, "body").text
    )
