"""The kinds of session, of which `--session` chooses one."""

import os
import socket
import subprocess
import time
from collections.abc import Iterator
from pathlib import Path

import pyspark
import pytest
from pyspark.sql import SparkSession

import distributary

KINDS = ["classic", "connect-jar-on-server", "connect-jar-sent"]
os.environ["SPARK_LOCAL_IP"] = "127.0.0.1"


def pytest_addoption(parser: pytest.Parser) -> None:
    parser.addoption("--session", choices=KINDS, default="classic")


def free_port() -> int:
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


def wait_for(port: int, server: subprocess.Popen[bytes]) -> None:
    for _ in range(240):
        assert server.poll() is None, "The Connect server has ended. See its log."
        with socket.socket() as probe:
            if probe.connect_ex(("127.0.0.1", port)) == 0:
                return
        time.sleep(0.5)
    pytest.fail("The Connect server did not start.")


@pytest.fixture(scope="session")
def ui_port() -> int:
    return free_port()


@pytest.fixture(scope="session")
def remote(
    request: pytest.FixtureRequest, tmp_path_factory: pytest.TempPathFactory, ui_port: int
) -> Iterator[str | None]:
    """A Connect server whose two executors are processes of their own."""
    kind = request.config.getoption("--session")
    if kind == "classic":
        yield None
        return
    # The server of Spark 3.5 would listen on every interface.
    assert int(pyspark.__version__.split(".")[0]) >= 4
    folder, port = tmp_path_factory.mktemp("server"), free_port()
    home = Path(pyspark.__file__).parent
    work = folder / "spark"
    work.mkdir()
    for name in ("bin", "jars", "python"):
        (work / name).symlink_to(home / name)
    (work / "RELEASE").touch()
    command = [
        *(work / "bin/spark-submit", "--master", "local-cluster[2,1,1024]"),
        *("--class", "org.apache.spark.sql.connect.service.SparkConnectServer"),
        *("--conf", "spark.connect.grpc.binding.address=127.0.0.1"),
        *("--conf", f"spark.connect.grpc.binding.port={port}"),
        *("--conf", f"spark.ui.port={ui_port}"),
        *("--conf", "spark.sql.shuffle.partitions=2"),
        *(["--jars", distributary.jar_path()] if kind == "connect-jar-on-server" else []),
        "spark-internal",
    ]
    environment = os.environ | {"SPARK_HOME": str(work), "SPARK_SCALA_VERSION": "2.13"}
    with (folder / "log").open("w") as log:
        server = subprocess.Popen(command, cwd=folder, env=environment, stdout=log, stderr=log)
    try:
        wait_for(port, server)
        yield f"sc://127.0.0.1:{port}"
    finally:
        server.terminate()
        server.wait()


@pytest.fixture(scope="session")
def spark(
    remote: str | None, tmp_path_factory: pytest.TempPathFactory, ui_port: int
) -> Iterator[SparkSession]:
    if remote:
        session = SparkSession.builder.remote(remote).create()
    else:
        session = (
            SparkSession.builder.master("local[2]")
            .config("spark.jars", distributary.jar_path())
            .config("spark.ui.port", ui_port)
            .config("spark.sql.shuffle.partitions", 2)
            .config("spark.sql.warehouse.dir", str(tmp_path_factory.mktemp("warehouse")))
            .getOrCreate()
        )
    yield session
    session.stop()
