"""The keyword arguments that say how to read data, and their checks."""

from __future__ import annotations

import datetime
import enum
import numbers
import os
from collections.abc import Hashable, Iterable, Mapping, Sequence
from typing import Any, Literal, TypedDict, TypeVar

from umvc import _core
from umvc._nodes import spell
from umvc.errors import UsageError

FilePath = str | os.PathLike[str]
Time = str | float | datetime.date
Choice = TypeVar("Choice", bound=enum.Enum)


class Options(TypedDict, total=False):
    """The input options of the command line, with underscores, and `threads` and `quiet`."""

    format: str | None
    messages: bool
    group_by: Hashable | None
    pairs: bool
    columns: str | Sequence[Hashable | list[Hashable]] | None
    delimiter: str | None
    quote: str | None
    input_header: Literal["auto", "yes", "no"] | bool
    comments: str | None
    sheet: str | None
    encoding: str | None
    ignore_case: bool
    normalize: bool
    country_code: int | None
    aliases: FilePath | Mapping[Any, Any] | None
    split: str | None
    missing: str | Iterable[Hashable] | None
    skip_bad_lines: bool
    time_format: str | None
    since: Time | None
    until: Time | None
    threads: int | None
    quiet: bool


def given(options: Options) -> dict[str, Any]:
    """The input options that are set. None stands for the default."""
    for name in options.keys() - Options.__annotations__.keys():
        raise TypeError(f"unexpected keyword argument {name!r}")
    return {
        name: value
        for name, value in options.items()
        if value is not None and name not in ("threads", "quiet")
    }


def whole(name: str, value: Any, least: int = 1, most: int = 2**31 - 1) -> int:
    is_whole = isinstance(value, numbers.Integral) and not isinstance(value, bool)
    if not is_whole or not least <= value <= most:
        raise UsageError(f"{name} must be a whole number from {least} to {most}, not {value!r}")
    return int(value)


def choice(name: str, value: str, kind: type[Choice]) -> Choice:
    if value not in kind.__members__:
        raise UsageError(f"{name} must be one of {', '.join(kind.__members__)}, not {value!r}")
    return kind[value]


def _character(name: str, value: str) -> str:
    character = {"tab": "\t", "space": " "}.get(value, value)
    if len(character) != 1 or (name == "split" and not character.isascii()):
        kind = "ASCII character" if name == "split" else "character"
        raise UsageError(f"{name} must be one {kind}, not {value!r}")
    return character


def _window_end(value: Time, time_format: str, is_upper: bool) -> float:
    if isinstance(value, datetime.datetime):
        return value.replace(tzinfo=value.tzinfo or datetime.timezone.utc).timestamp()
    return _core.parse_window_end(str(value), time_format, is_upper)


def _column(wanted: Hashable | list[Hashable], names: Sequence[Hashable]) -> str:
    """A frame's columns may be named 0, 1 and 2, and such a name beats a number from 1."""
    if isinstance(wanted, list):
        return "+".join(_column(part, names) for part in wanted)
    for place, name in enumerate(names, 1):
        if wanted in (name, str(name)) and (str(name).isdigit() or wanted != str(name)):
            return str(place)
    return str(wanted)


def read_options(options: Mapping[str, Any], names: Sequence[Hashable] = ()) -> _core.ReadOptions:
    """All but the aliases, whose labels depend on the types of the data."""
    result = _core.ReadOptions()
    for name, value in options.items():
        if name in ("messages", "pairs", "ignore_case", "normalize", "skip_bad_lines"):
            setattr(result, name, bool(value))
        elif name in ("format", "sheet", "encoding", "time_format"):
            setattr(result, name, str(value))
        elif name == "columns":
            wanted = value.split(",") if isinstance(value, str) else value
            result.columns = [_column(column, names) for column in wanted]
        elif name == "group_by":
            result.group_by = _column(value, names)
        elif name == "delimiter":
            result.set_delimiter(ord(_character(name, value)))
        elif name == "quote":
            result.set_quote(0 if value == "none" else ord(_character(name, value)))
        elif name == "split":
            result.split = _character(name, value)
        elif name == "input_header":
            word = {True: "yes", False: "no"}.get(value, value)
            result.header = choice(name, word, _core.Header)
        elif name == "comments":
            result.comments = "" if value == "none" else value
        elif name == "country_code":
            result.country_code = whole(name, value, 1, 999)
        elif name == "missing":
            labels = value.split(",") if isinstance(value, str) else value
            result.missing = [
                spell(x) for x in (labels if isinstance(labels, Iterable) else [labels])
            ]
        elif name in ("since", "until"):
            time_format = options.get("time_format", "")
            setattr(result, name, _window_end(value, time_format, name == "until"))
    return result
