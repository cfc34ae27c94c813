"""A pipeline over records: filter, map, group, sum and sort."""

import time
from typing import Any

REGIONS = ["north", "south", "east", "west", "centre"]
Row = dict[str, Any]


def best(orders: list[Row], least: int) -> Row:
    chosen = [row for row in orders if row["quantity"] >= least and row["price"] < 90]
    valued = [{"place": row["region"], "value": row["quantity"] * row["price"]} for row in chosen]
    groups: dict[str, list[Row]] = {}
    for row in valued:
        groups.setdefault(row["place"], []).append(row)
    totals: list[Row] = [
        {"place": place, "total": sum([row["value"] for row in rows])}
        for place, rows in groups.items()
    ]
    return sorted(totals, key=lambda row: row["total"], reverse=True)[0]


def main() -> int:
    orders = [
        {"id": i, "region": REGIONS[i * i % 5], "quantity": i * 7 % 13, "price": i * 31 % 101}
        for i in range(50_000)
    ]
    overall = 0
    for turn in range(50):
        overall += best(orders, turn % 8)["total"]
    return overall


start = time.perf_counter()
print(main())
print(time.perf_counter() - start)
