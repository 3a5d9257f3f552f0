"""Writes a table of messages (mailbox, time, from, to, cc) as a tree with one file a message.

Usage: write_mail.py TABLE FOLDER
"""

import csv
import sys
from email.utils import formatdate
from pathlib import Path

BODY = "The figures that you asked for are attached.\n" * 40


def addresses(cell: str) -> str:
    return ",\n\t".join(f"user.{label}@firm.example" for label in cell.split(";") if label)


def main() -> None:
    with open(sys.argv[1], newline="") as table:
        for number, row in enumerate(csv.DictReader(table), 1):
            fields = {
                "Message-ID": f"<{number}@firm.example>",
                "Date": formatdate(float(row["time"] or 0)),
            }
            fields |= {name: addresses(row[name.lower()]) for name in ["From", "To", "Cc"]}
            path = Path(sys.argv[2], row["mailbox"], f"{number}.")
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_text(
                "".join(f"{name}: {text}\n" for name, text in fields.items() if text) + "\n" + BODY
            )


main()
