"""What of the library takes a real Python, or a process of its own, to check."""

import json
import os
import random
import re
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest

Value = int | float | str

EDGES: list[Value] = [
    *(0, 1, -7, 65, 999, -1234567, 2**63, -(2**63), 10**30),
    *(0.0, -0.0, 0.5, 2.5, -0.125, 2.675, 9.9999, 100.0, 1e-4, 1e-5, 999999.5, 1e15, 1e16),
    *(5e-324, 1.7e308, float("inf"), float("-inf"), float("nan")),
    *("", "nook", "é😀"),
]


def some_value(chance: random.Random) -> Value:
    if chance.random() < 0.5:
        return chance.choice(EDGES)
    return round(chance.uniform(-1, 1) * 10.0 ** chance.randint(-5, 14), chance.randint(0, 9))


def some_code(chance: random.Random) -> str:
    parts = [
        [fill + align for fill in ("", "0", "*", "😀") for align in "<>^="],
        list("+- "),
        ["z" if sys.version_info >= (3, 11) else ""],
        ["#"],
        ["0"],
        ["1", "8", "9", "12", "25"],
        list(",_"),
    ]
    start = "".join(chance.choice(part) for part in parts if chance.random() < 0.3)
    precision = chance.choice(["", "", "", ".0", ".1", ".2", ".3", ".12", ".20"])
    return start + precision + chance.choice(["", "", *"bdeEffFgGnosxX%"])


def by_python(value: Value, code: str) -> str | None:
    try:
        return format(value, code)
    except ValueError:
        return None


def test_format_gives_what_python_gives(nook_command: list[str], tmp_path: Path) -> None:
    chance = random.Random(1)
    cases = [(some_value(chance), some_code(chance)) for _ in range(20_000)]
    cases += [(65, "c"), (0x1F600, ">3c"), (65, "+c"), (65, ",c"), (1.0, "c")]
    rows = [[type(value).__name__, str(value), code] for value, code in cases]
    (tmp_path / "cases.json").write_text(json.dumps(rows))
    (tmp_path / "main.nook").write_text(
        """
        results = for [kind, text, code] in readJson("cases.json") {
          try { format(std[kind](text), code) }
          catch e { if e.kind == "ValueError" { null } else { e.message } }
        }
        writeJson(results, "results.json")
        """
    )
    subprocess.run([*nook_command, "run", "main.nook"], cwd=tmp_path, check=True, timeout=120)
    results = json.loads((tmp_path / "results.json").read_bytes())
    wrong = [
        (case, result, by_python(*case))
        for case, result in zip(cases, results, strict=True)
        if result != by_python(*case)
    ]
    assert wrong[:10] == []


def test_a_script_loads_only_the_functions_it_names(nook_jar: Path, tmp_path: Path) -> None:
    (tmp_path / "main.nook").write_text("mine = 1\nprint(mine)")
    command = ["java", "-verbose:class", "-jar", str(nook_jar), "run", "main.nook"]
    log = subprocess.check_output(command, cwd=tmp_path, text=True, timeout=120)
    # Every topic is loaded, to list its names. A function is a class inside its topic.
    loaded = set(re.findall(r"nook\.[a-z.]+(\w+(?:Functions|Module)\$\S*)", log))
    assert loaded == {"CoreFunctions$Print", "CoreFunctions$Printer"}
    assert set(re.findall(r" (?:org|com|io|eu|uk)\.\w+", log)) <= {" org.objectweb"}


@pytest.mark.skipif(os.name != "posix", reason="needs signals and named pipes")
@pytest.mark.parametrize("ending", [signal.SIGTERM, signal.SIGINT])
def test_no_child_outlives_nook(nook_command: list[str], tmp_path: Path, ending: int) -> None:
    os.mkfifo(tmp_path / "held")
    (tmp_path / "main.nook").write_text('exec(["sh", "-c", "exec > held; sleep 100 & echo; wait"])')
    with (
        subprocess.Popen([*nook_command, "run", "main.nook"], cwd=tmp_path) as nook,
        (tmp_path / "held").open() as held,
    ):
        assert held.readline() == "\n"
        start = time.monotonic()
        nook.send_signal(ending)
        # The pipe ends only once the shell and its own child are both gone.
        assert held.read() == ""
        assert time.monotonic() - start < 60
