"""The extension in real JupyterLab and Notebook. Set NOOK_SCREENSHOTS to a folder to look too."""

import os
import re
from collections.abc import Iterator
from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import Any

import nbformat
import psutil
import pytest
from jupyter_client.blocking.client import BlockingKernelClient
from playwright.sync_api import Browser, Locator, Page, expect

from frontends import (
    PATIENCE_SECONDS,
    OpenNotebook,
    Server,
    chromium_browser,
    finished,
    serve,
    wait_until,
)

pytest_plugins = ["lab_fixtures"]

both_front_ends = pytest.mark.parametrize("front_end", ["lab", "notebook"])


@pytest.fixture(scope="module")
def browser(chromium: str) -> Iterator[Browser]:
    with chromium_browser(chromium) as launched:
        yield launched


@pytest.fixture(scope="module")
def server(
    chromium: str, extension: Path, tmp_path_factory: pytest.TempPathFactory
) -> Iterator[Server]:
    with serve(tmp_path_factory.mktemp("server"), extension / "dist") as running:
        yield running


@pytest.fixture
def page(browser: Browser, server: Server) -> Iterator[Page]:
    opened = browser.new_page(viewport={"width": 1200, "height": 1300})
    opened.set_default_timeout(PATIENCE_SECONDS * 1000)
    faults: list[str] = []
    opened.on("console", lambda line: faults.append(line.text) if "Nook:" in line.text else None)
    opened.on(
        "pageerror",
        lambda error: faults.append(str(error.stack)) if "nook-lab" in str(error.stack) else None,
    )
    yield opened
    look(opened, "last")
    opened.close()
    server.stop_kernels()
    assert faults == []


def write(server: Server, name: str, *cells: str, kernel: str = "nook") -> str:
    """Cells that start with "md " are Markdown."""
    v4 = nbformat.v4
    made = [v4.new_markdown_cell(c[3:]) if c[:3] == "md " else v4.new_code_cell(c) for c in cells]
    spec = {"name": kernel, "language": kernel.rstrip("3"), "display_name": kernel}
    nbformat.write(v4.new_notebook(cells=made, metadata={"kernelspec": spec}), server.folder / name)
    return name


def look(page: Page, name: str) -> None:
    if folder := os.environ.get("NOOK_SCREENSHOTS"):
        page.screenshot(path=Path(folder, f"{name}.png"))


def look_in_both_themes(notebook: OpenNotebook, name: str) -> None:
    if "NOOK_SCREENSHOTS" in os.environ:
        for theme in ("Dark", "Light"):
            notebook.use_theme(theme)
            look(notebook.page, f"{name}-{theme}")


def run_all(notebook: OpenNotebook) -> None:
    notebook.choose("Run", "Run All Cells")
    finished(notebook.page.locator(".jp-CodeCell").last)


def edit(cell: Locator, code: str, run: bool = False) -> None:
    cell.locator(".cm-content").click()
    cell.page.keyboard.press("Control+a")
    cell.page.keyboard.insert_text(code)
    if run:
        cell.page.keyboard.press("Control+Enter")


def saved(notebook: OpenNotebook, server: Server, name: str) -> Any:
    with notebook.page.expect_response(
        lambda r: r.request.method == "PUT" and f"contents/{name}" in r.url
    ):
        notebook.page.keyboard.press("Control+s")
    return nbformat.read(server.folder / name, 4)


def colour(place: Locator, text: str) -> str:
    return str(place.get_by_text(text, exact=True).first.evaluate("e => getComputedStyle(e).color"))


