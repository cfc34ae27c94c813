"""Nook in real JupyterLab and Notebook, in the machine's Chromium."""

import re
import shutil
import sys
from collections.abc import Iterator
from pathlib import Path

import nbformat
import pytest
from playwright.sync_api import Browser, Locator, Page, expect

from commands import Command, write_notebook
from frontends import PATIENCE_SECONDS, OpenNotebook, Server, chromium_browser, finished, serve

PARCEL = 'parcel = { weight = 4, note = "<b>$1 or $2</b>", to = { city = "Oslo" } }; parcel'
CHART = 'plot([{ a = 1, b = 2 }, { a = 2, b = null }], x = "a", y = "b", title = "$a$ & <b>")'
DRAWING = """svg('<svg width="30" height="20"><circle r="9"/></svg>')"""

# The least contrast with the page of any text in an element, as WCAG defines it.
LEAST_CONTRAST = """top => {
  const channels = colour => colour.match(/[\\d.]+/g).map(Number).slice(0, 3);
  const linear = c => (c <= 10 ? c / 3295 : ((c / 255 + 0.055) / 1.055) ** 2.4);
  const light = ([r, g, b]) => 0.2126 * linear(r) + 0.7152 * linear(g) + 0.0722 * linear(b) + 0.05;
  const page = channels(getComputedStyle(top.closest('.jp-Notebook')).backgroundColor);
  return Math.min(...[...top.querySelectorAll('th, td, span, summary')].map(element => {
    const style = getComputedStyle(element);
    const ink = channels(style.color).map((c, i) => page[i] + (c - page[i]) * style.opacity);
    return Math.max(light(ink) / light(page), light(page) / light(ink));
  }));
}"""
STYLES = "top => [top, ...top.querySelectorAll('*')].map(element => element.style.cssText)"


@pytest.fixture(scope="module")
def browser(chromium: str) -> Iterator[Browser]:
    with chromium_browser(chromium) as launched:
        yield launched


@pytest.fixture(scope="module")
def server(chromium: str, tmp_path_factory: pytest.TempPathFactory) -> Iterator[Server]:
    with serve(tmp_path_factory.mktemp("server")) as running:
        yield running


@pytest.fixture
def page(browser: Browser, server: Server) -> Iterator[Page]:
    opened = browser.new_page(viewport={"width": 1200, "height": 1400})
    opened.set_default_timeout(PATIENCE_SECONDS * 1000)
    yield opened
    opened.close()
    server.stop_kernels()


def new_notebook(page: Page, server: Server, name: str, front_end: str = "lab") -> OpenNotebook:
    write_notebook(server.folder / name, "")
    return OpenNotebook(page, server, name, front_end)


def assert_parcel_opens(output: Locator) -> None:
    expect(output.get_by_text('"<b>$1 or $2</b>"', exact=True)).to_be_visible()
    city = output.get_by_text('"Oslo"', exact=True)
    expect(city).to_be_hidden()
    output.locator("summary").click()
    expect(city).to_be_visible()
    expect(output.locator("b, mjx-container")).to_have_count(0)


def assert_picture_shows(output: Locator, width: int) -> None:
    image = output.locator("img")
    expect(image).to_be_visible()
    assert image.evaluate("image => image.decode().then(() => image.naturalWidth)") >= width


def assert_rich_output_shows(notebook: OpenNotebook, folder: Path) -> None:
    expect(notebook.run('markdown("a **strong** word")').locator("strong")).to_have_text("strong")
    expect(notebook.run('html("<u>under</u>")').locator("u")).to_have_text("under")
    expect(notebook.run(r'latex(r"\frac{a}{b}")').locator("mjx-container")).to_be_visible()
    assert_picture_shows(notebook.run(DRAWING), 30)
    assert_picture_shows(notebook.run(CHART), 500)
    notebook.page.screenshot(path=folder / "a.png", clip={"x": 0, "y": 0, "width": 40, "height": 9})
    assert_picture_shows(notebook.run('image("a.png")'), 40)

    shown = notebook.run('shown = display("before")')
    expect(shown).to_have_text('"before"')
    expect(notebook.run('shown.update({ state = "after" })')).to_have_text("")
    expect(shown.locator("td")).to_have_text('"after"')
    expect(notebook.run('print("gone"); clearOutput(); print("kept")')).to_have_text("kept")

    cell = notebook.start("for n in progress(1..9) { sleep(if n == 1 { 0.3 } else { 1000 }) }")
    expect(cell.locator(".nook-progress")).to_have_text(re.compile(r"1/9 .* left"))
    notebook.choose("Kernel", "Interrupt Kernel")
    expect(finished(cell).locator(".nook-progress")).to_contain_text("stopped")


def test_lab_runs_completes_interrupts_and_restarts(page: Page, server: Server) -> None:
    notebook = new_notebook(page, server, "work.ipynb")
    assert_parcel_opens(notebook.run(PARCEL))

    cell = notebook.type('"😀" + parcel.')
    page.keyboard.press("Tab")
    menu = page.locator(".jp-Completer")
    expect(menu.locator(".jp-Completer-match")).to_contain_text(["weight"])
    menu.get_by_text("weight", exact=True).click()
    expect(cell.locator(".cm-content")).to_have_text('"😀" + parcel.weight')
    expect(notebook.run("")).to_contain_text('"😀4"')
    # Highlighting gives the string a colour of its own.
    colours = "line => new Set([line, ...line.children].map(e => getComputedStyle(e).color)).size"
    assert cell.locator(".cm-line").evaluate(colours) > 1

    notebook.type("parcel")
    page.keyboard.press("Shift+Tab")
    expect(page.locator(".jp-Tooltip table").first).to_contain_text("weight")
    page.keyboard.press("Escape")
    notebook.run("")

    busy = notebook.start('print("spinning"); while true { }')
    expect(busy.locator(".jp-OutputArea")).to_contain_text("spinning")
    notebook.choose("Kernel", "Interrupt Kernel")
    expect(finished(busy)).to_contain_text("Interrupt")
    expect(notebook.run("parcel.weight * 11")).to_contain_text("44")

    notebook.restart()
    expect(notebook.run("parcel")).to_contain_text("NameError")


