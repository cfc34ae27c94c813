"""`nook render` beside `nbconvert --execute --to html`, and how its time grows with a document.

Each figure is the wall-clock time of whole commands, which take turns.
"""

import subprocess
import sys
import tempfile
import time
from pathlib import Path
from statistics import median

NOTEBOOKS = Path(__file__).resolve().parents[1] / "notebooks"
TUTORIALS = ["tour", "blocks-and-pipes", "temperature", "importing", "penguins"]
TURNS = 3
SIZES = (500, 5000)
SECTION = """## Step {n}

```{{nook}}
v{n} = v{before} + 1
[{{ step = {n}, value = v{n} }}]
```

Now it is `{{nook}} v{n}`, and $x_{{{n}}} = x_{{{before}}} + 1$.

"""


def seconds(module: str, *arguments: str | Path) -> float:
    start = time.perf_counter()
    subprocess.run([sys.executable, "-m", module, *arguments], check=True, capture_output=True)
    return time.perf_counter() - start


def tutorials(folder: str) -> None:
    print("| notebook | nook render, s | nbconvert, s | × nbconvert |\n|---|---|---|---|")
    rows = {}
    for name in TUTORIALS:
        path = NOTEBOOKS / f"{name}.ipynb"
        turns = [
            (
                seconds("nook_kernel", "render", path, "-o", folder),
                seconds("nbconvert", "--execute", "--to=html", f"--output-dir={folder}", path),
            )
            for _ in range(TURNS)
        ]
        rows[name] = [median(times) for times in zip(*turns, strict=True)]
    rows["all"] = [sum(times) for times in zip(*rows.values(), strict=True)]
    for name, (ours, theirs) in rows.items():
        print(f"| {name} | {ours:.2f} | {theirs:.2f} | {ours / theirs:.2f} |")


def growth(folder: str) -> None:
    print(f"\n| cells | nook render, s | × {SIZES[0]} cells |\n|---|---|---|")
    times = []
    for size in SIZES:
        path = Path(folder, f"{size}.qmd")
        sections = (SECTION.format(n=n, before=n - 1) for n in range(1, size))
        path.write_text("```{nook}\nv0 = 0\n```\n\n" + "".join(sections))
        times.append(median(seconds("nook_kernel", "render", path) for _ in range(TURNS)))
        assert f"Now it is {size - 1}," in path.with_suffix(".html").read_text(encoding="utf-8")
        print(f"| {size} | {times[-1]:.2f} | {times[-1] / times[0]:.1f} |")


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        tutorials(folder)
        growth(folder)
