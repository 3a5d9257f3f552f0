"""A Spark frame gives the result of one machine, and the driver gets only the distinct records."""

import re
import threading
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pandas
import psutil
import pytest
import umvc
from conftest import kill, wait_for
from pyspark.sql import functions

EDGES = 100_000


def write_log(folder, copies):
    """Calls over about 100,000 distinct edges, as Parquet with a folder for each day."""
    draw = np.random.default_rng(1)
    ends = np.column_stack([draw.integers(0, 300, EDGES), draw.integers(0, 50_000, EDGES)])
    ends[::3] = ends[::3, ::-1]
    for copy in range(copies):
        log = pandas.DataFrame(ends, columns=["caller", "callee"])
        log["day"] = draw.integers(0, 4, EDGES)
        seconds = 86400 * log["day"] + draw.integers(0, 86400, EDGES)
        log["time"] = pandas.to_datetime(1704067200 + seconds, unit="s", utc=True).dt.as_unit("us")
        log.to_parquet(folder, partition_cols=["day"], basename_template=f"{copy}-{{i}}.parquet")
    return folder


@pytest.fixture(scope="module")
def log(tmp_path_factory):
    return write_log(tmp_path_factory.mktemp("log"), 2)


def assert_same(ranking, expected):
    pandas.testing.assert_frame_equal(ranking.to_pandas(), expected.to_pandas(), check_exact=True)


def rows_received(network):
    return int(re.search(r"(\d+) (rows|messages)", network.description)[1])


def test_the_ranking_is_that_of_one_machine(spark, log):
    network = umvc.read(spark.read.parquet(str(log)))
    assert rows_received(network) <= EDGES
    for method in ("umvc", "posterior"):
        assert_same(umvc.rank(network, method=method), umvc.rank(log, method=method))


@pytest.mark.parametrize("kind", ["timestamp", "timestamp_ntz", "long"])
def test_the_cluster_applies_the_window(spark, log, kind):
    frame = spark.read.parquet(str(log))
    time = functions.to_utc_timestamp("time", "America/Chicago") if "ntz" in kind else frame["time"]
    window = {"since": "2024-01-02T06:00:00", "until": "2024-01-03"}
    unit = "seconds" if kind == "long" else None
    network = umvc.read(frame.withColumn("time", time.cast(kind)), time_format=unit, **window)
    assert rows_received(network) < 0.7 * EDGES
    assert_same(umvc.rank(network), umvc.rank(log, **window))


def test_messages_as_lists_and_as_groups(spark):
    draw = np.random.default_rng(2)
    people = [f"P{number}@x.org" for number in range(200)]
    rows = [
        (people[draw.integers(8)], [people[at] for at in draw.integers(0, 200, 1 + row % 4)])
        for row in range(500)
    ]
    expected = umvc.rank(pandas.DataFrame(rows, columns=["from", "to"]), messages=True)
    copies = [(number, *row) for number, row in enumerate(rows * 3)]
    frame = spark.createDataFrame(copies, ["mail.id", "from", "to"])
    long = frame.withColumn("to", functions.explode("to"))
    for network in umvc.read(frame, messages=True), umvc.read(long, group_by="mail.id"):
        assert rows_received(network) <= 2.5 * len(rows)
        assert_same(umvc.rank(network), expected)


def test_nulls_and_failures(spark):
    frame = spark.createDataFrame([(1, 2), (1, 3), (None, 4)], "source long, target long")
    with pytest.warns(umvc.UmvcWarning, match="skipped"):
        assert umvc.rank(frame).core == [1]
    broken = functions.when(
        functions.col("id") == 900, functions.raise_error(functions.lit("bad row"))
    )
    frame = spark.range(1000, numPartitions=2).select(
        functions.col("id").alias("source"), broken.otherwise(5).alias("target")
    )
    with pytest.raises(umvc.InputError, match="source failed"):
        umvc.rank(frame)


def driver_growth(frame):
    """The rows that reach the driver, and how far its Python process grows meanwhile."""
    process = psutil.Process()
    start = peak = process.memory_info().rss
    with ThreadPoolExecutor(1) as pool:
        network = pool.submit(umvc.read, frame)
        while not network.done():
            peak = max(peak, process.memory_info().rss)
            threading.Event().wait(0.005)
    return rows_received(network.result()), peak - start


def test_the_drivers_memory_follows_the_distinct_edges(spark, tmp_path):
    few, many = (spark.read.parquet(str(write_log(tmp_path / str(n), n))) for n in (10, 100))
    few_rows, few_bytes = driver_growth(few)
    many_rows, many_bytes = driver_growth(many)
    print(f"the driver grew by {few_bytes} bytes for 1 million rows, and {many_bytes} for 10")
    assert many_rows == few_rows <= EDGES
    # The ends of the nine million further rows alone are 144 MB.
    assert many_bytes < few_bytes + 30e6


def test_a_worker_is_killed(spark, cluster, log, tmp_path):
    is_killed = tmp_path / "killed"

    # Holds the tasks of the reducing job until the worker is gone. The first rows pass.
    def hold(batches):
        import os
        import time

        from pyspark import TaskContext

        while TaskContext.get().partitionId() > 0 and not is_killed.exists():
            (tmp_path / f"held-{os.getpid()}").touch()
            time.sleep(0.1)
        yield from batches

    frame = spark.read.parquet(str(log)).repartition(4)
    with ThreadPoolExecutor(1) as pool:
        ranking = pool.submit(umvc.rank, frame.mapInArrow(hold, frame.schema))
        try:
            wait_for(lambda: len(list(tmp_path.glob("held-*"))) == 2 or ranking.done(), "two tasks")
            kill(cluster.processes[1])
            assert not ranking.done()
        finally:
            is_killed.touch()
        assert_same(ranking.result(), umvc.rank(log))


def test_nothing_listens_beyond_loopback(spark):
    processes = [psutil.Process(), *psutil.Process().children(recursive=True)]
    sockets = [
        x
        for process in processes
        if process.status() != "zombie"
        for x in process.net_connections()
    ]
    addresses = {x.laddr.ip for x in sockets if x.status == psutil.CONN_LISTEN}
    assert addresses and addresses <= {"127.0.0.1", "::ffff:127.0.0.1", "::1"}
