"""Keyword arguments. The library declares each one for the command and for Python."""

from __future__ import annotations

import datetime
import inspect
import textwrap
from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping, Sequence
from typing import Any, TypeVar

from umvc import _core, _sources
from umvc._nodes import spell
from umvc._work import Worker, warn
from umvc.errors import UsageError

Function = TypeVar("Function", bound=Callable[..., Any])

_ENDS = {"source": "The column of the sources", "target": "The column of the targets"}
_FILE_KINDS = ("aliases", "nodes", "table", "sheets", "path")
_ANNOTATIONS = {
    "text": "str",
    "flag": "bool",
    "whole": "int",
    "count_or_auto": 'int | Literal["auto"]',
    "column": "Hashable",
    "columns": "str | Sequence[Hashable | list[Hashable]]",
    "labels": "str | Iterable[Hashable]",
    "time": "str | float | datetime.date",
    "span": "str | datetime.timedelta",
    "aliases": "Any",
    "table": "Any",
    "sheets": "Any",
    "names": "str | Sequence[str]",
    "path": "FilePath",
    "nodes": "NodeList",
    "texts": "Methods",
    "real": "float",
    "paths": "FilePath | Sequence[FilePath]",
    "commands": "str | Sequence[str] | Mapping[str, str]",
    "wholes": "int | Sequence[int]",
}


def keywords_of(job: str) -> dict[str, tuple[str, Any, str]]:
    """Each keyword's annotation, default and help."""
    keywords: dict[str, tuple[str, Any, str]] = {}
    for option in _core.Call(job).options:
        if option.is_required:  # the function has an argument for it
            continue
        kind = option.type.name
        literal = "Literal[{}]".format(", ".join(f'"{word}"' for word in option.choices))
        annotation = _ANNOTATIONS.get(kind, literal) + (
            " | bool" if "yes" in option.choices else ""
        )
        usual = int(option.usual) if option.usual.isdigit() else option.usual or None
        keywords[option.keyword] = annotation, False if kind == "flag" else usual, option.help
    return keywords | {name: ("Hashable", None, text) for name, text in _ENDS.items()}


def lists_options(job: str) -> Callable[[Function], Function]:
    """Puts the job's options into a function's signature and docstring, for help()."""

    def decorate(function: Function) -> Function:
        signature = inspect.signature(function)
        parameters = {x.name: x for x in signature.parameters.values() if x.kind != x.VAR_KEYWORD}
        lines = ["", "", "Options:"]
        for name, (annotation, usual, text) in keywords_of(job).items():
            only = inspect.Parameter.KEYWORD_ONLY
            parameter = inspect.Parameter(name, only, default=usual, annotation=annotation)
            parameters.setdefault(name, parameter)
            lines += textwrap.wrap(
                f"{name}: {text}.", 92, initial_indent=" " * 4, subsequent_indent=" " * 8
            )
        function.__doc__ = (inspect.getdoc(function) or "") + "\n".join(lines)
        vars(function)["__signature__"] = signature.replace(parameters=list(parameters.values()))
        return function

    return decorate


def lasting(name: str, value: Any) -> Any:
    """A second reading, or a second dataset, would find an iterator spent."""
    if not isinstance(value, Iterator) or hasattr(value, "__arrow_c_stream__"):
        return value
    if not (items := list(value)):
        warn([f"{name}: the iterator is empty, perhaps after an earlier call\npass a list"])
    return items


def _column(wanted: Hashable | list[Hashable], names: Sequence[Hashable]) -> str:
    """A frame's columns may be named 0, 1 and 2, and such a name beats a number from 1."""
    if isinstance(wanted, list):
        return "+".join(_column(part, names) for part in wanted)
    for number, name in enumerate(names, 1):
        if wanted in (name, str(name)) and (str(name).isdigit() or wanted != str(name)):
            return str(number)
    return str(wanted)


def _as_typed(value: Any, option: _core.Option) -> str:
    """The value as it would stand on the command line."""
    if "yes" in option.choices and value in (True, False):
        return "yes" if value else "no"
    if isinstance(value, datetime.timedelta):
        return f"{value.total_seconds()}s"
    if option.type.name in ("texts", "wholes") and isinstance(value, Iterable):
        return value if isinstance(value, str) else ",".join(map(str, value))
    return str(value)


