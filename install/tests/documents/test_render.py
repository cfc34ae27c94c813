"""`nook render`, and `.qmd` files under the other commands."""

import base64
import json
import re
import signal
from pathlib import Path
from typing import IO

import nbformat
import pytest
from playwright.sync_api import sync_playwright

from commands import Command, finish, write_notebook

NOTEBOOKS = Path(__file__).resolve().parents[3] / "notebooks"
REPORT = """---
title: Sums
jupyter: nook
---

```{nook}
#| echo: false
export n = int(readText("n.txt"))
print("ran")
```

```{nook}
#| eval: false
nope
```

Twice that is `{nook} 2 * n`.

```{nook}
//| error: true
plot([1, n]) | display
throw "on purpose"
```
"""


@pytest.fixture
def report(tmp_path: Path) -> Path:
    path = tmp_path / "in" / "sums.qmd"
    path.parent.mkdir()
    path.write_text(REPORT)
    path.with_name("n.txt").write_text("21")
    return path


def test_each_format_is_written_and_is_the_same_each_time(nook: Command, report: Path) -> None:
    nook.output("render", report)
    nook.output("render", "in/sums.qmd", "-o", "out/again.html")
    page = report.with_suffix(".html").read_text()
    assert "Twice that is 42." in page
    assert page == (nook.folder / "out" / "again.html").read_text()
    nook.output("render", report, "--to", "md")
    (chart,) = re.findall(r"\]\((.*\.svg)\)", report.with_suffix(".md").read_text())
    assert (report.parent / chart).read_text().startswith("<svg")


def test_a_rendered_notebook_is_valid_and_can_be_checked(nook: Command, report: Path) -> None:
    path = report.with_suffix(".ipynb")
    nook.output("render", report, "-o", path)
    notebook = nbformat.read(path, as_version=4)
    nbformat.validate(notebook)
    assert " ".join(cell.cell_type for cell in notebook.cells) == "raw code code markdown code"
    (saved,) = notebook.cells[3].metadata.user_expressions
    assert saved.result.data == {"text/plain": "42"}
    nook.output("render", "--check", path)
    report.with_name("n.txt").write_text("22")
    status, _, said = nook.run("render", "--check", path)
    assert status == 1
    assert "sums.ipynb, cell 4: the value of `2 * n`\n    stored: 42\n    fresh:  44" in said
    assert "sums.ipynb, cell 5: output 1" in said


@pytest.mark.parametrize("name", ["tour", "importing", "penguins"])
def test_a_fresh_run_gives_what_the_kernel_stored(nook: Command, name: str) -> None:
    nook.output("render", "--check", NOTEBOOKS / f"{name}.ipynb")


def test_an_error_names_its_cell_and_leaves_the_old_page(nook: Command, tmp_path: Path) -> None:
    path = write_notebook(tmp_path / "a.ipynb", "", "function f() { nope }", "f()")
    (tmp_path / "a.html").write_text("old")
    status, _, said = nook.run("render", path)
    assert (status, (tmp_path / "a.html").read_text()) == (1, "old")
    assert "at a.ipynb, cell 2, line 1" in said
    assert "called from a.ipynb, cell 3, line 1" in said


def test_attachments_and_awkward_names(nook: Command, tmp_path: Path) -> None:
    path = write_notebook(tmp_path / "a&b é.ipynb")
    notebook = json.loads(path.read_text())
    png = base64.b64encode(b"picture").decode()
    cell = {"cell_type": "markdown", "metadata": {}, "source": "![](attachment:p.png)"}
    notebook["cells"] = [cell | {"attachments": {"p.png": {"image/png": png}}}]
    path.write_text(json.dumps(notebook))
    nook.output("render", path)
    page = path.with_suffix(".html").read_text()
    assert "<title>a&amp;b é.ipynb</title>" in page
    assert f"data:image/png;base64,{png}" in page


@pytest.mark.parametrize(
    ("words", "complaint"),
    [
        ("a.md --to md", "would overwrite"),
        ("a.md -o ./a.md", "would overwrite"),
        ("a.md --to pdf", "takes html, md or ipynb"),
        ("a.md --check", "stores no outputs"),
    ],
)
def test_wrong_command_lines(nook: Command, words: str, complaint: str) -> None:
    (nook.folder / "a.md").write_text("mine")
    status, _, said = nook.run("render", *words.split())
    assert (status, (nook.folder / "a.md").read_text()) == (2, "mine")
    assert complaint in said


def until_watching(stream: IO[bytes] | None) -> str:
    assert stream is not None
    said = ""
    while "Watching" not in said:
        line = stream.readline().decode()
        assert line, said
        said += line
    return said


def test_watch_follows_the_document_its_modules_and_its_data(nook: Command, report: Path) -> None:
    main = report.with_name("main.md")
    main.write_text('```nook\nimport { n } from "./sums.qmd"\n```\nIt is `{nook} n`.\n')
    page = main.with_suffix(".html")
    process = nook.start("render", "--watch", main)
    try:
        until_watching(process.stderr)
        report.with_name("n.txt").write_text("500")
        until_watching(process.stderr)
        assert "It is 500." in page.read_text()
        report.write_text(REPORT.replace("int(", "nope("))
        assert "NameError" in until_watching(process.stderr)
        assert "It is 500." in page.read_text()
        main.write_text("Mended.")
        until_watching(process.stderr)
        assert "Mended." in page.read_text()
    finally:
        process.send_signal(signal.SIGINT)
    assert finish(process)[0] == 130


def test_only_test_and_check_look_at_prose(nook: Command, report: Path) -> None:
    nook.output("test", "in")
    nook.output("check", "in")
    report.write_text(REPORT.replace("2 * n", "2 * nope"))
    assert nook.output("run", report).startswith("ran\n")
    status, tap, _ = nook.run("test", report)
    assert status == 1
    assert "sums.qmd, line 17" in tap
    report.write_text(REPORT.replace("2 * n", "2 *"))
    status, out, err = nook.run("check", report)
    assert status == 1
    assert "sums.qmd, line 17" in out + err


def test_the_penguins_report_in_a_browser(nook: Command, chromium: str) -> None:
    nook.output("render", NOTEBOOKS / "penguins.ipynb", "-o", nook.folder)
    address = (nook.folder / "penguins.html").as_uri()
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=chromium)
        page = browser.new_context(offline=True, viewport={"width": 375, "height": 700}).new_page()
        asked: list[str] = []
        page.on("request", lambda request: asked.append(request.url))
        page.goto(address)
        assert [url for url in asked if not url.startswith("data:")] == [address]
        assert "recorded 344 penguins of 3 species" in page.inner_text("main")
        assert page.evaluate("document.documentElement.scrollWidth") <= 375
        assert page.evaluate("[...document.images].filter(i => i.naturalWidth).length") == 3
        assert page.evaluate(
            "[...document.querySelectorAll('a[href^=\"#\"]')].every("
            "a => document.getElementById(a.getAttribute('href').slice(1)))"
        )
        background = "getComputedStyle(document.documentElement).backgroundColor"
        light = page.evaluate(background)
        page.emulate_media(color_scheme="dark")
        assert page.evaluate(background) != light
        page.emulate_media(media="print")
        assert page.evaluate(background) == light
        assert page.pdf().startswith(b"%PDF")
