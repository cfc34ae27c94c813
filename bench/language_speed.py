"""Nook's speed beside CPython, Lua and Node, on the programs in a folder.

Each program prints its result and then the seconds that it took by its own clock, so warm-up
counts and start-up does not. Every run is a new process, and the languages take turns.
"""

import os
import shutil
import subprocess
import sys
from pathlib import Path
from statistics import geometric_mean, median

TURNS = 5


def peers() -> dict[str, tuple[str, str]]:
    """Each peer that is installed, with its program and its files' extension."""
    system_python = shutil.which("python3", path=os.defpath) or sys.executable
    wanted = {
        "CPython": (system_python, ".py"),
        "Lua": (shutil.which("lua5.4") or shutil.which("lua"), ".lua"),
        "Node": (shutil.which("node"), ".js"),
    }
    found = {name: (path, extension) for name, (path, extension) in wanted.items() if path}
    for name in wanted.keys() - found.keys():
        print(f"{name} is not installed, so it is left out.")
    return found


def run(*command: str | Path) -> tuple[str, float]:
    output = subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True).stdout
    result, seconds = output.splitlines()
    return result, float(seconds)


def measure(program: Path, others: dict[str, tuple[str, str]], turns: int) -> dict[str, float]:
    """The median seconds of each language, whose results must all be the same."""
    times: dict[str, list[float]] = {name: [] for name in ["Nook", *others]}
    for _ in range(turns):
        expected, seconds = run(sys.executable, "-m", "nook_kernel", "run", program)
        times["Nook"].append(seconds)
        for name, (path, extension) in others.items():
            result, seconds = run(path, program.with_suffix(extension))
            if result != expected:
                sys.exit(f"{program.stem}: Nook gave {expected}, but {name} gave {result}")
            times[name].append(seconds)
    return {name: median(seconds) for name, seconds in times.items()}


def main() -> None:
    compare("programs", peers())


def compare(folder: str, others: dict[str, tuple[str, str]]) -> None:
    for name, (path, _) in others.items():
        flag = "-v" if name == "Lua" else "--version"
        print(name, "is", subprocess.check_output([path, flag], text=True).split("  ")[0].strip())
    print("\n| program | Nook, ms | CPython, ms | " + " | ".join(f"× {n}" for n in others) + " |")
    print("|---" * (3 + len(others)) + "|")
    ratios: dict[str, list[float]] = {name: [] for name in others}
    for program in sorted(Path(__file__).with_name(folder).glob("*.nook")):
        seconds = measure(program, others, TURNS)
        for name in others:
            ratios[name].append(seconds[name] / seconds["Nook"])
        cells = [f"{1000 * seconds[name]:.0f}" for name in ("Nook", "CPython")]
        cells += [f"{ratios[name][-1]:.2f}" for name in others]
        print(f"| {program.stem} | " + " | ".join(cells) + " |", flush=True)
    means = " | ".join(f"{geometric_mean(ratios[name]):.2f}" for name in others)
    print(f"| geometric mean | | | {means} |")


if __name__ == "__main__":
    main()
