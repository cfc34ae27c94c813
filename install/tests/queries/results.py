"""Runs a program that reports tables, and compares those."""

import json
import math
from dataclasses import dataclass
from typing import Any

from commands import Command

# `report(#{ … })` prints one line: the rows that the block gives, or its error.
REPORT = """
function plain(x) {
  if type(x) == "float" and not (abs(x) < float("inf")) { "float " + x } else { x }
}
function report(make) {
  print(toJson(try {
    make() | collect | map(function(row) { entries(row) | map(#{ [this[0], plain(this[1])] }) })
  } catch e { "${e.kind}: ${e.message}" }))
}
"""

Row = dict[str, Any]


@dataclass(frozen=True)
class Result:
    rows: list[Row]
    error: str = ""


def reported(nook: Command, program: str) -> list[Result]:
    path = nook.folder / "program.nook"
    path.write_text(REPORT + program, encoding="utf-8")
    lines = map(json.loads, nook.output("run", path).rstrip("\n").split("\n"))
    return [
        Result([], line) if isinstance(line, str) else Result([dict(row) for row in line])
        for line in lines
    ]


def is_close(a: object, b: object, margin: float) -> bool:
    """`==`, up to rounding in floats."""
    if isinstance(a, bool) or isinstance(b, bool):
        return a is b
    if isinstance(a, int | float) and isinstance(b, int | float) and float in (type(a), type(b)):
        return math.isclose(a, b, rel_tol=1e-9, abs_tol=margin)
    return a == b


def is_same_row(a: Row, b: Row, margin: float) -> bool:
    return a.keys() == b.keys() and all(is_close(a[name], b[name], margin) for name in a)


def difference(wanted: list[Row], got: list[Row], ordered: bool, margin: float = 1e-12) -> str:
    """Empty if the rows are the same."""
    if len(wanted) != len(got):
        return f"{len(got)} rows in place of {len(wanted)}"
    left = list(got)
    for row in wanted:
        place = next((i for i, other in enumerate(left) if is_same_row(row, other, margin)), None)
        if place is None or (ordered and place > 0):
            return f"wanted {row}\n   got {left[0]}"
        del left[place]
    return ""
