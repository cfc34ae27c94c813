"""A hot call of a Java method, beside CPython's call of a built-in that does the same.

Each loop is in a function and times itself, warm-up included. Every run is a new process, and the
two languages take turns.
"""

import sys
from statistics import median

from language_speed import TURNS, peers, run

CALLS = 20_000_000

NOOK = """
import {{ Math, Runnable }} from "java:java.lang"
import {{ BitSet }} from "java:java.util"
{before}
function main() {{
  bits = BitSet()
  bits.set(5)
  total = 0
  for i in 0..<{calls} {{ total += {call} }}
  total
}}
start = now()
print(main())
print(now() - start)
"""

PYTHON = """
import time
def main():
    bits = 32
    total = 0
    for i in range({calls}):
        total += {call}
    return total
start = time.perf_counter()
print(main())
print(time.perf_counter() - start)
"""

# The call in Nook, what comes before the loop, and the call in Python.
CASES = {
    "static method": ("Math.abs(i)", "", "abs(i)"),
    "instance method": ("bits.length()", "", "bits.bit_length()"),
    "static method, once Java holds a block": ("Math.abs(i)", "Runnable(#{})", "abs(i)"),
}


def main() -> None:
    python, _ = peers()["CPython"]
    print("| call | Nook, ns | CPython, ns | × CPython |\n|---|---|---|---|")
    for name, (call, before, builtin) in CASES.items():
        ours, theirs = [], []
        for _ in range(TURNS):
            code = NOOK.format(before=before, calls=CALLS, call=call)
            result, seconds = run(sys.executable, "-m", "nook_kernel", "-e", code)
            ours.append(1e9 * seconds / CALLS)
            expected, seconds = run(python, "-c", PYTHON.format(calls=CALLS, call=builtin))
            theirs.append(1e9 * seconds / CALLS)
            if result != expected:
                sys.exit(f"{name}: Nook gave {result}, but CPython gave {expected}")
        nook, cpython = median(ours), median(theirs)
        print(f"| {name} | {nook:.0f} | {cpython:.0f} | {cpython / nook:.2f} |", flush=True)


if __name__ == "__main__":
    main()