def test_lab_marks_stale_names(page: Page, server: Server) -> None:
    notebook = new_notebook(page, server, "stale.ipynb")
    notebook.run("rate = 2")
    notebook.run("cost = rate * 10")
    first = notebook.cells.first
    first.locator(".cm-content").fill("rate = 3")
    page.keyboard.press("Control+Enter")
    expect(first.locator(".jp-InputPrompt")).to_have_text("[3]:")
    rows = notebook.run("this").locator("tr")
    expect(rows).to_have_text(["rate3In [3]", "cost20staleIn [2]"])


def test_lab_shows_rich_output(page: Page, server: Server) -> None:
    notebook = new_notebook(page, server, "rich.ipynb")
    assert_rich_output_shows(notebook, server.folder)
    chart = 'vegaLite({ mark = "point", data = { values = [{ a = 1 }] } })'
    expect(notebook.run(chart).locator(".vega-embed canvas")).to_be_visible()
    many = "plot(0..<100000, x = #{ sin(this) * this }, y = #{ cos(this * 1.01) })"
    assert_picture_shows(notebook.run(many), 500)


def test_an_untrusted_notebook_looks_the_same_in_both_themes(page: Page, server: Server) -> None:
    notebook = new_notebook(page, server, "mine.ipynb")
    notebook.run(PARCEL)
    notebook.run(CHART)
    notebook.run(DRAWING)
    notebook.run('html("<style>i { top: 0 }</style><i>only trusted pages keep a style sheet</i>")')
    notebook.run(
        "// Doubles.\nf = #{ this * 2 }\nxs = 1..500\nheir = extend parcel { ok = true }\n"
        'rows = [{ n = 1.5, s = "a" }, { n = null, s = "b\\nc" }, heir]\nthis'
    )
    tables = page.locator(".nook-value")
    expect(page.locator(".jp-OutputArea style")).to_have_count(1)
    trusted = [table.evaluate(STYLES) for table in tables.all()]
    with page.expect_response(
        lambda response: response.request.method == "PUT" and "mine.ipynb" in response.url
    ):
        page.keyboard.press("Control+s")

    # Any change from outside voids the signature that makes a notebook trusted.
    received = nbformat.read(server.folder / "mine.ipynb", as_version=4)
    received.metadata.title = "From someone else"
    nbformat.write(received, server.folder / "theirs.ipynb")
    notebook = OpenNotebook(page, server, "theirs.ipynb")
    outputs = page.locator(".jp-OutputArea")
    expect(outputs.nth(3)).to_contain_text("only trusted pages")
    expect(page.locator(".jp-OutputArea style")).to_have_count(0)

    expect(tables).to_have_count(2)
    assert [table.evaluate(STYLES) for table in tables.all()] == trusted
    assert_parcel_opens(outputs.nth(0))
    for theme in ("Dark", "Light"):
        notebook.use_theme(theme)
        assert tables.last.evaluate(LEAST_CONTRAST) >= 4
        assert_picture_shows(outputs.nth(1), 500)
        assert_picture_shows(outputs.nth(2), 30)


def test_notebook_7_runs_cells_and_shows_rich_output(page: Page, server: Server) -> None:
    notebook = new_notebook(page, server, "seven.ipynb", front_end="notebook")
    assert_parcel_opens(notebook.run(PARCEL))
    assert_rich_output_shows(notebook, server.folder)


def test_nbconverts_page_works_offline(page: Page, project_root: Path, tmp_path: Path) -> None:
    shutil.copy(project_root / "notebooks" / "tour.ipynb", tmp_path)
    Command([sys.executable, "-m", "nbconvert"], tmp_path).output("--to=html", "tour.ipynb")
    page.goto((tmp_path / "tour.html").as_uri())
    parcel = page.locator(".nook-value", has_text="contents").first
    city = parcel.get_by_text('"Oslo"', exact=True)
    expect(city).to_be_hidden()
    parcel.locator("summary", has_text="Ada").click()
    expect(city).to_be_visible()
    assert_picture_shows(page.locator(".jp-OutputArea", has=page.locator("img")), 500)


def test_a_carriage_return_redraws_the_line(page: Page, server: Server) -> None:
    notebook = new_notebook(page, server, "redraw.ipynb")
    cell = notebook.start(
        r'for n in 1..3 { print("\rstep ${n}", end = ""); sleep(0.1) }; input("go on?")'
    )
    line = cell.locator("[data-mime-type='application/vnd.jupyter.stdout']")
    expect(line).to_have_text("step 3")
    cell.locator(".jp-Stdin-input").press("Enter")
    finished(cell)
    output = notebook.run(r'for n in 1..3 { print("${n} of 3", end = "\r"); sleep(0.1) }')
    expect(output).to_have_text("3 of 3")
    warned = notebook.run("day = 2024-12-25")
    expect(warned.locator("[data-mime-type$='stderr']")).to_contain_text('write `"2024-12-25"`')
