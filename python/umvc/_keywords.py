"""The types of the keyword arguments. scripts/stubs writes this file."""

import datetime
import os
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from typing import Any, Literal, TypedDict

FilePath = str | os.PathLike[str]
NodeList = FilePath | Iterable[Hashable]
"""Nodes, the path of a file that lists them, or a dict from nodes to scores or truth values."""
RankFunction = Callable[[Any, int], Iterable[Any]]
"""From renumbered records and a seed to nodes, likeliest first, or to a dict of their scores."""
Methods = str | Mapping[str, RankFunction] | Sequence[str | Mapping[str, RankFunction]]


class ReadOptions(TypedDict, total=False):
    seed: int | None
    threads: int | None
    quiet: bool | None
    plan: FilePath | None
    aliases: Any | None
    format: str | None
    delimiter: str | None
    quote: str | None
    input_header: Literal["auto", "yes", "no"] | bool | None
    sheet: str | Sequence[str] | None
    columns: str | Sequence[Hashable | list[Hashable]] | None
    direction_column: Hashable | None
    regroup: Literal["time", "sender", "clique"] | None
    since: str | float | datetime.date | None
    until: str | float | datetime.date | None
    owner: Literal["file", "folder", "sheet", "auto"] | None
    owner_label: str | None
    outgoing: str | Iterable[Hashable] | None
    group_by: Hashable | None
    comments: str | None
    encoding: str | None
    country_code: int | None
    split: str | None
    missing: str | Iterable[Hashable] | None
    time_format: str | None
    time_origin: str | None
    time_zone: str | None
    messages: bool | None
    pairs: bool | None
    strip: str | Iterable[Hashable] | None
    ignore_case: bool | None
    normalize: bool | None
    skip_bad_lines: bool | None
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
    answers: Any | None
    core_size: int | None
    people: Literal["off", "auto"] | None
    rule: Literal["auto", "whole", "off"] | None
    node_table: Any | None
    provenance: FilePath | None


class DiagnoseOptions(ReadOptions, total=False):
    covers: int | None
    direction: Literal["auto", "use", "ignore"] | None
    known_core: NodeList | None
    known_fringe: NodeList | None
    answers: Any | None
    core_size: int | None
    people: Literal["off", "auto"] | None
    rule: Literal["auto", "whole", "off"] | None
    node_table: Any | None
    provenance: FilePath | None


class AskOptions(ReadOptions, total=False):
    count: int | None
    covers: int | None
    direction: Literal["auto", "use", "ignore"] | None
    known_core: NodeList | None
    known_fringe: NodeList | None
    answers: Any | None
    core_size: int | None
    people: Literal["off", "auto"] | None
    rule: Literal["auto", "whole", "off"] | None
    node_table: Any | None
    provenance: FilePath | None


class BoundsOptions(ReadOptions, total=False):
    core_size: int | None
    core: NodeList | None
    covers: int | None
    time_limit: float | None
    no_exact: bool | None
    provenance: FilePath | None


class CoverOptions(ReadOptions, total=False):
    kind: Literal["matching", "minimal", "minimum"] | None
    time_limit: float | None
    provenance: FilePath | None


class ContainOptions(ReadOptions, total=False):
    time_limit: float | None
    no_exact: bool | None
    provenance: FilePath | None


class EvaluateOptions(ReadOptions, total=False):
    method: Methods | None
    external: str | Sequence[str] | Mapping[str, str] | None
    time_limit: float | None
    summary: bool | None
    results: FilePath | Sequence[FilePath] | None
    covers: int | Sequence[int] | None
    sampler: Literal["exact", "fast"] | None
    every: str | datetime.timedelta | None
    steps: int | None
    repeats: int | None
    direction: Literal["auto", "use", "ignore"] | None
    known_core: NodeList | None
    known_fringe: NodeList | None
    answers: Any | None
    core_size: int | None
    people: Literal["off", "auto"] | None
    rule: Literal["auto", "whole", "off"] | None
    node_table: Any | None
    provenance: FilePath | None
