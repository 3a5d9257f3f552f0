"""How well `umvc periods` finds documented periods, and windows that were cut from real logs."""

import subprocess
import tempfile
from pathlib import Path

import numpy as np
import pandas
import umvc
from scores import file_of, show

Spans = list[tuple[float, float]]

LEAST_RECORDS = 20
STRAY_SHARE = 0.005

# The model's constants were chosen on the first three logs, and on the documented periods.
LOGS = {
    "tuning": ["datasets/call-Reality", "graphs/CollegeMsg.txt", "datasets/email-Enron"],
    "held-out": [
        "datasets/text-Reality",
        "datasets/email-W3C",
        "whole/proximity-Workplace2015.txt",
        "whole/proximity-SFHH.txt",
        "whole/trust-BitcoinOTC.txt",
    ],
}


def read_rows(path: Path, names: list[str]) -> pandas.DataFrame:
    rows = pandas.read_csv(path, sep=r"\s+", names=names, dtype=str, comment="#")
    rows = rows[rows[names[-1]] != names[-1]]
    return rows.astype(dict.fromkeys(set(names) & {"time", "start", "end"}, float))


def seconds(text: str) -> float:
    return float(np.datetime64(text[:-1], "s").astype(int) if text.endswith("Z") else text)


def overlap(found: Spans, truth: Spans) -> float:
    """Intersection over union."""
    both = sum(max(0, min(b, d) - max(a, c)) for a, b in found for c, d in truth)
    either = sum(end - start for start, end in found + truth) - both
    return both / either if either else np.nan


def score(log: Path, periods: Path) -> dict[str, float]:
    """Means over the members who were found and have enough records."""
    rows = read_rows(log, ["source", "target", "time"]).query("source != target")
    times = rows.melt("time", value_name="node").groupby("node")["time"].apply(np.sort)
    found: dict[str, Spans] = {}
    for row in umvc.periods(log):
        found.setdefault(row["node"], []).append((seconds(row["start"]), seconds(row["end"])))
    scores = []
    for node, own in read_rows(periods, ["node", "start", "end"]).groupby("node"):
        if node not in found or len(times[node]) < LEAST_RECORDS:
            continue
        seen = times[node]
        # No method could see beyond the member's first and last record in a period.
        ends = zip(own["start"], own["end"], strict=True)
        inside = [seen[(seen >= start) & (seen <= end)] for start, end in ends]
        truth = [(part[0], part[-1]) for part in inside if part.size]
        if truth:
            scores.append((overlap([(seen[0], seen[-1])], truth), overlap(found[node], truth)))
    means = np.nanmean(scores, axis=0) if scores else [np.nan, np.nan]
    return {"first to last": means[0], "periods": means[1]}


def plant(log: Path, folder: Path, size: int, seed: int, noise: float) -> int:
    """Returns the number of rows that were kept."""
    options = f"--by walk --windows 2 --core-size {size} --seed {seed} --noise {noise} -q"
    files = ["--periods-out", str(folder / "periods.tsv"), "-o", str(folder / "log.tsv")]
    subprocess.run(["umvc", "generate", "plant", str(log), *options.split(), *files], check=True)
    return len((folder / "log.tsv").read_text().splitlines()) - 1


def windows(log: Path, folder: Path) -> list[dict[str, object]]:
    total = len(log.read_text().splitlines())
    rows: list[dict[str, object]] = []
    for size in 10, 25:
        for seed in range(1, 6):
            kept = plant(log, folder, size, seed, 0)
            for strays in 0, STRAY_SHARE:
                plant(log, folder, size, seed, strays * kept / (total - kept))
                found = score(folder / "log.tsv", folder / "periods.tsv")
                rows.append({"log": log.stem, "strays": strays, **found})
    return rows


def report(data: Path) -> None:
    documented = pandas.DataFrame(
        {
            path.parent.name: score(file_of(path.parent), path)
            for path in sorted(data.glob("recorded/*/periods-*.tsv"))
        }
    )
    show("Documented periods", documented.assign(mean=documented.mean(axis=1)).T)
    for half, names in LOGS.items():
        logs = [file_of(path) if path.is_dir() else path for path in map(data.joinpath, names)]
        with tempfile.TemporaryDirectory() as folder:
            table = pandas.DataFrame(row for log in logs for row in windows(log, Path(folder)))
        means = table.groupby(["strays", "log"]).mean()
        show(f"Windows, {half}", means)
        show("Their means", means.groupby("strays").mean())