@both_front_ends
def test_stale_cells_are_marked_and_run(page: Page, server: Server, front_end: str) -> None:
    cells = [
        "rate = 2;",
        "other = 1;",
        "cost = 60 / rate;",
        "md It is `{nook} cost`.",
        '"${cost} kr"',
    ]
    name = write(server, f"stale-{front_end}.ipynb", *cells)
    notebook = OpenNotebook(page, server, name, front_end)
    first, other, cost, prose, last = (notebook.cells.nth(i) for i in range(5))
    marks = page.locator(".nook-stale-label")
    run_all(notebook)
    expect(prose.locator("p")).to_have_text("It is 30.0.")

    edit(first, "rate = 3;")
    expect(marks).to_have_text(["edited", "stale", "stale"])
    expect(cost).to_contain_text("rate comes from In [1], which was edited")
    expect(prose.locator(".nook-inline")).to_have_attribute("data-state", "stale")
    look_in_both_themes(notebook, f"stale-{front_end}")
    page.get_by_role("button", name="Run 3 stale cells").click()
    expect(last.locator(".jp-OutputArea")).to_contain_text("20.0 kr")
    expect(marks).to_have_count(0)
    expect(prose.locator("p")).to_have_text("It is 20.0.")
    expect(other.locator(".jp-InputPrompt")).to_have_text("[2]:")

    edit(first, "rate = null;")
    notebook.choose("Run", "Run Stale Cells")
    expect(cost).to_contain_text("TypeError")
    expect(last).to_contain_text("cost comes from In [9], which failed")
    expect(last.locator(".jp-InputPrompt")).to_have_text("[7]:")

    page.get_by_role("switch", name="Auto").click()
    edit(other, "other = 'half typed")
    edit(first, "rate = 4;", run=True)
    expect(last.locator(".jp-OutputArea")).to_contain_text("15.0 kr")
    expect(marks).to_have_text(["edited"])
    assert saved(notebook, server, name).metadata.nook == {"runStale": True}

    page.reload()
    expect(page.get_by_role("switch", name="Auto")).to_be_checked()
    expect(marks).to_have_text(["edited"])


@both_front_ends
def test_a_million_rows_are_sorted_and_paged(page: Page, server: Server, front_end: str) -> None:
    code = (
        "rows = for i in 0..<1_000_000 {\n"
        '  { n = i * 7 % 1_000_000, note = "<b>$x$ ${i}</b>", to = { city = { is = "Oslo" } } }\n}'
    )
    name = write(server, f"large-{front_end}.ipynb", code)
    notebook = OpenNotebook(page, server, name, front_end)
    run_all(notebook)
    browse = page.get_by_role("button", name="Browse 1,000,000 rows")
    browse.click()
    table = page.locator(".nook-browser")
    first = table.locator("tbody tr").first.locator("td").first
    for order in ("ascending", "descending"):
        table.get_by_role("button", name=re.compile("^n( ▲)?$")).click()
        expect(table.locator(f"[aria-sort={order}]")).to_be_visible()
    expect(first).to_have_text("999999")
    table.get_by_role("button", name="Next page").click()
    expect(first).to_have_text("999979")
    look_in_both_themes(notebook, f"large-{front_end}")
    table.get_by_role("button", name="Last page").click()
    expect(table.get_by_role("status")).to_have_text("to 1,000,000 of 1,000,000")
    table.get_by_role("searchbox").press_sequentially("x$ 777777</B")
    expect(table.locator("tbody td")).to_contain_text(["444439", "<b>$x$ 777777</b>"])
    expect(table.locator("b, mjx-container")).to_have_count(0)
    for inside in ("city", '"Oslo"'):
        table.locator(".nook-opens").click()
        expect(table.locator("tbody tr")).to_contain_text([inside])
        expect(table.locator("thead")).to_have_text("value")
    expect(table.locator(".nook-opens")).to_have_count(0)
    table.get_by_role("button", name="1,000,000 rows").click()
    expect(first).to_have_text("444439")

    (output,) = saved(notebook, server, name).cells[0].outputs
    assert set(output.data) == {"text/plain", "text/html"}
    sent: list[str] = []
    page.on(
        "websocket", lambda socket: socket.on("framesent", lambda frame: sent.append(str(frame)))
    )
    page.reload()
    browse.click()
    expect(first).to_have_text("0")
    edit(notebook.cells.first, "1..1000", run=True)
    released = f'"release","values":["{output.metadata.nook.value}"]'
    wait_until(lambda: page.evaluate("1") and any(released in frame for frame in sent), "not freed")

    page.get_by_role("button", name="Browse 1,000 items").click()
    expect(first).to_have_text("1")
    notebook.restart()
    expect(page.locator(".nook-browser, .nook-browse")).to_have_count(0)
    expect(page.locator(".nook-value")).to_be_visible()


def has_news(state: Path, before: set[Path]) -> bool:
    return not before.issuperset(state.rglob("*.checkpoint"))


