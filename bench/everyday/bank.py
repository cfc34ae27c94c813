"""Accounts have methods and a history, and refuse some payments."""

import time
from typing import Any

state = 1


def draw(n: int) -> int:
    global state
    state = state * 48271 % 2147483647
    return state % n


class OverdrawnError(Exception):
    pass


class Account:
    def __init__(self, owner: str) -> None:
        self.owner = owner
        self.balance = 0
        self.history: list[dict[str, Any]] = []

    def deposit(self, amount: int) -> None:
        self.balance += amount
        self.history.append({"kind": "in", "amount": amount})

    def withdraw(self, amount: int) -> None:
        if amount > self.balance:
            raise OverdrawnError(f"{self.owner} lacks {amount - self.balance}")
        self.balance -= amount
        self.history.append({"kind": "out", "amount": amount})


def main() -> None:
    accounts = [Account(f"owner {i}") for i in range(500)]
    refused = 0
    for _ in range(900000):
        chosen = accounts[draw(500)]
        try:
            if draw(5) < 2:
                chosen.deposit(draw(100))
            else:
                chosen.withdraw(draw(120))
        except OverdrawnError as error:
            refused += len(str(error))
    print(refused, sum(entry["kind"] == "out" for a in accounts for entry in a.history))


started = time.perf_counter()
main()
print(time.perf_counter() - started)
