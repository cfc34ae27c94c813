"""``nook test`` as other tools meet it: Node's TAP reader, and notebooks that Colab saved."""

import json
import os
import shutil
import subprocess

import pytest

from commands import PATIENCE, Command

READER = """
const parser = new (require("tap-parser").Parser)()
const results = []
parser.on("assert", result => results.push([result.name, result.ok]))
parser.on("complete", all => console.log(JSON.stringify([results, all.count, all.bailout])))
process.stdin.pipe(parser)
"""


def test_node_reads_every_result_with_its_name(nook: Command) -> None:
    npm = shutil.which("npm")
    if npm is None:
        assert os.environ.get("NOOK_REQUIRE_BROWSER") != "1", "a full run needs Node.js"
        pytest.skip("Node's TAP reader needs npm on the PATH")
    Command([npm], nook.folder).output("install", "--prefix=.", "--no-audit", "tap-parser@18.3.4")
    names = ["opens {", "{", "{{", "a { ", "}", "a # TODO", "a \\# b\\", "a\u2028b", "a\u2029\x85b"]
    (nook.folder / "names.json").write_text(json.dumps(names))
    (nook.folder / "t.nook").write_text("""
        for name in readJson("names.json") {
          print("Subtest: " + name + "\\u2028not ok\\u2029Bail out!\\r}")
          test(name, #{ true })
          test(name, #{ throw name })
        }""")
    _, tap, _ = nook.run("test", "t.nook")
    node = subprocess.run(
        ["node", "-e", READER],
        cwd=nook.folder,
        input=tap.encode(),
        capture_output=True,
        check=True,
        timeout=PATIENCE,
    )
    shown = ["t.nook: " + " ".join(name.splitlines()).strip() for name in names]
    expected = [[name, passed] for name in shown for passed in (True, False)]
    assert json.loads(node.stdout) == [expected, len(expected), False]


def test_a_notebook_that_names_no_language_is_known_by_its_kernel(nook: Command) -> None:
    python = {"language_info": {"name": "python"}}
    notebooks = {
        "colab": {"kernelspec": {"name": "python3", "display_name": "Python 3"}, **python},
        "colab-unrun": {"kernelspec": {"name": "python3"}},
        "colab-r": {"kernelspec": {"name": "ir"}},
        "editor": python,
        "nook": {"kernelspec": {"name": "nook"}, **python},
        "plain": {},
        "renamed": {"kernelspec": {"name": "work"}},
    }
    for name, metadata in notebooks.items():
        cells = [{"cell_type": "code", "source": "x = 1"}]
        text = json.dumps({"nbformat": 4, "metadata": metadata, "cells": cells})
        (nook.folder / f"{name}.ipynb").write_text(text)
    myst = (
        "---\nkernelspec:\n  display_name: Nook\n  name: python3\n---\n```{code-cell}\nx = 1\n```"
    )
    (nook.folder / "myst.md").write_text(myst)
    assert nook.output("test", ".").splitlines()[:4] == [
        "ok 1 - nook.ipynb",
        "ok 2 - plain.ipynb",
        "ok 3 - renamed.ipynb",
        "1..3",
    ]
    assert "it is a python notebook" in nook.run("test", "colab.ipynb")[1]