@both_front_ends
def test_resume_is_offered_after_a_kill(page: Page, server: Server, front_end: str) -> None:
    name = write(server, f"resume-{front_end}.ipynb", "secret = 6 * 7;", "twice = secret * 2;")
    notebook = OpenNotebook(page, server, name, front_end)
    state = Path(os.environ["XDG_STATE_HOME"])
    for cell in notebook.cells.all():
        before = set(state.rglob("*.checkpoint"))
        cell.locator(".cm-content").press("Control+Enter")
        wait_until(partial(has_news, state, before), "nothing was saved")
    expect(page.locator(".nook-resume")).to_have_count(0)
    for process in psutil.Process().children(recursive=True):
        with suppress(psutil.Error):
            if process.environ().get("JPY_SESSION_NAME", "").endswith(name):
                process.kill()
    page.locator(".jp-Dialog .jp-mod-accept").click()
    banner = page.locator(".nook-resume")
    expect(banner).to_be_visible()
    look_in_both_themes(notebook, f"resume-{front_end}")
    banner.get_by_role("button", name="Resume").click()
    expect(banner).to_contain_text(re.compile("2 names.*In \\[2]"))
    expect(banner).not_to_contain_text("can be brought back")
    expect(banner).not_to_contain_text("Resuming")
    look(page, f"resumed-{front_end}")
    edit(notebook.cells.first, "secret = 1;")
    expect(page.locator(".nook-stale-label")).to_have_text(["edited", "stale"])
    edit(notebook.cells.nth(1), "twice + 1", run=True)
    expect(notebook.cells.nth(1).locator(".jp-OutputArea")).to_contain_text("85")
    expect(banner).to_have_count(0)


@both_front_ends
def test_prose_computes_only_when_it_may(page: Page, server: Server, front_end: str) -> None:
    mark = server.folder / f"{front_end}.txt"
    prose = (
        'md Text `{nook} word`, rich `{nook} markdown("**${n}**")`, maths `{nook} latex("x^${n}")`,'
        " quoted `{{nook}} n`, wrong `{nook} absent`."
    )
    effect = f'md Wrote `{{nook}} writeText("${{n}}", "{mark.name}")`'
    name = write(
        server, f"prose-{front_end}.ipynb", 'n = 2; word = "<b>*$1 or $2*</b>";', prose, effect
    )
    notebook = OpenNotebook(page, server, name, front_end)
    code, text, writer = (notebook.cells.nth(i) for i in range(3))

    # The notebook is a stranger's, so running its code does not run its prose.
    edit(code, 'n = 3; word = "<b>*$1 or $2*</b>";', run=True)
    finished(code)
    text.locator(".jp-InputPrompt").click()
    page.keyboard.press("Control+Enter")
    expect(text.locator("p")).to_contain_text("Text <b>*$1 or $2*</b>, rich 3, maths")
    expect(text.locator("strong")).to_have_text("3")
    expect(text.locator("mjx-container")).to_have_count(1)
    expect(text.locator("code")).to_have_text("{nook} n")
    expect(text.locator("[data-state=error]")).to_contain_text("NameError")
    edit(code, 'n = 4; word = "four";', run=True)
    expect(text.locator("p")).to_contain_text("Text four, rich 4")
    look_in_both_themes(notebook, f"prose-{front_end}")
    kept = saved(notebook, server, name).cells[1].metadata.user_expressions
    assert kept[0].result.data == {"text/plain": "four"}
    assert not mark.exists()

    # Saving has made it trusted. Opening it still evaluates nothing, but running code now does.
    notebook = OpenNotebook(page, server, name, front_end)
    expect(text.locator("p")).to_contain_text("Text four, rich 4")
    expect(text.locator(".nook-inline").first).to_have_attribute("data-state", "saved")
    assert not mark.exists()
    edit(code, 'n = 5; word = "five";', run=True)
    expect(writer.locator(".nook-inline")).to_be_visible()
    assert mark.read_text() == "5"


def test_a_slider_runs_what_reads_it_and_is_saved_as_text(page: Page, server: Server) -> None:
    made = 'import { slider } from "widgets"\nrate = slider(0, 10, value = 3, label = "Rate")\nrate'
    name = write(server, "slider.ipynb", made, "md At `{nook} rate.value` %", "rate.value * 100")
    notebook = OpenNotebook(page, server, name)
    first, prose, last = (notebook.cells.nth(i) for i in range(3))
    run_all(notebook)
    handle = first.get_by_role("slider")
    handle.press("ArrowRight")
    expect(prose.locator("p")).to_have_text("At 4 %")
    expect(page.locator(".nook-stale-label")).to_have_text(["stale"])
    page.get_by_role("switch", name="Auto").click()
    for _ in range(3):
        handle.press("ArrowRight")
    expect(last.locator(".jp-OutputArea-output")).to_have_text("700")
    expect(page.locator(".nook-stale-label")).to_have_count(0)
    expect(first.locator(".jp-InputPrompt")).to_have_text("[1]:")

    assert saved(notebook, server, name).cells[0].outputs[0].data["text/plain"] == "Rate: 7"
    page.goto("about:blank")
    server.stop_kernels()
    OpenNotebook(page, server, name)
    expect(first.locator(".jp-OutputArea-output")).to_have_text("Rate: 7")


