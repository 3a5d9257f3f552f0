"""Helpers that compare the module with the command, which scripts/test builds first."""

import csv
import io
import os
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]


@pytest.fixture(scope="session")
def command():
    """Runs the program, and returns its rows as dicts."""

    def run(*arguments):
        program = os.environ.get("UMVC_PROGRAM", ROOT / "build/release/umvc")
        text = subprocess.check_output([program, *map(str, arguments), "-q"], text=True)
        return list(csv.DictReader(io.StringIO(text), delimiter="\t"))

    return run


@pytest.fixture(scope="session")
def example():
    return ROOT / "data/example.txt"


@pytest.fixture(scope="session")
def pairs(example):
    return [tuple(map(int, line.split())) for line in example.read_text().splitlines()[1:]]


@pytest.fixture(scope="session")
def core():
    return [int(label) for label in (ROOT / "data/core-example.txt").read_text().split()]


@pytest.fixture(scope="session")
def ranked(command, example):
    """The command's order for the example."""
    return [int(row["node"]) for row in command("rank", example)]
