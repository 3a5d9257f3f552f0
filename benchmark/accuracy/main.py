"""Prints the accuracy figures of the docs. scripts/posterior-suite runs it."""

import sys
import warnings
from pathlib import Path

import answers
import copies
import corrections
import log_owners
import mail_dumps
import planted
import real_graphs
import rules
import size_range
import strays
import umvc
import verdicts
import watched_periods

SECTIONS = {
    "real": real_graphs.report,
    "strays": strays.report,
    "planted": planted.report,
    "verdicts": verdicts.report,
    "range": size_range.report,
    "corrections": corrections.report,
    "copies": copies.report,
    "rules": rules.report,
    "answers": answers.report,
    "mail": mail_dumps.report,
    "owners": log_owners.report,
    "periods": watched_periods.report,
}

if __name__ == "__main__":
    warnings.simplefilter("ignore", umvc.UmvcWarning)
    for section in sys.argv[2:] or SECTIONS:
        SECTIONS[section](Path(sys.argv[1]))
