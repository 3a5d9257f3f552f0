"""One call of a command: its reading, its outputs and its datasets. src/jobs does the work."""

from __future__ import annotations

import functools
from collections.abc import Callable, Hashable, Iterable, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from umvc import _core, _sources
from umvc._keywords import FilePath, NodeList
from umvc._network import Keep, Network, network_of
from umvc._options import Call
from umvc._results import Table, plain_values, stacked, table_of
from umvc._work import holding_warnings, warn, worded
from umvc.errors import InputError, UsageError


class Run:
    """Keeps the outputs off all that is read, and lets none appear before `finish`."""

    def __init__(self, job: str, data: Any, options: Mapping[str, Any]) -> None:
        self.call = Call(job, options)
        self.outputs = _core.Outputs()
        self.paths = [] if isinstance(data, Network) else _sources.paths_in(data) or []
        self._record = _core.RunRecord()
        self._provenance = self.open("provenance", self.call.given.get("provenance"))
        self.command = ["umvc", job]
        if self._provenance is not None:
            if data is not None and not self.paths:
                raise UsageError("provenance= records files\ngive the data as paths")
            self.command += self.call.words()
        self.note_files([*(x for _, x in self.call.files()), *self.call.settings.results_paths])
        self.protect(data._files if isinstance(data, Network) else self.paths)

    def protect(self, inputs: Iterable[Any]) -> None:
        for path in filter(_sources.is_path, inputs):
            self.outputs.protect(_sources.expanded(path))

    def note_files(self, inputs: Iterable[Any]) -> None:
        """For files that are read beside the records."""
        for path in map(_sources.expanded, filter(_sources.is_path, inputs)):
            self.outputs.protect(path)
            if self._provenance is not None:
                self._record.add_file(path)

    def add_argument(self, name: str, value: Any) -> None:
        """An argument that is none of the options, but belongs in the command."""
        if value is not None and self._provenance is not None:
            self.command += self.call.words_for_file(name, value)

    def open(self, name: str, path: Any) -> _core.OutputFile | None:
        return None if path is None else self.outputs.open(name, _sources.expanded(path))

    def read(
        self, data: Any, keep: Keep, core: NodeList | None = None, dataset: str = ""
    ) -> Network:
        """Also sets the lists of nodes, the answers and the node table."""
        call, settings = self.call, self.call.settings
        network = network_of(data, call, settings.read_options.times, keep)
        self.protect(network._files)
        if self._provenance is not None:
            call.run(lambda control: self._record.add_input(network._input, control))
        self.note_files([core])
        settings.core = None if core is None else network._list("core", core, call.seed)
        for name in ("known_core", "known_fringe"):
            if name in call.given:
                nodes = network._list(name, call.given[name], call.seed).nodes
                setattr(settings.rank_options, name, nodes)
        sheets = list(map(network._sheet, call.sheets()))
        options = settings.rank_options
        warn(_core.set_answers(options, network._input, sheets, network._options, dataset))
        if "node_table" in call.given:
            table = network._side_table(call.given["node_table"])
            _core.set_node_table(options, network._input, table, network._options)
        return network

    def for_each(
        self, datasets: _core.Datasets, visit: Callable[[_core.Dataset], None]
    ) -> list[str]:
        """Goes on after a dataset that fails, unless all do. Returns the failures."""
        self.protect(path for dataset in datasets.found for path in (dataset.graph, dataset.core))
        warn(datasets.warnings)
        failures = worded(datasets.failures)
        errors = []
        warnings: list[tuple[_core.Dataset, str]] = []
        for dataset in datasets.found:
            try:
                with holding_warnings() as held:
                    visit(dataset)
                warnings += [(dataset, warning) for warning in held]
            except InputError as error:
                errors.append(error)
                failures.append(_core.with_dataset(dataset, str(error)))
        if len(errors) == len(datasets.found):
            raise errors[0] if errors else InputError("\n".join(failures))
        warn(_core.said_once(warnings, True))
        warn(f"a dataset failed, and has no rows: {failure}" for failure in failures)
        return failures

    def finish(self) -> None:
        if self._provenance is not None:
            command = [*self.command, *(["--"] if self.paths else []), *map(str, self.paths)]
            self._provenance.write_all(self._record.json(command, self.call.seed))
        self.outputs.commit()


@dataclass
class Done:
    """A job's result for one dataset."""

    call: Call
    network: Network
    result: _core.Result

    def table(self, as_arrays: bool = False) -> Table:
        if quantities := self.result.quantities:
            return Table({name: [value] for name, value in plain_values(quantities).items()})
        columns = self.call.run(self.result.collect)
        notes = [self.network.description, *worded(self.result.notes)]
        return table_of(columns, notes, self.network, as_arrays)

    @functools.cached_property
    def report(self) -> str:
        files = [
            (name, _sources.expanded(x)) for name, x in self.call.files() if _sources.is_path(x)
        ]
        source, found = self.network._input, self.result.diagnosis
        return self.call.run(lambda control: _core.diagnosis_page(source, found, files, control))


class JobRun(Run):
    """A command that analyses one dataset, or each of several."""

    def __init__(
        self,
        job: str,
        data: Any,
        options: Mapping[str, Any],
        keep: Keep = Keep.GRAPH,
        report: FilePath | None = None,
        node: Hashable | list[Hashable] | None = None,
    ) -> None:
        super().__init__(job, data, options)
        self.call.settings.prepare()
        self._data, self._keep, self._report = data, keep, report
        self._wanted = node if isinstance(node, list) else [] if node is None else [node]
        self.command += [word for each in self._wanted for word in ("--node", str(each))]
        self.add_argument("report", report)

    def _do(self, network: Network) -> Done:
        settings = self.call.settings
        labels = [network._nodes.label(node) for node in self._wanted]
        settings.nodes = _core.need_nodes(network._input, labels, network._options)
        return Done(
            self.call, network, self.call.run(functools.partial(settings.run, network._input))
        )

    def one(self) -> Done:
        page = self.open("report", self._report)
        done = self._do(self.read(self._data, self._keep, self.call.given.get("core")))
        if page is not None:
            page.write_all(done.report)
        self.finish()
        warn(done.result.warnings)
        return done

    def each(self) -> Table:
        if not self.paths:
            raise UsageError("each=True takes paths: files, datasets, or a folder of datasets")
        self.call.settings.is_each = True
        self.command.append("--each")
        tables = {}

        def visit(dataset: _core.Dataset) -> None:
            core = self.call.given.get("core", self.call.settings.own_core_file(dataset))
            network = self.read(dataset.graph, self._keep, core, dataset.name)
            try:
                done = self._do(network)
            except UsageError as error:  # the options may suit the other datasets
                raise InputError(str(error)) from None
            if self._report is not None:
                path: Path = _core.page_path(_sources.expanded(self._report), dataset)
                self.outputs.write_now("report", path, done.report)
            tables[dataset.name] = done.table()
            warn(done.result.warnings)

        self.for_each(_core.datasets_for_each(self.paths), visit)
        self.finish()
        return stacked(tables)

    def table(self, each: bool, as_arrays: bool = False) -> Table:
        return self.each() if each else self.one().table(as_arrays)
