"""Records are filtered, derived, sorted and grouped."""

import time
from typing import Any

state = 1


def draw(n: int) -> int:
    global state
    state = state * 48271 % 2147483647
    return state % n


def main() -> None:
    regions = ["north", "south", "east", "west"]
    rows: list[dict[str, Any]] = [
        {
            "id": i,
            "region": regions[draw(4)],
            "product": f"p{draw(400)}",
            "units": draw(20),
            "cents": 100 + draw(5000),
        }
        for i in range(1, 300001)
    ]
    result = 0
    for least in range(1, 4):
        kept = [{**r, "revenue": r["units"] * r["cents"]} for r in rows if r["units"] >= least]
        kept.sort(key=lambda r: r["revenue"], reverse=True)
        groups: dict[str, list[dict[str, Any]]] = {}
        for r in kept:
            groups.setdefault(f"{r['region']}/{r['product']}", []).append(r)
        for group in groups.values():
            result += group[0]["id"] + sum(r["revenue"] for r in group) // 1000
    print(result)


started = time.perf_counter()
main()
print(time.perf_counter() - started)
