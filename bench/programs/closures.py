"""Closures that are made, composed and called, one of them with state."""

import time
from collections.abc import Callable

Step = Callable[[int], int]


def counter() -> Step:
    count = 0

    def tick(step: int) -> int:
        nonlocal count
        count += step
        return count

    return tick


def adder(amount: int) -> Step:
    return lambda x: x + amount


def compose(first: Step, second: Step) -> Step:
    return lambda x: second(first(x))


def main() -> int:
    total = 0
    for turn in range(200_000):
        tick = counter()
        shift = compose(adder(turn), adder(3))
        for i in range(20):
            total += shift(tick(i)) % 11
    return total


start = time.perf_counter()
print(main())
print(time.perf_counter() - start)
