"""A workbook with a sheet for each phone, or for each month, as pandas writes it, is read whole."""

import os
import subprocess
import sys
import tempfile
from pathlib import Path

import pandas

UMVC = Path(sys.argv[1]).resolve()


def run(command, status=0):
    done = subprocess.run([UMVC, *command.split()], capture_output=True, text=True, check=False)
    assert done.returncode == status, done.stderr
    return done


def write_book(name, sheets):
    with pandas.ExcelWriter(name) as book:
        for sheet, rows in sheets.items():
            rows.to_excel(book, sheet_name=sheet, index=False)


def check_workbooks():
    run("generate logs --folder bills -o calls.tsv")
    calls = pandas.read_csv("calls.tsv", sep="\t", dtype=str)
    write_book("months.xlsx", {"feb": calls[:200], "mar": calls[200:]})
    bills = sorted(Path("bills").iterdir())
    write_book("phones.xlsx", {x.stem: pandas.read_csv(x, dtype=str) for x in bills})
    truth = sorted(run("contacts calls.tsv").stdout.splitlines())
    assert len(truth) > 50
    for given in (
        "phones.xlsx --owner sheet",
        "months.xlsx --sheet all",
        "months.xlsx --sheet mar --sheet feb",
    ):
        assert sorted(run(f"contacts {given}").stdout.splitlines()) == truth, given
        run(f"inspect {given} -o plan.tsv")
        assert sorted(run("contacts --plan plan.tsv").stdout.splitlines()) == truth, given
    names = run("owners phones.xlsx --owner sheet --sheet log2 --sheet log4 --to ids").stdout
    assert names == "phones.xlsx[log2]\nphones.xlsx[log4]\n"
    assert run("owners phones.xlsx --owner file --sheet all --to ids").stdout == "phones.xlsx\n"
    assert "--sheet all" in run("edges months.xlsx").stderr
    assert 'no sheet "apr"' in run("edges months.xlsx --sheet feb --sheet apr", 1).stderr


with tempfile.TemporaryDirectory() as folder:
    os.chdir(folder)
    check_workbooks()
