"""A chart's Vega-Lite form in JupyterLab's own renderer."""

from playwright.sync_api import Page, expect

from frontends import Server, wait_until
from test_browser import browser, new_notebook, page, server  # noqa: F401

NAME = "<i>\"datum.label'"
CHART = r"""name = #{ "<i>\"datum.label'" }; vegaLite(plot(1..101, y = #{ this }, kind = "box",
  x = name, color = name, facet = name, xTitle = "image"))"""


def test_a_chart_has_tooltips_of_plain_text_and_zooms(page: Page, server: Server) -> None:  # noqa: F811
    canvas = new_notebook(page, server, "chart.ipynb").run(CHART).locator(".vega-embed canvas")
    canvas.hover(position={"x": 310, "y": 150})
    tooltip = page.locator("#vg-tooltip-element")
    expect(tooltip.locator(".value")).to_have_text(
        [NAME] * 3 + ["101", "76", "51", "26", "1", "101"]
    )
    expect(tooltip.locator("i, img")).to_have_count(0)
    before = canvas.evaluate("canvas => canvas.toDataURL()")
    page.mouse.wheel(0, -300)
    wait_until(lambda: canvas.evaluate("canvas => canvas.toDataURL()") != before, "it did not zoom")
