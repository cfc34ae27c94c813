"""Loops at the top of a script, on its own variables: the longest Collatz chain."""

import time

start = time.perf_counter()
longest = 0
steps = 0
for first in range(1, 100_001):
    n = first
    length = 0
    while n != 1:
        n = n // 2 if n % 2 == 0 else 3 * n + 1
        length += 1
    steps += length
    if length > longest:
        longest = length
print(longest, steps)
print(time.perf_counter() - start)
