"""How well `umvc owners` does on real logs that were cut into a file for each member."""

import tempfile
from pathlib import Path
from typing import Any

import numpy as np
import pandas
import umvc
from scores import core_of, file_of, show
from watched_periods import read_rows

LOST = 0.1
CLOCK_ERROR = 60
BUSIEST = 100

LOGS = {
    "tuning": ["datasets/call-Reality", "datasets/email-Enron", "graphs/CollegeMsg.txt"],
    "held-out": [
        "datasets/text-Reality",
        "datasets/email-W3C",
        "whole/trust-BitcoinOTC.txt",
        "whole/proximity-Workplace2015.txt",
        "whole/proximity-SFHH.txt",
    ],
}

# The seconds to which times are cut, the number of time zones, and whether records have a duration.
SETTINGS = {
    "to the minute": (60, 1, False),
    "and in 6 zones": (60, 6, False),
    "to the day, with durations": (86400, 1, True),
    "to the day, without": (86400, 1, False),
}


def read_log(path: Path) -> tuple[pandas.DataFrame, list[str]]:
    """The rows that touch a member, and the members: at most the busiest of the core."""
    rows = read_rows(file_of(path) if path.is_dir() else path, ["source", "target", "time"])
    rows = rows[rows["source"] != rows["target"]]
    counts = pandas.concat([rows["source"], rows["target"]]).value_counts()
    core = core_of(path) if path.is_dir() else None
    members = [x for x in counts.index if core is None or x in core][: 150 if core else BUSIEST]
    rows = rows[rows["source"].isin(members) | rows["target"].isin(members)]
    return rows.assign(time=rows["time"] - rows["time"].min() + 1e9).reset_index(), members


def score(rows: pandas.DataFrame, members: list[str], setting: str) -> dict[str, Any]:
    resolution, zones, has_durations = SETTINGS[setting]
    draw = np.random.default_rng(1)
    rows = rows.assign(duration=1 + draw.exponential(120, len(rows)).astype(int))
    held = {end: draw.random(len(rows)) >= LOST for end in ("source", "target")}
    is_inner = rows["source"].isin(members) & rows["target"].isin(members)
    shared = rows[is_inner & held["source"] & held["target"]]
    pairs = pandas.DataFrame(np.sort(shared[["source", "target"]])).value_counts()
    findable = {node for pair in pairs[pairs >= 3].index for node in pair}
    sides = pandas.concat(
        rows[held[end]].assign(owner=rows[end], other=rows[other], direction=way)
        for end, other, way in (("source", "target", "out"), ("target", "source", "in"))
    )
    sides = sides[sides["owner"].isin(members)]
    owner_of = {}
    with tempfile.TemporaryDirectory() as folder:
        for at, (owner, log) in enumerate(sides.groupby("owner")):
            offset = draw.uniform(-CLOCK_ERROR, CLOCK_ERROR) + 3600 * draw.integers(zones)
            times = ((log["time"] + offset) // resolution * resolution).astype(int)
            columns = ["other", "time", "direction", *(["duration"] if has_durations else [])]
            log.assign(time=times)[columns].to_csv(f"{folder}/{at}.csv", index=False)
            owner_of[f"{folder}/{at}.csv"] = owner
        options: dict[str, Any] = {"owner": "file", "columns": "other,time"}
        found = list(umvc.owners(folder, **options))
    right = {row["owner"] for row in found if row["owner"] == owner_of[row["file"]]}
    return {
        "logs": len(found),
        "findable": len(findable),
        "of those right": len(right & findable),
        "all right": len(right),
        "wrong": sum(row["basis"] == "matched" for row in found) - len(right),
        "shared records": len(shared),
        "counted once": sum(row["matches"] for row in found) // 2,
    }


def report(data: Path) -> None:
    for use, names in LOGS.items():
        logs = {Path(name).stem: read_log(data / name) for name in names}
        table = pandas.DataFrame(
            {(x, name): score(*log, x) for x in SETTINGS for name, log in logs.items()}
        ).T
        show(f"Owners of logs, {use}", table)
        show("In all", table.groupby(level=0, sort=False).sum())
