"""The page of scripts/page, driven through whole tasks, and held against the native program."""

import gzip
import json
import os
import shlex
import shutil
import subprocess
import zipfile
from pathlib import Path

import pytest
from selenium.webdriver.common.by import By
from selenium.webdriver.common.keys import Keys
from selenium.webdriver.support.ui import WebDriverWait

ROOT = Path(__file__).resolve().parents[2]
PAGE = ROOT / "build/web/umvc.html"
CASES = ROOT / "tests/input/cases"
MARKUP = '</script><img src="x.png" onerror="document.title=1">'


class Page:
    def __init__(self, browser, folder):
        self.browser = browser
        self.folder = folder
        self.saved = folder / "saved"
        browser.execute_cdp_cmd(
            "Browser.setDownloadBehavior", {"behavior": "allow", "downloadPath": str(self.saved)}
        )
        self.resize(1100)
        browser.get_log("browser")
        browser.get_log("performance")
        browser.get(PAGE.as_uri())

    def __getitem__(self, name):
        return self.browser.find_element(By.ID, name)

    def resize(self, width):
        size = {"width": width, "height": 800, "deviceScaleFactor": 1, "mobile": False}
        self.browser.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", size)

    def wait(self, condition=None):
        WebDriverWait(self.browser, 120, 0.05).until(
            lambda _: condition() if condition else not self["busy"].is_displayed()
        )

    def button(self, text):
        buttons = self.browser.find_elements(By.XPATH, f'//button[.="{text}"]')
        return next(button for button in buttons if button.is_displayed())

    def press(self, text):
        self.button(text).send_keys(Keys.ENTER)
        self.wait()

    def choose(self, *paths):
        """Chooses copies of the files in the folder in which `native` runs."""
        for path in paths:
            if path.parent != self.folder:
                (shutil.copytree if path.is_dir() else shutil.copy)(path, self.folder / path.name)
        chosen = "\n".join(str(self.folder / path.name) for path in paths)
        self["folder" if paths[0].is_dir() else "files"].send_keys(chosen)
        self.wait(lambda: self["plan"].text or self["error"].text)
        self.wait()

    def save(self, text, name):
        self.press(text)
        self.wait((self.saved / name).exists)
        return (self.saved / name).read_bytes()

    def native(self, *words):
        program = os.environ.get("UMVC_PROGRAM", ROOT / "build/release/umvc")
        return subprocess.check_output([program, *words, "--quiet"], cwd=self.folder)

    def check_report(self):
        """The command that the page shows must write the report that it saves."""
        program, *words = shlex.split(self["command"].text)
        assert program == "umvc"
        report = self.save("Report", "umvc-report.html")
        self.native(*words)
        assert (self.folder / "umvc-report.html").read_text() == report.decode()
        return report.decode()


@pytest.fixture
def page(browser, tmp_path):
    yield Page(browser, tmp_path)
    events = [json.loads(entry["message"])["message"] for entry in browser.get_log("performance")]
    addresses = {
        x["params"]["request"]["url"] for x in events if x["method"] == "Network.requestWillBeSent"
    }
    assert {x for x in addresses if not x.startswith(("data:", "blob:"))} == {PAGE.as_uri()}


@pytest.mark.parametrize(
    ("name", "method"),
    [("calls.csv", "posterior"), ("example.txt", "posterior"), ("mail.mbox", "attribution")]
    + [("records", "posterior")],
)
def test_what_is_saved_has_the_bytes_of_the_command(page, name, method):
    page.choose(ROOT / "data" / name)
    page.press("Find who was watched")
    page.check_report()
    ranking = page.native("rank", name, "--method", method, "--to", "csv")
    assert page.save("Ranking", "umvc-ranking.csv") == ranking
    assert page.save("Contacts", "umvc-contacts.csv") == page.native(
        "contacts", name, "--to", "csv"
    )
    plan = json.loads(page.native("inspect", name, "--to", "json"))
    assert json.loads(page.save("Plan", "umvc-plan.json")) == plan
    assert page.browser.get_log("browser") == []


def test_packed_files_workbooks_encodings_and_zones(page):
    calls = (ROOT / "data/calls.csv").read_text()
    (page.folder / "a.csv.gz").write_bytes(gzip.compress(calls.encode("utf-16")))
    with zipfile.ZipFile(page.folder / "b.zip", "w", zipfile.ZIP_BZIP2) as archive:
        archive.writestr("zoë.csv", calls)
    for tool, name in ("xz", "c.csv.xz"), ("zstd", "d.csv.zst"):
        (page.folder / name).write_bytes(subprocess.check_output([tool], input=calls.encode()))
    page.choose(*page.folder.glob("?.*"), ROOT / "tests/input/faults/ms.xlsx")
    page["options"].send_keys("--time-zone Asia/Tokyo --country-code 1")
    page.press("Find who was watched")
    assert "--time-zone Asia/Tokyo" in page["command"].text
    page.check_report()


