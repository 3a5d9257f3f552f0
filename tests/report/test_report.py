"""The report in a real browser, and the GraphML ranking in NetworkX."""

import json
import os
import shutil
import subprocess
from pathlib import Path

import networkx
import pytest
from selenium import webdriver
from selenium.webdriver.common.by import By

ROOT = Path(__file__).resolve().parents[2]
MARKUP = '</td></script><img src="x.png" onerror="document.title=1">&amp;'


def umvc(*arguments):
    program = os.environ.get("UMVC_PROGRAM", ROOT / "build/release/umvc")
    return subprocess.check_output([program, *map(str, arguments), "-q"], text=True)


@pytest.fixture(scope="module")
def browser():
    options = webdriver.ChromeOptions()
    options.binary_location = shutil.which("chromium")
    flags = "headless disable-gpu disable-quic no-first-run disable-background-networking"
    for flag in [*flags.split(), "disable-component-update", "disable-sync"]:
        options.add_argument("--" + flag)
    if os.geteuid() == 0:
        options.add_argument("--no-sandbox")
    options.set_capability("goog:loggingPrefs", {"browser": "ALL", "performance": "ALL"})
    with webdriver.Chrome(options, webdriver.ChromeService(shutil.which("chromedriver"))) as driver:
        yield driver


@pytest.fixture
def edges(tmp_path):
    """The example with times, in a file whose name and first node hold markup."""
    pairs = [line.split() for line in (ROOT / "data/example.txt").read_text().splitlines()[1:]]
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


@pytest.mark.parametrize("width", [1100, 390])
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
    assert browser.find_element(By.ID, "shown").text == f"{len(expected)} found"
    assert browser.execute_script("return document.documentElement.scrollWidth") <= width
    assert_quiet(browser, tmp_path / "page.html")


def test_labels_stay_text(browser, edges, tmp_path):
    show(browser, tmp_path / "page.html", edges)
    assert column(browser, 1)[0] == MARKUP
    assert edges.name in browser.find_element(By.TAG_NAME, "body").text
    assert browser.find_elements(By.TAG_NAME, "img") == []
    assert_quiet(browser, tmp_path / "page.html")


def test_reasons_times_and_proofs_match_the_data(browser, edges, tmp_path):
    show(browser, tmp_path / "page.html", edges, "--core-size", 20)
    rows = json.loads(edges.read_text())
    graph = networkx.Graph((row["source"], row["target"]) for row in rows)
    members = column(browser, 1)[:20]
    contained = json.loads(umvc("contain", edges, "--core-size", 20, "--to", "json"))
    certain = {row["node"] for row in contained if row["status"] == "certain"}
    cells = zip(members, *(column(browser, number) for number in (4, 5, 6, 7)), strict=False)
    for name, reason, proof, first, last in cells:
        assert f"only likely member in {len(graph[name].keys() - members)} link" in reason
        assert (proof == "proved") == (name in certain)
        times = [row["time"] for row in rows if name in (row["source"], row["target"])]
        assert (first, last) == (min(times), max(times))


def test_mail_shows_second_addresses(browser, tmp_path):
    show(browser, tmp_path / "page.html", ROOT / "data/mail.mbox")
    text = browser.find_element(By.TAG_NAME, "body").text
    assert "fkingsingwell@home.example finn.kingsingwell@firm.example same display name" in text
    assert_quiet(browser, tmp_path / "page.html")


def test_a_large_core_is_summarised(browser, tmp_path):
    sizes = ["--core-size", 6000, "--nodes", 90000, "--edges", 200000]
    umvc("generate", "heavy-tail", *sizes, "-o", tmp_path / "large")
    show(browser, tmp_path / "page.html", tmp_path / "large")
    assert (tmp_path / "page.html").stat().st_size < 1e6
    assert len(browser.find_elements(By.CSS_SELECTOR, ".ring title")) <= 200
    assert "The table leaves out the 87,500 names" in browser.page_source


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
