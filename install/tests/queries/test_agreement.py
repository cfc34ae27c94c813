"""Wherever a list gives a result, a query gives the same one."""

import os
import random

from commands import Command

from . import pipelines
from .databases import Engine
from .results import difference, reported

SEED = int(os.environ.get("NOOK_SEED", "1"))
ROUNDS = {"DuckDB": 400, "PostgreSQL": 400, "Spark": 60}

# What an engine may answer in place of rows.
CANNOT_HOLD = ("cannot hold a number", "writes very large and very small floats")


def test_pipelines_give_equal_rows(nook: Command, engine: Engine) -> None:
    chance = random.Random(SEED)
    program = engine.connect + pipelines.PRELUDE
    program += f"rows = {pipelines.table(chance, pipelines.COLUMNS, 24)}\n"
    program += f"listed = {pipelines.table(chance, pipelines.RIGHT_COLUMNS, 9)}\n"
    program += """
        db.write(rows, "awkward", replace = true)
        db.write(listed, "joined", replace = true)
        stored = [db.table("awkward"), db.table("joined")]
        function both(pipeline) {
          report(#{ pipeline(rows, listed) })
          report(#{ pipeline(stored...) })
        }
    """
    cases = [pipelines.Pipeline(chance) for _ in range(ROUNDS[engine.name])]
    program += "".join(f"both(function(t, u) {{ {case.code} }})\n" for case in cases)
    results = reported(nook, program)

    faults, compared = [], 0
    for case, wanted, got in zip(cases, results[::2], results[1::2], strict=True):
        if not wanted.error and not any(words in got.error for words in CANNOT_HOLD):
            compared += 1
            fault = got.error or difference(wanted.rows, got.rows, case.ordered)
            faults += [f"{case.code}\n{fault}"] if fault else []
    assert not faults, f"{len(faults)} differ:\n\n" + "\n\n".join(sorted(faults, key=len)[:6])
    assert compared > 0.9 * len(cases), [result.error for result in results if result.error]
