"""The engines. A test whose server is missing is skipped, unless servers are required."""

import os
from collections.abc import Iterator
from pathlib import Path

import pytest

from . import databases
from .databases import Engine, PostgreSql


def installed_at(place: Path | None, what: str) -> Path:
    if place is None:
        if os.environ.get("NOOK_REQUIRE_SERVERS") == "1":
            pytest.fail(f"NOOK_REQUIRE_SERVERS is set, but {what}")
        pytest.skip(what)
    return place


@pytest.fixture(scope="package")
def postgresql() -> Iterator[PostgreSql]:
    what = "the PostgreSQL tests need its server, version 15 or later (on Debian, `postgresql`)"
    with databases.postgresql(installed_at(databases.postgresql_programs(), what)) as server:
        yield server


@pytest.fixture(scope="package")
def spark(tmp_path_factory: pytest.TempPathFactory) -> Iterator[Engine]:
    what = "the Spark tests need pyspark: .venv/bin/pip install -r install/requirements/spark.txt"
    home = installed_at(databases.spark_home(), what)
    with databases.spark(home, tmp_path_factory.mktemp("spark")) as engine:
        yield engine


@pytest.fixture(params=["duckdb", "postgresql", "spark"])
def engine(request: pytest.FixtureRequest) -> Engine:
    if request.param == "duckdb":
        return databases.DUCKDB
    server = request.getfixturevalue(request.param)
    found: Engine = server.engine if request.param == "postgresql" else server
    return found
