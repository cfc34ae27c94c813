"""Paging, sorting and searching through the extension's comm, with no browser."""

from pathlib import Path
from typing import Any

import pytest
from lab_comm import LabComm

from kernel_client import Kernel, running

pytest_plugins = ["kernel_fixtures", "lab_fixtures"]


def show(comm: LabComm, code: str) -> str:
    """Runs code, and gives the handle of its result."""
    (result,) = comm.kernel.run(code).contents("execute_result")
    assert set(result["data"]) == {"text/plain", "text/html"}
    return str(result["metadata"]["nook"]["value"])


def page(comm: LabComm, value: str, **selection: Any) -> Any:
    return comm.ask("rows", **{"value": value, "start": 0, "count": 200, **selection})


def texts(rows: Any, column: int = 0) -> list[str | None]:
    return [row["cells"][column] and row["cells"][column]["text"] for row in rows["rows"]]


def test_only_a_page_with_the_extension_gets_handles(kernel: Kernel) -> None:
    def metadata(code: str) -> Any:
        return kernel.run(code).published[-1]["content"]["metadata"]

    assert metadata("1..1000") == {}
    comm = LabComm(kernel)
    assert metadata("1..1000")["nook"]["extent"] == "1,000 items"
    assert metadata("xs = 1..2000")["nook"]["extent"] == "2,000 items"
    assert metadata("display(1..3000);")["nook"]["extent"] == "3,000 items"
    assert metadata("[1, 2]") == metadata('html("not shown")') == {}
    comm.close()
    assert metadata("1..1000") == {}


def test_every_row_is_sorted_searched_and_paged(comm: LabComm) -> None:
    value = show(comm, 't = for i in 0..<5000 { { n = i * 7 % 5000, s = "Név ${i}" } }')
    rows = page(comm, value, sort="n", descending=True, start=4998)
    assert (texts(rows), rows["total"], rows["columns"]) == (["1", "0"], 5000, ["n", "s"])
    assert [row["label"] for row in rows["rows"]] == ["2143", "0"]
    rows = page(comm, value, search="NÉV 499", sort="s", descending=True)
    assert texts(rows, 1) == [f"Név {i}" for i in [*range(4999, 4989, -1), 499]]
    assert page(comm, value, search=".*")["total"] == 0


def test_a_column_of_any_kinds_sorts_with_nulls_last(comm: LabComm) -> None:
    rows = (
        '[{ a = null }, { a = "b" }, { z = 1 }, { a = 10 }, { a = [1] }, { a = 9.5 }, { a = "7" }]'
    )
    value = show(comm, rows + " + fill(5, { a = true })")
    rest = ["null", None]
    assert texts(page(comm, value, sort="a")) == [
        "9.5",
        "10",
        '"7"',
        '"b"',
        "[1]",
        *["true"] * 5,
        *rest,
    ]
    down = texts(page(comm, value, sort="a", descending=True))
    assert down == ["10", "9.5", '"b"', '"7"', *["true"] * 5, "[1]", *rest]


def test_nested_values_open_to_any_depth(comm: LabComm) -> None:
    value = show(
        comm,
        'deep = { end = repeat("é", 3000) }; for i in 1..60 { deep := { inner = deep } }; deep',
    )
    for _ in range(61):
        assert page(comm, value)["rows"][0]["cells"][0]["opens"]
        value = comm.ask("open", value=value, row=0, column=0)["value"]
    assert texts(page(comm, value)) == ["é" * 2000, "é" * 1000]


def test_an_heir_shows_what_it_inherits(comm: LabComm) -> None:
    value = show(comm, "base = { a = 1, b = 2 }; t = for i in 0..20 { extend base { b = i } }; t")
    heir = page(comm, comm.ask("open", value=value, row=5)["value"])
    assert [(row["label"], "inherited" in row) for row in heir["rows"]] == [
        ("b", False),
        ("a", True),
    ]
    assert texts(heir) == ["5", "1"]


def test_a_map_is_browsed_like_a_table(comm: LabComm) -> None:
    value = show(comm, "m = mapOf(); for i in 1..300 { m[i] = -i }; m")
    assert texts(page(comm, value, sort="value", count=2)) == ["300", "299"]


def test_a_query_is_browsed_by_its_engine(comm: LabComm) -> None:
    sql = "select range as n, 'no. ' || range as s, [range] as xs from range(1000000)"
    value = show(comm, f'fromSql("{sql}")')
    rows = page(comm, value, sort="n", descending=True, start=20, count=2)
    assert (texts(rows), rows["total"]) == (["999979", "999978"], 1_000_000)
    assert page(comm, value, search="NO. 99999")["total"] == 11
    inner = comm.ask("open", value=value, sort="n", row=7, column=2)["value"]
    assert texts(page(comm, inner)) == ["7"]


def test_a_changed_value_is_shown_as_it_is_now(comm: LabComm) -> None:
    value = show(comm, "rows = for n in 1..100 { { n = n } }")
    assert texts(page(comm, value, sort="n", count=1)) == ["1"]
    comm.kernel.run("rows[50].n = -1; for i in 1..40 { pop(rows) };")
    assert texts(page(comm, value, sort="n", count=1)) == ["-1"]
    assert page(comm, value, start=90, count=10)["start"] == 50


def test_a_vast_range_pages_but_is_not_sorted(comm: LabComm) -> None:
    value = show(comm, "0..<10**12")
    assert texts(page(comm, value, start=10**12 - 1)) == ["999999999999"]
    assert "50,000,000 rows" in page(comm, value, sort="item")["error"]


def test_a_search_can_be_interrupted(comm: LabComm) -> None:
    value = show(comm, 'fill(2_000_000, repeat("É", 100_000))')
    sent = comm.send("rows", value=value, start=0, count=1, search="absent")
    assert comm.kernel.next_published(sent)["msg_type"] == "status"
    comm.kernel.interrupt()
    (message,) = comm.kernel.until_idle(sent)
    assert message["content"]["data"]["error"].startswith("Interrupt")


@pytest.mark.parametrize(
    ("request_", "content", "said"),
    [
        (None, {}, "`request` is missing"),
        ("dance", {}, 'there is no request "dance"'),
        ("rows", {"value": 3}, "`value` must be a string"),
        ("rows", {"value": "old-1"}, "no longer kept"),
        ("page", {"cells": [1]}, "`cells` must be a list of objects"),
        ("prose", {"cells": [{"id": "a"}]}, "`text` is missing"),
    ],
)
def test_a_bad_request_gets_an_error(comm: LabComm, request_: str, content: Any, said: str) -> None:
    assert said in comm.ask(request_, **content)["error"]
    assert comm.kernel.run("6 * 7").result == "42"


def test_kept_values_are_freed_and_never_fill_the_heap(tmp_path: Path) -> None:
    with running(tmp_path, {"NOOK_JAVA_OPTS": "-Xmx128m"}) as kernel:
        comm = LabComm(kernel)
        values = [show(comm, "fill(4_000_000, 0)") for _ in range(20)]
        assert page(comm, values[0])["gone"]
        assert page(comm, values[-1])["total"] == 4_000_000
        comm.ask("release", values=values[-1:])
        assert page(comm, values[-1])["gone"]
