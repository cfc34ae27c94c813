"""Reads and writes nested records with parseJson and toJson, and with Python's json.

Each language runs in one new process, and times several rounds inside it. The first round includes
the JVM's warm-up. Both must write the text that they read.
"""

import json
import random
import subprocess
import sys
import tempfile
from pathlib import Path

RECORDS = 100_000
ROUNDS = 5

NOOK = """
text = readText(args[0])
for turn in 1..int(args[1]) {
  data = null
  start = now()
  data = parseJson(text)
  middle = now()
  written = toJson(data)
  print(middle - start, now() - middle)
  assert(written == text)
}
"""

PYTHON = """
import json, sys, time
text = open(sys.argv[1], encoding="utf-8").read()
for turn in range(int(sys.argv[2])):
    data = None
    start = time.perf_counter()
    data = json.loads(text)
    middle = time.perf_counter()
    written = json.dumps(data, separators=(",", ":"), ensure_ascii=False)
    print(middle - start, time.perf_counter() - middle)
    assert written == text
"""


def sample() -> str:
    """Orders, each with a nested address and a list of items."""
    chance = random.Random(1)
    cities = ["Oslo", "Lima", "São Paulo", "Nairobi", 'The "Hub"', "Osaka", "Zürich"]
    orders = [
        {
            "id": number,
            "customer": f"C-{chance.getrandbits(32):08x}",
            "paid": chance.random() < 0.5,
            "note": None,
            "share": chance.random(),
            "address": {"city": chance.choice(cities), "zip": chance.randint(1000, 99999)},
            "items": [
                {"sku": f"item {chance.randint(1, 500)}", "price": chance.randint(1, 99999) / 100}
                for _ in range(chance.randint(0, 4))
            ],
        }
        for number in range(RECORDS)
    ]
    return json.dumps(orders, separators=(",", ":"), ensure_ascii=False)


def rounds(command: list[str], path: Path) -> list[list[float]]:
    """The seconds that each round took to read and to write."""
    output = subprocess.check_output([*command, str(path), str(ROUNDS)], text=True)
    return [[float(word) for word in line.split()] for line in output.splitlines()]


def main() -> None:
    """Prints the comparison as a Markdown table."""
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "orders.json")
        path.write_text(sample(), encoding="utf-8")
        print(f"{RECORDS:,} records, {path.stat().st_size / 1e6:.0f} MB\n")
        nook = rounds([sys.executable, "-m", "nook_kernel", "-e", NOOK], path)
        python = rounds([sys.executable, "-c", PYTHON], path)
    print("| task | round | Nook | Python | speed over Python |\n|---|---|---:|---:|---:|")
    for column, task in enumerate(["read", "write"]):
        for name, count in [("first", 1), (f"best of {ROUNDS}", ROUNDS)]:
            ours, theirs = (min(row[column] for row in rows[:count]) for rows in (nook, python))
            print(f"| {task} | {name} | {ours:.3f} s | {theirs:.3f} s | {theirs / ours:.1f} |")


if __name__ == "__main__":
    main()
