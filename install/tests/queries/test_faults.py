"""Whatever goes wrong, the error is clear, the root is intact and the next query works."""

import sys
from collections.abc import Iterator
from pathlib import Path

import psutil
import pytest

from commands import Command
from kernel_client import Answer, Kernel, running

from .databases import PASSWORD, Engine, PostgreSql

ENDLESS = {
    "DuckDB": "select count(*) as n from range(1000000000000) where hash(range) = 7",
    "PostgreSQL": "select 1 as n from pg_sleep(600)",
    "Spark": "select count(*) as n from range(1000000000000) where xxhash64(id) = 7",
}


@pytest.fixture
def kernel(tmp_path: Path) -> Iterator[Kernel]:
    with running(tmp_path, {"NOOK_JAVA_OPTS": "-Xmx256m"}) as started:
        started.run("kept = [1, 2]")
        yield started
        assert started.run("kept").result == "[1, 2]"


def error(answer: Answer) -> str:
    assert answer.reply["status"] == "error", answer.reply
    report = "\n".join(answer.reply["traceback"])
    assert "java." not in report
    return f"{answer.reply['ename']}: {answer.reply['evalue']}\n{report}"


def test_an_interrupt_stops_a_query_that_shows_progress(kernel: Kernel, engine: Engine) -> None:
    assert kernel.run(engine.connect).reply["status"] == "ok"
    sent = kernel.submit(f'db.sql("{ENDLESS[engine.name]}") | collect')
    while (message := kernel.next_published(sent))["msg_type"] != "display_data":
        assert message["msg_type"] != "error", message
    assert message["content"]["data"]["text/plain"].startswith(engine.name)
    kernel.interrupt()
    assert error(kernel.finish(sent)).startswith("Interrupted")
    assert kernel.run('len(db.sql("select 1 as n"))').result == "1"


def test_a_wrong_password_is_told_and_never_shown(kernel: Kernel, postgresql: PostgreSql) -> None:
    url = postgresql.url
    for call in (
        f'connect("{url}", "nook", "hunter2")',
        f'connect("{url}?user=nook&password=hunter3")',
        f'connect("{url.replace("//", "//nook:hunter4@")}")',
    ):
        report = error(kernel.run(call))
        assert report.startswith(f'IOError: cannot connect to "jdbc:{url}')
        assert "the user or the password is wrong" in report
        assert "hunter" not in report + kernel.log
    kernel.run(f'db = connect("{url}?user=nook&password={PASSWORD.replace(" ", "%20")}")')
    assert kernel.run("db").result == f'database("jdbc:{url}?user=nook")'


def test_a_saved_query_runs_again_once_there_is_a_connection(
    nook: Command, postgresql: PostgreSql
) -> None:
    queries = '[db.sql("select 1 as n"), fromSql("from t", { t = [{ n = 2 }] }) | sortBy("n")]'
    nook.output("-e", f'{postgresql.engine.connect}writeValue({queries}, "saved")')
    assert b"horse" not in (nook.folder / "saved").read_bytes()
    program = '[a, b] = readValue("saved")\ntry { len(a) } catch e { print(e.kind) }\n'
    program += postgresql.engine.connect + "print(collect(a), collect(b))"
    assert nook.output("-e", program) == "IOError\n[{ n = 1 }] [{ n = 2 }]\n"


def test_a_server_that_goes_away(kernel: Kernel, postgresql: PostgreSql) -> None:
    kernel.run(postgresql.engine.connect + 'db.write([{ n = 1 }], "survivor")')
    slow = f'db.sql("{ENDLESS["PostgreSQL"]}")'
    sent = kernel.submit(f'db.write({slow}, "survivor", replace = true)')
    while (message := kernel.next_published(sent))["msg_type"] != "display_data":
        assert message["msg_type"] != "error", message
    postgresql.crash()
    try:
        assert "IOError: the connection to PostgreSQL was lost" in error(kernel.finish(sent))
        assert "IOError: cannot connect" in error(kernel.run('db.table("survivor")'))
    finally:
        postgresql.start()
    assert kernel.run('db.table("survivor") | collect').result == "[{ n = 1 }]"
    assert kernel.run('db.tables() | filter(#{ "nook_" in this })').result == "[]"


