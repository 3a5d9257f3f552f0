"""The types of the keyword arguments. scripts/stubs writes this file."""

import datetime
import os
from collections.abc import Hashable, Iterable, Sequence
from typing import Any, Literal, TypedDict

FilePath = str | os.PathLike[str]
NodeList = FilePath | Iterable[Hashable]
"""Nodes, the path of a file that lists them, or a dict from nodes to scores or truth values."""


class ReadOptions(TypedDict, total=False):
    seed: int | None
    threads: int | None
    quiet: bool | None
    plan: FilePath | None
    format: str | None
    messages: bool | None
    group_by: Hashable | None
    pairs: bool | None
    regroup: Literal["time", "sender", "clique"] | None
    delimiter: str | None
    quote: str | None
    columns: str | Sequence[Hashable | list[Hashable]] | None
    input_header: Literal["auto", "yes", "no"] | bool | None
    comments: str | None
    sheet: str | None
    encoding: str | None
    ignore_case: bool | None
    normalize: bool | None
    country_code: int | None
    aliases: Any | None
    split: str | None
    missing: str | Iterable[Hashable] | None
    skip_bad_lines: bool | None
    time_format: str | None
    time_zone: str | None
    since: str | float | datetime.date | None
    until: str | float | datetime.date | None
    source: Hashable | None
    target: Hashable | None


class RankOptions(ReadOptions, total=False):
    method: str | None
    covers: int | None
    sampler: Literal["exact", "fast"] | None
    top: int | Literal["auto"] | None
    direction: Literal["auto", "use", "ignore"] | None
    known_core: NodeList | None
    known_fringe: NodeList | None
    core_size: int | None
    people: Literal["off", "auto"] | None
    rule: Literal["auto", "whole", "off"] | None
    node_table: Any | None


class DiagnoseOptions(ReadOptions, total=False):
    covers: int | None
    direction: Literal["auto", "use", "ignore"] | None
    known_core: NodeList | None
    known_fringe: NodeList | None
    core_size: int | None
    people: Literal["off", "auto"] | None
    rule: Literal["auto", "whole", "off"] | None
    node_table: Any | None


class EvaluateOptions(ReadOptions, total=False):
    method: str | Sequence[str] | None
    covers: int | Sequence[int] | None
    sampler: Literal["exact", "fast"] | None
    every: str | datetime.timedelta | None
    steps: int | None
    repeats: int | None
    direction: Literal["auto", "use", "ignore"] | None
    known_core: NodeList | None
    known_fringe: NodeList | None
    core_size: int | None
    people: Literal["off", "auto"] | None
    rule: Literal["auto", "whole", "off"] | None
    node_table: Any | None
