"""Nested records go out as JSON and come back."""

import json
import time

state = 1


def draw(n: int) -> int:
    global state
    state = state * 48271 % 2147483647
    return state % n


def main() -> None:
    orders = []
    for number in range(1, 20001):
        lines = [
            {"sku": f"sku-{draw(900)}", "count": 1 + draw(5), "price": draw(9000) / 100}
            for _ in range(draw(4) + 1)
        ]
        customer = {"name": f"Customer {draw(5000)}", "tags": ["new", "web"]}
        orders.append({"id": number, "paid": number % 3 != 0, "customer": customer, "lines": lines})
    pieces = 0
    for _ in range(6):
        for order in json.loads(json.dumps(orders)):
            if order["paid"]:
                pieces += sum(line["count"] for line in order["lines"])
    print(pieces)


started = time.perf_counter()
main()
print(time.perf_counter() - started)
