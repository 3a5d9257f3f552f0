"""A standalone Spark with a master and two worker processes, all on loopback."""

import contextlib
import os
import socket
import subprocess
import sys
import time
from pathlib import Path

import psutil
import pyspark
import pytest
from pyspark.sql import SparkSession

HOST = "127.0.0.1"


def free_port():
    with socket.create_server((HOST, 0)) as server:
        return server.getsockname()[1]


def wait_for(condition, what):
    deadline = time.monotonic() + 180
    while not condition():
        assert time.monotonic() < deadline, f"waited in vain for {what}"
        time.sleep(0.2)


def kill(process):
    """Kills it with all that it started, as the loss of its machine would."""
    if process.poll() is None:
        for child in [process, *psutil.Process(process.pid).children(recursive=True)]:
            with contextlib.suppress(psutil.NoSuchProcess):
                child.kill()
        process.wait()


class Cluster:
    def __init__(self, folder):
        self.folder = folder
        self.processes = []
        port = free_port()
        self.url = f"spark://{HOST}:{port}"
        self._start("master.Master", "I have been elected leader", "--port", port)

    def add_worker(self):
        limits = ["--cores", 1, "--memory", "1g", "--work-dir", self.folder / "work"]
        return self._start("worker.Worker", "Successfully registered", *limits, self.url)

    def _start(self, role, ready, *arguments):
        log = self.folder / f"{len(self.processes)}.log"
        launcher = Path(pyspark.__file__).parent / "bin/spark-class"
        command = [launcher, f"org.apache.spark.deploy.{role}", "--host", HOST]
        command += ["--webui-port", free_port(), *arguments]
        with log.open("w") as output:
            process = subprocess.Popen(list(map(str, command)), stdout=output, stderr=output)
        self.processes.append(process)
        wait_for(lambda: ready in log.read_text() or process.poll() is not None, role)
        assert process.poll() is None, log.read_text()
        return process

    def options(self):
        return {
            "spark.master": self.url,
            "spark.driver.host": HOST,
            "spark.driver.bindAddress": HOST,
            "spark.ui.enabled": "false",
            "spark.ui.showConsoleProgress": "false",
            "spark.sql.shuffle.partitions": "4",
            "spark.sql.warehouse.dir": str(self.folder / "warehouse"),
            # Times must not follow the session's zone.
            "spark.sql.session.timeZone": "America/Chicago",
        }


@pytest.fixture(scope="session")
def cluster(tmp_path_factory):
    folder = tmp_path_factory.mktemp("spark")
    os.environ.update(
        SPARK_HOME=str(Path(pyspark.__file__).parent),
        SPARK_LOCAL_IP=HOST,
        SPARK_LOCAL_DIRS=str(folder),
        SPARK_MASTER_OPTS="-Dspark.master.rest.enabled=false",
        PYSPARK_PYTHON=sys.executable,
    )
    cluster = Cluster(folder)
    try:
        cluster.add_worker()
        cluster.add_worker()
        yield cluster
    finally:
        for process in cluster.processes:
            kill(process)


@pytest.fixture(scope="session")
def spark(cluster):
    with SparkSession.builder.config(map=cluster.options()).getOrCreate() as session:
        status = session.sparkContext._jsc.sc().statusTracker()
        wait_for(lambda: len(status.getExecutorInfos()) == 3, "the driver and two executors")
        yield session