def test_closing_a_notebook_frees_its_values(page: Page, server: Server) -> None:
    name = write(server, "closed.ipynb", "1..1000")
    notebook = OpenNotebook(page, server, name)
    run_all(notebook)
    expect(page.locator(".nook-browse")).to_be_visible()
    value = saved(notebook, server, name).cells[0].outputs[0].metadata.nook.value
    (session,) = server.request("api/sessions")
    file = server.folder.parent / "runtime" / f"kernel-{session['kernel']['id']}.json"
    client = BlockingKernelClient(connection_file=str(file))
    client.load_connection_file()
    client.start_channels(hb=False)

    def is_gone() -> bool:
        data = {"request": "rows", "value": value, "start": 0, "count": 1}
        client.shell_channel.send(client.session.msg("comm_msg", {"comm_id": "own", "data": data}))
        while (content := client.get_iopub_msg(timeout=PATIENCE_SECONDS)["content"]).get(
            "comm_id"
        ) != "own":
            pass
        return "gone" in content["data"]

    try:
        client.wait_for_ready(PATIENCE_SECONDS)
        opening = {"comm_id": "own", "target_name": "nook.lab"}
        client.shell_channel.send(client.session.msg("comm_open", opening))
        assert not is_gone()
        notebook.choose("File", "Close All Tabs")
        wait_until(is_gone, "the value was not freed")
    finally:
        client.stop_channels()


def test_cells_files_and_fences_are_highlighted(page: Page, server: Server) -> None:
    code = 'if not a { r"\\d" + "${b and 1.5}" } // note'
    name = write(server, "colours.ipynb", code, f"md ```nook\n{code}\n```", "")
    (server.folder / "code.nook").write_text(code)
    notebook = OpenNotebook(page, server, name)

    def assert_highlighted(place: Locator) -> None:
        expect(place.get_by_text("and", exact=True).first).to_be_attached()
        assert colour(place, "if") == colour(place, "not") == colour(place, "and")
        assert len({colour(place, text) for text in ("if", "1.5", 'r"\\d"', "// note")}) == 4

    assert_highlighted(notebook.cells.first)
    assert_highlighted(notebook.cells.nth(1).locator(".jp-RenderedMarkdown"))
    notebook.cells.last.locator(".cm-content").click()
    page.keyboard.type("f = #{\nif x {\ny\n}\n}\n| g")
    page.keyboard.press("Control+/")
    lines = notebook.cells.last.locator(".cm-line").all_text_contents()
    assert lines == ["f = #{", "    if x {", "        y", "    }", "}", "    // | g"]
    look_in_both_themes(notebook, "colours")
    page.locator(".jp-DirListing-item", has_text="code.nook").dblclick()
    assert_highlighted(page.locator(".jp-FileEditor"))


def test_a_python_notebook_is_untouched(page: Page, server: Server) -> None:
    sent: list[str] = []
    page.on(
        "websocket", lambda socket: socket.on("framesent", lambda frame: sent.append(str(frame)))
    )
    cells = ["rate = 2", "md `{nook} rate` `{{nook}} rate`", "list(range(rate * 100))"]
    name = write(server, "python.ipynb", *cells, kernel="python3")
    notebook = OpenNotebook(page, server, name, kernel="Python")
    run_all(notebook)
    edit(notebook.cells.first, "rate = 3", run=True)
    expect(notebook.cells.first.locator(".jp-InputPrompt")).to_have_text("[3]:")
    kept = saved(notebook, server, name)
    expect(notebook.cells.nth(1).locator("code")).to_have_text(["{nook} rate", "{{nook}} rate"])
    expect(page.locator('[class*="nook-"], [data-nook-stale]')).to_have_count(0)
    assert set(kept.metadata) == {"kernelspec", "language_info"}
    assert [cell.metadata for cell in kept.cells] == [{}] * 3
    assert any("execute_request" in frame for frame in sent)
    assert not any("nook.lab" in frame for frame in sent)
