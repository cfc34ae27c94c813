"""Formatted lines are added to a field of a report."""

import time
from typing import Any

state = 1


def draw(n: int) -> int:
    global state
    state = state * 48271 % 2147483647
    return state % n


def add_line(report: dict[str, Any], name: str, count: int, price: float) -> None:
    report["text"] += f"{name:<16}{count:>5d}{count * price:>14,.2f}\n"
    report["total"] += count * price


def main() -> None:
    goods = ["tea", "coffee beans", "oat milk", "rye bread", "apples"]
    size = 0
    for page in range(1, 1001):
        report: dict[str, Any] = {"text": f"Page {page}\n" + "-" * 35 + "\n", "total": 0}
        for _ in range(500):
            add_line(report, goods[draw(5)], 1 + draw(300), draw(4000) / 4)
        report["text"] += f"Total {report['total']:,.2f}\n"
        size += len(report["text"])
    print(size)


started = time.perf_counter()
main()
print(time.perf_counter() - started)