def _all_as_typed(value: Any, option: _core.Option) -> list[str]:
    """A text for each time that the option would be given."""
    if option.type.name == "paths":
        if (paths := _sources.paths_in(value)) is None:
            raise UsageError(f"{option.keyword}= takes paths\nsave a table with to_pandas().to_csv")
        return list(map(str, paths))
    if option.type.name not in ("commands", "names") or isinstance(value, str):
        return [_as_typed(value, option)]
    return [f"{x}={y}" for x, y in value.items()] if isinstance(value, Mapping) else list(value)


class Call:
    """The options of one call. None stands for an option's default."""

    def __init__(self, job: str, keywords: Mapping[str, Any]) -> None:
        self.settings = _core.Call(job)
        self._declared = declared = {option.keyword: option for option in self.settings.options}
        for name in keywords.keys() - declared.keys() - _ENDS.keys():
            raise TypeError(f"unexpected keyword argument {name!r}")
        self.given = {name: value for name, value in keywords.items() if value is not None}
        if ends := [self.given.pop(name) for name in _ENDS if name in self.given]:
            if len(ends) == 1 or "columns" in self.given:
                raise UsageError("give both source= and target=, or else columns=")
            self.given["columns"] = ends
        self.given = {name: lasting(name, value) for name, value in self.given.items()}
        if "aliases" in self.given and not _sources.is_path(self.given["aliases"]):
            self.given["aliases"] = _sources.alias_pairs(self.given["aliases"])
        for name, value in self.given.items():
            kind = declared[name].type.name
            # These are looked up after the read, but bear on what it keeps.
            if kind in ("nodes", "sheets"):
                self.settings.set(name, name)
            is_object = kind in ("column", "columns", "labels", *_FILE_KINDS)
            has_zone = isinstance(value, datetime.datetime) and value.tzinfo is not None
            if is_object or has_zone or (kind == "flag" and not value):
                continue
            for text in _all_as_typed(value, declared[name]):
                if text or name == "comments":
                    self.settings.set(name, text)
        self.settings.finish()
        for_reading = {option.keyword for option in _core.Call("read").options}
        self.for_reading = {
            name: value
            for name, value in self.given.items()
            if name in for_reading - {"seed", "threads", "quiet"}
        }
        self.seed = self.settings.rank_options.seed
        self.run = Worker(self.settings.threads or None, self.settings.is_quiet).run

    def sheets(self) -> list[Any]:
        """Each path or table of `answers`."""
        value = self.given.get("answers", [])
        return list(value) if isinstance(value, list | tuple) else [value]

    def files(self) -> list[tuple[str, Any]]:
        """The options that may name a file to read, each with a value."""
        names = sorted(x for x in self.given if self._declared[x].type.name in _FILE_KINDS)
        files = [(x, self.given[x]) for x in names if x not in ("provenance", "answers")]
        return files + [("answers", sheet) for sheet in self.sheets()]

    @staticmethod
    def words_for_file(name: str, value: Any) -> list[str]:
        if not _sources.is_path(value):
            raise UsageError(f"provenance= records files, and {name}= is none\ngive it as a path")
        return ["--" + name.replace("_", "-"), str(_sources.expanded(value))]

    def words(self) -> list[str]:
        """The options as they would stand on the command line."""
        words = [word for file in self.files() for word in self.words_for_file(*file)]
        for name, value in self.given.items():
            option, flag = self._declared[name], "--" + name.replace("_", "-")
            if option.type.name in _FILE_KINDS:
                continue
            if option.type.name == "flag":
                words += [flag] if value else []
            elif option.type.name in ("columns", "labels"):
                words += [flag, ",".join(getattr(self.read_options(), name))]
            else:
                words += [x for text in _all_as_typed(value, option) if text for x in (flag, text)]
        return words

    def read_options(self, names: Sequence[Hashable] = ()) -> _core.ReadOptions:
        """For a table with such columns. The aliases depend on its types, and are left out."""
        options = _core.ReadOptions(self.settings.read_options)
        for name, value in self.for_reading.items():
            parts = value.split(",") if isinstance(value, str) else value
            if name == "columns":
                options.columns = [_column(column, names) for column in parts]
            elif name in ("group_by", "direction_column"):
                setattr(options, name, _column(value, names))
            elif name in ("missing", "outgoing"):
                labels = parts if isinstance(parts, Iterable) else [parts]
                setattr(options, name, list(map(spell, labels)))
            elif isinstance(value, datetime.datetime) and value.tzinfo is not None:
                setattr(options, name, value.timestamp())
        return options
