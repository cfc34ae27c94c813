"""Completion and inspection. In each sample, ``¦`` marks the cursor."""

from typing import Any

import pytest

from kernel_client import Kernel

pytest_plugins = ["kernel_fixtures"]

SET_UP = """
calls = 0
// What is on its way.
parcel = { weight = 4, to = { city = "Oslo" }, "unit price" = 3 }
// The size of a rectangle.
function area(width, height = 1) { calls += 1; { size = width * height } }
"""


@pytest.fixture(scope="module", autouse=True)
def _set_up(kernel: Kernel) -> None:
    assert kernel.run(SET_UP).reply["status"] == "ok"
    (kernel.folder / "données").mkdir()
    (kernel.folder / "données" / "sales.csv").touch()


def ask(kernel: Kernel, msg_type: str, sample: str) -> dict[str, Any]:
    return kernel.request(msg_type, code=sample.replace("¦", ""), cursor_pos=sample.index("¦"))


@pytest.mark.parametrize(
    ("sample", "completed", "kind"),
    [
        ("parc¦", "parcel", "variable"),
        ("whil¦", "while", "keyword"),
        ("toUpp¦(x)", "toUpperCase(x)", "function"),
        ("f([parcel.to.ci¦", "f([parcel.to.city", "property"),
        ("with parcel {\n  wei¦", "with parcel {\n  weight", "property"),
        ("area(2, hei¦", "area(2, height = ", "parameter"),
        ('parcel["un¦"]', 'parcel["unit price"]', "key"),
        ('readCsv("données/s¦', 'readCsv("données/sales.csv', "path"),
        ('"🙂🙂" + parcel.wei¦ + "🙂"', '"🙂🙂" + parcel.weight + "🙂"', "property"),
    ],
)
def test_completion(kernel: Kernel, sample: str, completed: str, kind: str) -> None:
    reply = ask(kernel, "complete_request", sample)
    code, start, end = sample.replace("¦", ""), reply["cursor_start"], reply["cursor_end"]
    (match,) = reply["matches"]
    assert code[:start] + match + code[end:] == completed
    (item,) = reply["metadata"]["_jupyter_types_experimental"]
    assert (item["start"], item["end"], item["text"], item["type"]) == (start, end, match, kind)


@pytest.mark.parametrize(("cursor", "end"), [(-5, 0), (99, 4), (10**30, 4)])
def test_a_cursor_outside_the_code_is_clipped(kernel: Kernel, cursor: int, end: int) -> None:
    assert kernel.request("complete_request", code="parc", cursor_pos=cursor)["cursor_end"] == end


def test_inspecting_a_value_gives_its_table(kernel: Kernel) -> None:
    data = ask(kernel, "inspect_request", '"🙂🙂🙂🙂" + par¦cel')["data"]
    assert data["text/plain"].startswith("parcel: scope\n\nWhat is on its way.\n\n{")
    assert "<table" in data["text/html"]
    assert "Oslo" in data["text/html"]


@pytest.mark.parametrize("sample", ["ar¦ea", "if x { area(1, ¦"])
def test_inspecting_a_function_gives_signature_comment_and_source(
    kernel: Kernel, sample: str
) -> None:
    signature, doc, source = ask(kernel, "inspect_request", sample)["data"]["text/plain"].split(
        "\n\n"
    )
    assert signature.startswith("function area(width, height")
    assert doc == "The size of a rectangle."
    assert source == SET_UP.splitlines()[-1]


def test_inspecting_the_library_gives_an_example(kernel: Kernel) -> None:
    text = ask(kernel, "inspect_request", "sortBy(¦")["data"]["text/plain"]
    assert text.startswith("function sortBy(xs, f, descending = false)")
    assert "Example:" in text


def test_neither_runs_code(kernel: Kernel) -> None:
    assert ask(kernel, "complete_request", "area(1).si¦")["matches"] == []
    reply = ask(kernel, "inspect_request", "area(1).size¦")
    assert reply == {"status": "ok", "found": False, "data": {}, "metadata": {}}
    assert kernel.run("calls").result == "0"