def test_a_remedy_takes_one_click(page):
    page.press("four phone bills")
    assert "cannot be read" in page["plan"].text
    page.press("Use --owner file")
    assert "cannot be read" not in page["plan"].text
    page.press("Find who was watched")
    assert "4 likely members" in page["verdict"].text

    page.choose(CASES / "mentions-with-at-sign.csv")
    page.wait(lambda: "mentions" in page["plan"].text)
    page.press("Find who was watched")
    page.press("Use --strip @")
    assert page["remedies"].text == ""
    assert "@ann_ash" not in page.check_report()


def test_the_columns_can_be_corrected(page):
    page.choose(CASES / "wallet-export-chinese-header.csv")
    assert "may be misread" in page["plan"].text
    page["plan"].find_element(By.TAG_NAME, "summary").send_keys(Keys.ENTER)
    target = page["plan"].find_element(By.NAME, "target")
    target.send_keys(" that is not there", Keys.ENTER)
    page.wait()
    assert "there is no column" in page["plan"].text + page["error"].text

    page["plan"].find_element(By.TAG_NAME, "summary").send_keys(Keys.ENTER)
    for name, column in ("source", "4"), ("target", "7"), ("time", "3"):
        page["plan"].find_element(By.NAME, name).clear()
        page["plan"].find_element(By.NAME, name).send_keys(column)
    page.press("Confirm")
    assert "will be read" in page["plan"].text
    page.press("Find who was watched")
    (page.folder / "umvc-plan.json").write_bytes(page.save("Plan", "umvc-plan.json"))
    assert "合约地址" in page.check_report()


def test_answers_settle_the_verdict(page):
    rows = [
        f"10.1.0.{host},{20 + (host * 7 + step * 3) % 11}.9.9.9"
        for host in range(1, 200)
        for step in range(3)
    ]
    (page.folder / "flows.csv").write_text("\n".join(["src,dst", *rows]))
    page.choose(page.folder / "flows.csv")
    page.press("Find who was watched")
    assert "unclear" in page["verdict"].text
    for question in page["questions"].find_elements(By.TAG_NAME, "fieldset"):
        answer = "yes" if question.text.startswith("10.1.") else "no"
        question.find_element(By.CSS_SELECTOR, f"[value={answer}]").send_keys(Keys.SPACE)
    page.press("Use these answers")
    assert "199 likely members" in page["verdict"].text
    (page.folder / "umvc-answers.json").write_bytes(page.save("Answers", "umvc-answers.json"))
    page.check_report()
    page.press("Take them back")
    assert "unclear" in page["verdict"].text


def test_errors_and_cancelling_leave_the_page_usable(page):
    with open(page.folder / "huge.csv", "wb") as huge:
        huge.truncate(2_100_000_000)
    page.choose(page.folder / "huge.csv")
    assert "up to 2 GB" in page["error"].text
    assert "umvc diagnose" in page["error"].text

    page.native(
        "generate",
        "heavy-tail",
        "--core-size",
        "90000",
        "--nodes",
        "400000",
        "--edges",
        "1000000",
        "-o",
        "large.txt",
    )
    page.choose(page.folder / "large.txt")
    page.wait(lambda: page["plan"].text)
    page["options"].send_keys("--no-such-flag", Keys.ENTER)
    page.wait()
    assert "--no-such-flag" in page["error"].text
    page["options"].clear()
    page["run"].click()
    page.wait(lambda: "%" in page["progress"].text)
    page.press("Cancel")
    assert not page["result"].is_displayed()
    assert not page["error"].is_displayed()

    page.press("a log of calls")
    page.press("Find who was watched")
    assert "4 likely members" in page["verdict"].text


def test_dropped_text_stays_text_on_a_phone(page):
    page.resize(360)
    rows = [
        {"source": f"{MARKUP}{hub}", "target": f"x{hub}-{leaf}"}
        for hub in range(3)
        for leaf in range(4)
    ]
    page.browser.execute_script(
        "const dataTransfer = new DataTransfer();"
        "dataTransfer.items.add(new File([arguments[0]], '-<img src=x>.json'));"
        "dispatchEvent(new DragEvent('drop', {dataTransfer}))",
        json.dumps(rows),
    )
    page.wait()
    assert "-<img src=x>.json will be read" in page["plan"].text
    page.press("Find who was watched")
    assert page.browser.find_elements(By.TAG_NAME, "img") == []
    assert page.browser.execute_script("return document.documentElement.scrollWidth") <= 360
    page.browser.switch_to.frame(page["report"])
    assert MARKUP in page.browser.execute_script("return document.body.textContent")
    assert page.browser.find_elements(By.TAG_NAME, "img") == []
    page.browser.switch_to.default_content()


def test_the_policy_forbids_requests(page):
    directive = page.browser.execute_async_script(
        "addEventListener('securitypolicyviolation', x => arguments[0](x.effectiveDirective));"
        "fetch('data:,x').catch(() => {})"
    )
    assert directive == "connect-src"
