"""Widgets in JupyterLab and Notebook."""

import pytest
from playwright.sync_api import Page, expect

from frontends import Server
from test_browser import browser, new_notebook, page, server  # noqa: F401

CODE = """import { slider, choice, checkbox, textBox, button, live } from "widgets"
rate = slider(0, 10, value = 3, label = "Interest <b>rate</b>")
start = choice([100, 500], label = "Start"); grid = checkbox(label = "Tick")
name = textBox("Savings", label = "Title"); go = button("Go")
live(#{ plot(for y in 0..30 { start.value * (1 + rate.value / 100) ** y }, title = "${name.value} \
at ${rate.value}, ${start.value}, ${grid.value}, ${go.value}") })"""


@pytest.mark.parametrize("front_end", ["lab", "notebook"])
def test_a_chart_follows_its_controls(page: Page, server: Server, front_end: str) -> None:  # noqa: F811
    notebook = new_notebook(page, server, f"widgets-{front_end}.ipynb", front_end)
    output = notebook.run(CODE)
    expect(output.get_by_text("Interest <b>rate</b>")).to_be_visible()
    output.locator(".noUi-handle").drag_to(output.locator(".widget-readout"))
    expect(output.locator("img[alt*='at 10, 100']")).to_be_visible()
    output.locator("select").select_option("500")
    output.locator("input[type=checkbox]").check()
    output.locator("input[type=text]").fill("Debt")
    output.get_by_role("button", name="Go").click()
    expect(output.locator("img[alt*='Debt at 10, 500, true, 1']")).to_be_visible()
    notebook.run("rate.value = 7;")
    expect(output.locator(".widget-readout")).to_have_text("7")
    with page.expect_response(
        lambda response: response.request.method == "PUT" and "contents" in response.url
    ):
        page.keyboard.press("Control+s")
    page.reload()
    expect(page.locator(".widget-readout")).to_have_text("7")
