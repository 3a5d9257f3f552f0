"""Puts the page together from what scripts/page has built.

assemble.py FOLDER
"""

import base64
import gzip
import html
import json
import re
import sys
from pathlib import Path

WEB = Path(__file__).resolve().parent
DATA = WEB.parent / "data"
EXAMPLES = {
    "a log of calls": "calls.csv",
    "a mailbox": "mail.mbox",
    "a messy folder": "records",
    "four phone bills": "bills",
}


def packed(path: Path) -> str:
    return base64.b64encode(gzip.compress(path.read_bytes(), mtime=0)).decode()


def example(name: str) -> dict[str, str]:
    paths = sorted([DATA / name, *(DATA / name).rglob("*")])
    return {str(path.relative_to(DATA)): packed(path) for path in paths if path.is_file()}


def licences(built: Path) -> str:
    """The page is a copy of every library in it, so it carries their terms."""
    own = [WEB.parent / "LICENSE", WEB.parent / "NOTICE", *sorted(WEB.parent.glob("licenses/*"))]
    installed = ["libcli11-dev", "libfast-float-dev", "libxxhash-dev", "publicsuffix"]
    others = [
        *sorted(built.glob("sources/*/debian/copyright")),
        *(Path("/usr/share/doc", name, "copyright") for name in installed),
        *built.glob("tools/lib/emscripten-*/LICENSE"),
    ]
    return "\n\n".join(path.read_text() for path in own + others if path.exists())


def main(built: Path) -> None:
    parts = {
        "worker": (built / "wasm/umvc.js").read_text() + (built / "scripts/worker.js").read_text(),
        "program": packed(built / "wasm/umvc.wasm"),
        "examples": {title: example(name) for title, name in EXAMPLES.items()},
    }
    fillings = {
        "/*style*/": (WEB / "style.css").read_text(),
        "/*parts*/": json.dumps(parts).replace("<", "\\u003c"),
        "/*main*/": (built / "scripts/main.js").read_text(),
        "<!--licences-->": html.escape(licences(built)),
    }
    marks = "|".join(map(re.escape, fillings))
    page = re.sub(marks, lambda mark: fillings[mark[0]], (WEB / "index.html").read_text())
    (built / "umvc.html").write_text(page)


if __name__ == "__main__":
    main(Path(sys.argv[1]))
