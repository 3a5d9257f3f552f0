"""Has a Spark cluster filter a frame and reduce it, so that the driver gets each edge once."""

from __future__ import annotations

import math
import uuid
from collections.abc import Iterator
from typing import Any

import pyarrow
from pyspark.sql import functions, types

from umvc import _core
from umvc._tables import SAMPLE_ROWS, Rows, Source, stream
from umvc._work import warn

_TICKS_PER_SECOND = {"seconds": 1, "milliseconds": 1e3, "microseconds": 1e6, "nanoseconds": 1e9}


def _batches(frame: Any) -> Iterator[Any]:
    """Starts the job. The driver then holds one partition at a time, as packed Arrow batches."""

    # Nested, so that it is sent by value and the workers need no umvc.
    def pack(batches: Iterator[Any]) -> Iterator[Any]:
        for batch in batches:
            sink = pyarrow.BufferOutputStream()
            with pyarrow.ipc.new_stream(sink, batch.schema) as writer:
                writer.write_batch(batch)
            yield pyarrow.record_batch([[sink.getvalue().to_pybytes()]], names=["batch"])

    packed = frame.mapInArrow(pack, "batch binary").toLocalIterator(prefetchPartitions=True)
    return (pyarrow.ipc.open_stream(row.batch).read_next_batch() for row in packed)


def _table(frame: Any) -> _core.Table:
    schema = frame.limit(0).toArrow().schema
    batches = (batch.cast(schema) for batch in _batches(frame))
    return stream(pyarrow.RecordBatchReader.from_batches(schema, batches))


def _seconds(column: Any, kind: Any, time_format: str) -> Any:
    """The time in seconds since 1970, if the cluster can work it out as the library would."""
    if isinstance(kind, types.DateType):
        return functions.unix_date(column).cast("double") * 86400
    if isinstance(kind, types.TimestampType):
        return functions.unix_micros(column) / 1e6
    if isinstance(kind, types.TimestampNTZType):
        since_epoch = column - functions.lit("1970-01-01").cast(kind)
        return since_epoch.cast("decimal(24,6)").cast("double")
    if isinstance(kind, types.NumericType) and time_format in _TICKS_PER_SECOND:
        seconds = column.cast("double") / _TICKS_PER_SECOND[time_format]
        return functions.when(~functions.isnan(seconds), seconds)
    return None


def _keep_window(frame: Any, time: str, options: _core.ReadOptions) -> Any:
    seconds = _seconds(frame[time], frame.schema[time].dataType, options.time_format)
    if seconds is None:
        warn(
            [
                "the cluster cannot apply the time window, so each distinct edge and time goes to "
                "the driver\ncast the times to timestamps, or name their unit with `time_format`"
            ]
        )
        return frame
    since = -math.inf if options.since is None else options.since
    until = math.inf if options.until is None else options.until
    # All kept rows get one time. Rows with none stay, for the library to refuse or to skip.
    options.time_format = "seconds"
    inside = until if options.since is None else since
    kept = frame.where(seconds.isNull() | seconds.between(since, until))
    return kept.withColumn(time, functions.when(seconds.isNotNull(), functions.lit(inside)))


def _distinct_groups(frame: Any, sender: str, group: str) -> Any:
    """Joins the rows of each message, drops the copies, and gives the rest as rows again."""
    row = functions.struct(*(name for name in frame.columns if name != group)).alias("row")
    has_group = frame[group].isNotNull() & ~frame[group].cast("string").isin("", "NaN")
    joined = (
        frame.where(has_group).groupBy(sender, group).agg(functions.collect_set(row).alias("rows"))
    )
    alone = frame.where(~has_group).select(functions.array(row).alias("rows"))
    messages = joined.select(functions.array_sort("rows").alias("rows")).union(alone).distinct()
    numbered = messages.withColumn(group, functions.monotonically_increasing_id())
    return numbered.select(group, functions.inline("rows")).select(frame.columns)


class SparkSource(Source):
    name = "Spark frame"

    def __init__(self, frame: Any) -> None:
        self.names = frame.columns
        # Spark would read a dot or a backquote in a name as syntax.
        self._frame = frame.toDF(*(f"c{place}" for place in range(len(frame.columns))))
        self._tag = f"umvc-{uuid.uuid4()}"
        # Spark Connect has no context, and ends a job when its reader goes.
        is_classic = not type(frame).__module__.startswith("pyspark.sql.connect")
        self._context = frame.sparkSession.sparkContext if is_classic else None

    def _start(self, frame: Any) -> _core.Table:
        if self._context is None:
            return _table(frame)
        self._context.addJobTag(self._tag)
        try:
            return _table(frame)
        finally:
            self._context.removeJobTag(self._tag)

    def head(self) -> _core.Table:
        return self._start(self._frame.limit(SAMPLE_ROWS))

    def rows(self, plan: _core.FramePlan, options: _core.ReadOptions) -> Rows:
        roles = plan.roles
        frame = self._frame.select([f"c{column}" for column in plan.used_columns])
        # Snapshots, contacts and the matching of logs count every row, so none may be merged.
        if options.times == _core.Times.ignore and not options.keep_counts and not roles.is_log:
            if roles.time is not None and roles.clock is None and roles.time != roles.group:
                frame = _keep_window(frame, f"c{roles.time}", options)
            if roles.group is None or roles.group in (roles.source, *roles.targets, roles.time):
                frame = frame.distinct()
            else:
                frame = _distinct_groups(frame, f"c{roles.source}", f"c{roles.group}")
        return self.typed_rows(self._start(frame), plan.narrowed())

    def cancel(self) -> None:
        if self._context is not None:
            self._context.cancelJobsWithTag(self._tag)
