"""Starts the program that the wheel carries. It imports nothing that would slow the start."""

import os
import sys


def main() -> None:
    os.execv(os.path.join(os.path.dirname(__file__), "umvc"), ["umvc", *sys.argv[1:]])
