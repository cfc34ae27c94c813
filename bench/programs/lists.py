"""Loops over lists: a sieve of primes, and an insertion sort."""

import time


def primes(limit: int) -> list[int]:
    crossed = [False] * (limit + 1)
    found = []
    for n in range(2, limit + 1):
        if crossed[n]:
            continue
        found.append(n)
        multiple = n * n
        while multiple <= limit:
            crossed[multiple] = True
            multiple += n
    return found


def insertion_sort(xs: list[int]) -> None:
    for i in range(1, len(xs)):
        item = xs[i]
        j = i
        while j > 0 and xs[j - 1] > item:
            xs[j] = xs[j - 1]
            j -= 1
        xs[j] = item


def main() -> int:
    total = 0
    for turn in range(1, 31):
        found = primes(200_000)
        xs = [p * 7919 % 1009 for p in found[:1000]]
        insertion_sort(xs)
        total += len(found) + xs[turn * 30]
    return total


start = time.perf_counter()
print(main())
print(time.perf_counter() - start)