def test_a_server_with_no_room(kernel: Kernel, postgresql: PostgreSql) -> None:
    kernel.run(postgresql.engine.connect + 'db.write([{ n = 1 }], "roomy")')
    kernel.run('db.execute("set temp_file_limit = 64; set work_mem = 64")')
    large = 'db.sql("select generate_series(1, 200000) as n") | sortBy("n")'
    report = error(kernel.run(f'db.write({large}, "roomy", replace = true)'))
    assert "IOError: PostgreSQL has no room left" in report
    assert kernel.run('db.table("roomy") | collect').result == "[{ n = 1 }]"


@pytest.mark.skipif(sys.platform != "linux", reason="it limits a running process's files")
def test_a_full_disk(kernel: Kernel) -> None:
    kernel.run("""
        large = fromSql("select hash(range) % 1000000007 as n from range(2000000)")
        db = connect("duckdb:a.duckdb")
        [{ n = 1 }] | writeParquet("a.parquet"); [{ n = 1 }] | writeCsv("a.csv")
        db.write([{ n = 1 }], "a")
    """)
    files = set(kernel.folder.glob("*"))
    limit = kernel.process.rlimit(psutil.RLIMIT_FSIZE)
    kernel.process.rlimit(psutil.RLIMIT_FSIZE, (2**20, limit[1]))
    for write in (
        'writeParquet(large, "a.parquet")',
        'writeCsv(large, "a.csv")',
        'db.write(large, "a", replace = true)',
    ):
        report = error(kernel.run(write))
        assert report.startswith("IOError"), report
        assert "room" in report
    kernel.process.rlimit(psutil.RLIMIT_FSIZE, limit)
    old = '[readParquet("a.parquet"), readCsv("a.csv"), collect(db.table("a"))] | unique'
    assert kernel.run(old).result == "[[{ n = 1 }]]"
    assert not [file for file in set(kernel.folder.glob("*")) - files if file.suffix == ".tmp"]


def test_more_rows_than_the_heap_holds(kernel: Kernel) -> None:
    kernel.run('fromSql("select range as n from range(8000000)") | writeParquet("a.parquet")')
    report = error(kernel.run('readParquet("a.parquet")'))
    assert report.startswith("MemoryError")
    assert "`summarize`" in report
    summary = 'scan("a.parquet") | summarize(#{ n = sum(n) }) | collect'
    assert kernel.run(summary).result == "[{ n = 31999996000000 }]"


def test_an_error_after_many_rows_is_not_an_early_end(kernel: Kernel) -> None:
    query = 'fromSql("select range - 300000 as n from range(400000)") | derive(#{ n = 1 / n })'
    assert "ArithmeticError: division by zero" in error(kernel.run(f"collect({query})"))


def test_a_query_shows_its_first_rows_and_completes_its_columns(kernel: Kernel) -> None:
    made = kernel.run(
        "q = fromSql(\"select '<b>' as city, range as amount from range(1e12::long)\")"
    )
    assert "query(city: string, amount: integer)" in made.result
    (shown,) = kernel.run("q").contents("execute_result")
    caption = "query on DuckDB, first 10 rows (city: string, amount: integer)"
    assert shown["data"]["text/plain"].startswith(caption + '\n[\n  { city = "<b>", amount = 0 }')
    assert caption in shown["data"]["text/html"]
    assert shown["data"]["text/html"].count("&lt;b&gt;") == 10
    for code in ("q | filter(#{ amo", 'q | select("amo'):
        assert (
            "amount"
            in kernel.request("complete_request", code=code, cursor_pos=len(code))["matches"]
        )
    assert kernel.run('(q | take(5) | plot(y = "amount")).kind').result == '"plot"'
    assert "TypeError" in error(kernel.run("q | derive(#{ a = input() })"))
