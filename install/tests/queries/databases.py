"""Starts PostgreSQL and Spark on loopback, each in a folder of its own."""

import contextlib
import importlib.util
import os
import shutil
import socket
import subprocess
import tempfile
import time
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from commands import PATIENCE

PASSWORD = "correct horse"
HIVE_DRIVER = "maven:org.apache.hive:hive-jdbc:4.1.0:standalone?transitive=false"


@dataclass(frozen=True)
class Engine:
    name: str
    # Nook code that sets `db`.
    connect: str


DUCKDB = Engine("DuckDB", 'db = connect("duckdb:")\n')


def free_port() -> int:
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return int(probe.getsockname()[1])


def postgresql_programs() -> Path | None:
    """Debian keeps them off the PATH."""
    on_path = shutil.which("pg_ctl")
    found = [Path(on_path)] if on_path else sorted(Path("/usr/lib/postgresql").glob("*/bin/pg_ctl"))
    return found[-1].parent if found else None


class PostgreSql:
    def __init__(self, programs: Path, folder: Path) -> None:
        self.programs = programs
        self.folder = folder
        self.port = free_port()
        self.url = f"postgresql://127.0.0.1:{self.port}/postgres"
        self.engine = Engine("PostgreSQL", f'db = connect("{self.url}", "nook", "{PASSWORD}")\n')
        # The server refuses to run as root.
        self.user = "nobody" if os.geteuid() == 0 else None
        (folder / "password").write_text(PASSWORD)
        if self.user:
            shutil.chown(folder, self.user)
        options = ["-U", "nook", "--pwfile=password", "-A", "scram-sha-256", "--no-sync"]
        # A linguistic order, as most servers have, is not Nook's.
        order = ["-E", "UTF8", "--locale=C", "--locale-provider=icu", "--icu-locale=en"]
        self.run("initdb", *options, *order)

    def run(self, program: str, *arguments: str) -> None:
        command = [str(self.programs / program), "-D", "data", *arguments]
        done = subprocess.run(command, cwd=self.folder, user=self.user, capture_output=True)
        assert done.returncode == 0, done.stdout + done.stderr

    def start(self) -> None:
        options = f"-p {self.port} -h 127.0.0.1 -k '' -c fsync=off -c jit=off"
        self.run("pg_ctl", "-o", options, "-l", "log", "--wait", "start")

    def crash(self) -> None:
        self.run("pg_ctl", "-m", "immediate", "--wait", "stop")


@contextlib.contextmanager
def postgresql(programs: Path) -> Iterator[PostgreSql]:
    with tempfile.TemporaryDirectory(prefix="nook-postgresql-") as folder:
        server = PostgreSql(programs, Path(folder))
        server.start()
        try:
            yield server
        finally:
            server.crash()


def spark_home() -> Path | None:
    found = importlib.util.find_spec("pyspark")
    return Path(found.origin).parent if found and found.origin else None


@contextlib.contextmanager
def spark(home: Path, folder: Path) -> Iterator[Engine]:
    """A Thrift server that is set up for many small queries on one core."""
    port = free_port()
    settings = {
        "spark.ui.enabled": "false",
        "spark.sql.shuffle.partitions": "1",
        "spark.sql.adaptive.enabled": "false",
        # The parser's cache has no limit otherwise, and these queries make it outgrow the heap.
        "spark.sql.parser.manageParserCaches": "true",
        "spark.sql.parser.parserDfaCacheFlushRatio": "20",
        "spark.sql.codegen.wholeStage": "false",
        "spark.sql.codegen.factoryMode": "NO_CODEGEN",
        "spark.hadoop.hive.server2.thrift.bind.host": "127.0.0.1",
        "spark.hadoop.hive.server2.thrift.port": str(port),
        "spark.hadoop.hive.exec.scratchdir": str(folder / "scratch"),
    }
    command = [
        str(home / "bin" / "spark-submit"),
        "--master=local[1]",
        "--driver-memory=2g",
        "--driver-java-options=-XX:TieredStopAtLevel=1 -XX:+UseSerialGC",
        *(f"--conf={name}={value}" for name, value in settings.items()),
        "--class=org.apache.spark.sql.hive.thriftserver.HiveThriftServer2",
        "spark-internal",
    ]
    environment = {**os.environ, "SPARK_HOME": str(home), "SPARK_LOCAL_IP": "127.0.0.1"}
    log = folder / "log"
    with log.open("wb") as file:
        server = subprocess.Popen(command, cwd=folder, env=environment, stdout=file, stderr=file)
    try:
        deadline = time.monotonic() + 2 * PATIENCE
        while True:
            assert server.poll() is None, log.read_text()
            assert time.monotonic() < deadline, log.read_text()
            with contextlib.suppress(OSError), socket.create_connection(("127.0.0.1", port)):
                break
            time.sleep(0.2)
        url = f"jdbc:hive2://127.0.0.1:{port}"
        yield Engine("Spark", f'import "{HIVE_DRIVER}"\ndb = connect("{url}")\n')
    finally:
        server.kill()
        server.wait()
