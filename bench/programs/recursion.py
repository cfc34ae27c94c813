"""Recursive calls on integers."""

import time


def fib(n: int) -> int:
    return n if n < 2 else fib(n - 1) + fib(n - 2)


def paths(right: int, down: int) -> int:
    if right == 0 or down == 0:
        return 1
    return paths(right - 1, down) + paths(right, down - 1)


def main() -> int:
    return fib(34) + paths(12, 12)


start = time.perf_counter()
print(main())
print(time.perf_counter() - start)
