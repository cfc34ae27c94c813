"""Starts a real Jupyter server on loopback, and drives its pages as a user does."""

import json
import os
import re
import secrets
import shutil
import subprocess
import sys
import time
import urllib.request
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from playwright.sync_api import Browser, Locator, Page, expect, sync_playwright

# A guard against hangs, not a measure of speed.
PATIENCE_SECONDS = 120

SETTINGS = {
    "apputils-extension/notification": {"fetchNews": "false", "checkForUpdates": False},
    # Otherwise cells outside the window are not drawn.
    "notebook-extension/tracker": {"windowingMode": "none"},
}


def wait_until(condition: Callable[[], bool], failure: str) -> None:
    deadline = time.monotonic() + PATIENCE_SECONDS
    while not condition():
        assert time.monotonic() < deadline, failure
        time.sleep(0.1)


@dataclass(frozen=True)
class Server:
    url: str
    token: str
    folder: Path

    def request(self, path: str, method: str = "GET") -> Any:
        headers = {"Authorization": f"token {self.token}"}
        request = urllib.request.Request(self.url + path, headers=headers, method=method)
        direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
        with direct.open(request, timeout=PATIENCE_SECONDS) as response:
            return json.loads(response.read() or "null")

    def is_listening(self) -> bool:
        try:
            return "version" in self.request("api")
        except OSError:
            return False

    def is_ready(self, name: str) -> bool:
        kernels = [each["kernel"] for each in self.request("api/sessions") if each["name"] == name]
        return any(each["connections"] and each["execution_state"] == "idle" for each in kernels)

    def stop_kernels(self) -> None:
        for session in self.request("api/sessions"):
            self.request(f"api/sessions/{session['id']}", "DELETE")


@contextmanager
def serve(home: Path, extension: Path | None = None) -> Iterator[Server]:
    """One server for both front ends: JupyterLab under /lab, and Notebook under /notebooks.

    Nook's extension is off, unless the folder of a built one is given.
    """
    folder, runtime, token = home / "notebooks", home / "runtime", secrets.token_hex()
    folder.mkdir(parents=True)
    for plugin, values in SETTINGS.items():
        file = home / "settings" / "@jupyterlab" / f"{plugin}.jupyterlab-settings"
        file.parent.mkdir(parents=True)
        file.write_text(json.dumps(values))
    switches = home / "config" / "labconfig" / "page_config.json"
    switches.parent.mkdir(parents=True)
    switches.write_text(json.dumps({"disabledExtensions": {"nook-lab": extension is None}}))
    if extension:
        shutil.copytree(extension, home / "path" / "labextensions" / "nook-lab")
    environment = os.environ | {
        "JUPYTER_CONFIG_DIR": str(home / "config"),
        "JUPYTER_PATH": os.pathsep.join([str(home / "path"), os.environ["JUPYTER_PATH"]]),
        "JUPYTER_TOKEN": token,
        "JUPYTER_RUNTIME_DIR": str(runtime),
        "JUPYTERLAB_SETTINGS_DIR": str(home / "settings"),
        "JUPYTERLAB_WORKSPACES_DIR": str(home / "workspaces"),
    }
    options = ["--no-browser", "--allow-root", "--ip=127.0.0.1", "--port=0"]
    command = [sys.executable, "-m", "jupyterlab", *options, "--LabApp.extension_manager=readonly"]
    log = home / "server.log"
    with log.open("w") as out:
        process = subprocess.Popen(command, cwd=folder, env=environment, stdout=out, stderr=out)
    try:
        # The server writes this page once the file that holds its address is complete.
        wait_until(lambda: any(runtime.glob("jpserver-*-open.html")), f"no server: see {log}")
        address = json.loads(next(runtime.glob("jpserver-*.json")).read_text())["url"]
        server = Server(address, token, folder)
        wait_until(server.is_listening, f"the server does not answer: see {log}")
        yield server
    finally:
        process.terminate()
        try:
            process.wait(20)
        except subprocess.TimeoutExpired:  # Now and then Jupyter's server hangs as it stops.
            process.kill()
            process.wait()


@contextmanager
def chromium_browser(program: str) -> Iterator[Browser]:
    """A browser that reaches nothing but loopback."""
    expect.set_options(timeout=PATIENCE_SECONDS * 1000)
    with sync_playwright() as playwright:
        offline = "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"
        launched = playwright.chromium.launch(
            executable_path=program, args=[offline, "--no-proxy-server"]
        )
        yield launched
        launched.close()


class OpenNotebook:
    """A notebook in a page of JupyterLab or Notebook."""

    def __init__(
        self, page: Page, server: Server, name: str, front_end: str = "lab", kernel: str = "Nook"
    ) -> None:
        self.page = page
        self.cells = page.locator(".jp-NotebookPanel .jp-Cell")
        place = f"lab/tree/{name}?reset&" if front_end == "lab" else f"notebooks/{name}?"
        page.goto(f"{server.url}{place}token={server.token}")
        # Until the page has a kernel it says that it is idle, and drops the cells that it is given.
        expect(page.locator(".jp-Toolbar-kernelName")).to_contain_text(kernel)
        wait_until(lambda: server.is_ready(name), "the kernel did not connect")
        self.wait_until_idle()
        expect(page.locator("#jupyterlab-splash")).to_have_count(0)

    def wait_until_idle(self) -> None:
        indicator = self.page.locator(".jp-Notebook-ExecutionIndicator")
        expect(indicator).to_have_attribute("data-status", "idle")

    def type(self, code: str) -> Locator:
        """Adds code to the last cell, and gives that cell."""
        cell = self.cells.nth(self.cells.count() - 1)
        cell.locator(".cm-content").click()
        self.page.keyboard.press("Control+End")
        self.page.keyboard.insert_text(code)
        expect(cell.locator(".cm-content")).to_contain_text(code.rpartition("\n")[2])
        return cell

    def start(self, code: str) -> Locator:
        """Starts code in the last cell, and gives that cell."""
        count = self.cells.count()
        cell = self.type(code)
        self.page.keyboard.press("Shift+Enter")
        expect(self.cells).to_have_count(count + 1)
        return cell

    def run(self, code: str) -> Locator:
        """Runs code in the last cell to its end, and gives its output area."""
        return finished(self.start(code))

    def choose(self, *labels: str) -> None:
        """Clicks through the main menu."""
        self.page.locator(".lm-MenuBar-itemLabel").get_by_text(labels[0], exact=True).click()
        for label in labels[1:]:
            self.page.locator(".lm-Menu-itemLabel").get_by_text(label, exact=True).click()

    def restart(self) -> None:
        self.choose("Kernel", "Restart Kernel…")
        with self.page.expect_response(re.compile("/restart")):
            self.page.locator(".jp-Dialog .jp-mod-accept").click()
        self.wait_until_idle()

    def use_theme(self, name: str) -> None:
        self.choose("Settings", "Theme", f"JupyterLab {name}")
        expect(self.page.locator("body")).to_have_attribute(
            "data-jp-theme-name", f"JupyterLab {name}"
        )
        expect(self.page.locator("#jupyterlab-splash")).to_have_count(0)


def finished(cell: Locator) -> Locator:
    """Waits until a cell has its number, and gives its output area."""
    expect(cell.locator(".jp-InputPrompt")).to_have_text(re.compile(r"\[\d+\]"))
    return cell.locator(".jp-OutputArea")
