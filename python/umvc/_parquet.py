"""Parquet files and folders, through pyarrow."""

from __future__ import annotations

import glob
import os
import re
from collections.abc import Iterable
from pathlib import Path
from typing import Any
from urllib.parse import unquote

from umvc import _core
from umvc._tables import SAMPLE_ROWS, ColumnarSource, Rows
from umvc.errors import InputError

# In such a table, only the log says which files hold today's rows.
_LOGS = {"_delta_log": "Delta", ".hoodie": "Hudi", "metadata/*.metadata.json": "Iceberg"}


def is_parquet(path: Path) -> bool:
    """Whether the file, or the first data file in the folder, is Parquet."""
    files = _core.data_files(path) if path.is_dir() else [path]
    if not files or not files[0].is_file() or not os.access(files[0], os.R_OK):
        return False
    with files[0].open("rb") as file:
        if file.read(4) != b"PAR1":
            return False
        file.seek(-4, os.SEEK_END)
        return file.read() == b"PAR1" or files[0].suffix == ".parquet"


def _refuse_logged_table(files: Iterable[Path]) -> None:
    places = (place for file in files for place in (Path(os.path.abspath(file)), file.resolve()))
    for folder in sorted({folder for place in places for folder in place.parents}):
        for pattern, kind in _LOGS.items():
            if glob.glob(pattern, root_dir=folder):
                raise InputError(
                    f"{folder}: this is a {kind} table, whose files may hold rows that were "
                    f"deleted\nload it with a reader for {kind}, and pass the frame"
                )


def _keys_of(file: Path) -> dict[str, str | None]:
    """The values in a path such as year=2024/part-0.parquet, however the file was named."""
    parts = [part.partition("=") for part in Path(os.path.abspath(file)).parts[:-1]]
    return {
        unquote(key): None if value == "__HIVE_DEFAULT_PARTITION__" else unquote(value)
        for key, has_value, value in parts
        if has_value
    }


class ParquetSource(ColumnarSource):
    """Each column that any file has. A file that lacks an end is an error."""

    def __init__(self, paths: list[Path]) -> None:
        name = ", ".join(map(str, paths[:3])) + (" and more" if len(paths) > 3 else "")
        try:
            import pyarrow
        except ImportError:
            raise InputError(f"{paths[0]}: Parquet needs pyarrow\npip install pyarrow") from None
        files = [x for path in paths for x in (_core.data_files(path) if path.is_dir() else [path])]
        _refuse_logged_table(files)
        try:
            whole, head = self._open(files)
        except (pyarrow.ArrowException, OSError) as error:
            raise InputError(f"{name}: cannot read it as Parquet: {error}") from error

        def select(names: list[Any]) -> Any:
            # With more read-ahead, memory would follow the rows and not the distinct edges.
            return whole.scanner(names, batch_readahead=2, fragment_readahead=1).to_reader()

        super().__init__(name, head, select)

    def _unified(self, schemas: list[Any]) -> Any:
        """A column whose types do not go together stops the read only if it is used."""
        import pyarrow

        self._conflicts: dict[str, str] = {}
        fields = []
        for name in dict.fromkeys(name for own in schemas for name in own.names):
            parts = [pyarrow.schema([x]) for own in schemas for x in own if x.name == name]
            try:
                fields.append(pyarrow.unify_schemas(parts, promote_options="permissive")[0])
            except pyarrow.ArrowException as error:
                self._conflicts[name] = str(error)
                # Its values still count in the choice of the ends, where they can be spelt.
                kinds = [part[0].type for part in parts]
                if not any(pyarrow.types.is_nested(x) or x == pyarrow.binary() for x in kinds):
                    fields.append(pyarrow.field(name, "string"))
        return pyarrow.schema(fields)

    def _open(self, paths: list[Path]) -> tuple[Any, Any]:
        import pyarrow
        from pyarrow import dataset, fs, parquet

        schemas = {file: parquet.read_schema(file) for file in paths}
        keys = {
            file: {key: value for key, value in _keys_of(file).items() if key not in own.names}
            for file, own in schemas.items()
        }
        self._names_in = {file: {*schemas[file].names, *keys[file]} for file in keys}
        schema = self._unified(list(schemas.values()))
        for key in dict.fromkeys(key for own in keys.values() for key in own):
            # A key is a number only if that loses nothing, as 0123 would.
            values = [value for own in keys.values() if (value := own.get(key)) is not None]
            is_number = all(re.fullmatch("0|-?[1-9][0-9]{0,17}", value) for value in values)
            if key not in schema.names:
                schema = schema.append(pyarrow.field(key, "int64" if is_number else "string"))

        def dataset_of(files: list[Path]) -> Any:
            conditions = []
            for file in files:
                conditions.append(dataset.scalar(True))
                for key, value in keys[file].items():
                    if value is not None:
                        typed = pyarrow.scalar(value).cast(schema.field(key).type)
                        conditions[-1] &= dataset.field(key) == typed
            return dataset.FileSystemDataset.from_paths(
                [str(file) for file in files],
                schema,
                dataset.ParquetFileFormat(),
                fs.LocalFileSystem(),
                conditions,
            )

        # The sample holds rows of each set of columns.
        groups: dict[frozenset[str], list[Path]] = {}
        for file, names in self._names_in.items():
            groups.setdefault(frozenset(names), []).append(file)
        heads = [
            dataset_of(files).head(SAMPLE_ROWS // len(groups) + 1) for files in groups.values()
        ]
        return dataset_of(list(keys)), pyarrow.concat_tables(heads)

    def rows(self, plan: _core.FramePlan, options: _core.ReadOptions) -> Rows:
        for column in plan.used_columns:
            if (cause := self._conflicts.get(str(self.names[column]))) is not None:
                raise InputError(
                    f"{self.name}: cannot read it as Parquet: {cause}\n"
                    "give the column one type in all files"
                )
        for file, names in self._names_in.items():
            for end in [plan.roles.source], plan.roles.targets:
                if names.isdisjoint(self.names[column] for column in end):
                    raise InputError(
                        f"{file}: there is no column {self.names[end[0]]!r}, as elsewhere\n"
                        "give all files the same names for the two ends"
                    )
        return super().rows(plan, options)
