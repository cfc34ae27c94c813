"""The front ends' own debugger, on a Nook notebook."""

import pytest
from playwright.sync_api import Page, expect

from frontends import OpenNotebook, Server, finished
from test_browser import browser, new_notebook, page, server  # noqa: F401

CODE = """fee = 5 // in øre
due = map([{ cost = 3, to = { city = "<b>Oslo</b>" } }], #{
taxed = cost * 2
taxed + fee })
due"""


def show_panel(notebook: OpenNotebook, front_end: str) -> None:
    if not notebook.page.locator(".jp-DebuggerVariables").is_visible():
        if front_end == "lab":
            notebook.page.locator(".lm-TabBar-tab[data-id='jp-debugger-sidebar']").click()
        else:
            notebook.choose("View", "Debugger Panel")


def stop_in_the_block(notebook: OpenNotebook, front_end: str) -> None:
    cell = notebook.type(CODE)
    bug = notebook.page.locator(".jp-DebuggerBugButton")
    bug.click()
    expect(bug).to_have_attribute("aria-pressed", "true")
    line = cell.locator(".cm-line").nth(2).bounding_box()
    gutter = cell.locator(".cm-gutter.cm-breakpoint-gutter").bounding_box()
    assert line
    assert gutter
    notebook.page.mouse.click(gutter["x"] + gutter["width"] / 2, line["y"] + line["height"] / 2)
    show_panel(notebook, front_end)
    expect(notebook.page.locator(".jp-DebuggerBreakpoint")).to_have_count(1)
    cell.locator(".cm-content").click()
    notebook.page.keyboard.press("Shift+Enter")
    expect(cell.locator(".jp-DebuggerEditor-highlight")).to_contain_text("taxed = cost")


@pytest.mark.parametrize("front_end", ["lab", "notebook"])
def test_stop_step_and_open_the_chain(page: Page, server: Server, front_end: str) -> None:  # noqa: F811
    notebook = new_notebook(page, server, f"debug-{front_end}.ipynb", front_end)
    stop_in_the_block(notebook, front_end)
    variables = page.locator(".jp-DebuggerVariables")
    variables.locator(".jp-DebuggerVariables-name").get_by_text("to", exact=True).click()
    expect(variables.get_by_text('"<b>Oslo</b>"', exact=True)).to_be_visible()
    page.locator("#jp-debugger-sidebar [data-command='debugger:next']").click()
    cell = notebook.cells.first
    expect(cell.locator(".jp-DebuggerEditor-highlight")).to_contain_text("taxed + fee")
    links = page.locator("#jp-debugger-sidebar select option")
    expect(links).to_have_text(["Locals", "Subject", "Root"])
    expect(variables).to_contain_text("taxed6")
    page.locator("#jp-debugger-sidebar [data-command='debugger:continue']").click()
    expect(finished(cell)).to_contain_text("11")


def test_reload_and_restart_while_stopped(page: Page, server: Server) -> None:  # noqa: F811
    notebook = new_notebook(page, server, "debug-reload.ipynb")
    stop_in_the_block(notebook, "lab")
    page.keyboard.press("Control+s")
    expect(page.locator(".lm-TabBar-tab.jp-mod-dirty")).to_have_count(0)
    page.reload()
    expect(page.locator(".jp-DebuggerBugButton")).to_have_attribute("aria-pressed", "true")
    show_panel(notebook, "lab")
    expect(page.locator(".jp-DebuggerVariables")).to_contain_text("cost3")
    notebook.restart()
    expect(notebook.run("6 * 7")).to_contain_text("42")
