"""Breadth-first search over a grid, with pairs as keys."""

import time
from collections import deque

state = 1


def draw(n: int) -> int:
    global state
    state = state * 48271 % 2147483647
    return state % n


def main() -> None:
    size = 800
    walls = {(1 + draw(size - 1), 1 + draw(size - 1)) for _ in range(130000)}
    steps = {(0, 0): 0}
    queue = deque([(0, 0)])
    while queue:
        here = queue.popleft()
        x, y = here
        for to in [(x + 1, y), (x, y + 1), (x - 1, y), (x, y - 1)]:
            if 0 <= to[0] < size and 0 <= to[1] < size and to not in walls and to not in steps:
                steps[to] = steps[here] + 1
                queue.append(to)
    print(len(steps), max(steps.values()))


started = time.perf_counter()
main()
print(time.perf_counter() - started)
