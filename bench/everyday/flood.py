"""Breadth-first search over a grid, with text keys."""

import time
from collections import deque

state = 1


def draw(n: int) -> int:
    global state
    state = state * 48271 % 2147483647
    return state % n


def main() -> None:
    size = 650
    walls = [[draw(10) < 2 for _ in range(size)] for _ in range(size)]
    steps = {"0,0": 0}
    queue = deque([(0, 0)])
    while queue:
        x, y = queue.popleft()
        here = steps[f"{x},{y}"]
        for dx, dy in [(1, 0), (0, 1), (-1, 0), (0, -1)]:
            nx, ny = x + dx, y + dy
            if nx < 0 or ny < 0 or nx >= size or ny >= size or walls[ny][nx]:
                continue
            key = f"{nx},{ny}"
            if key not in steps:
                steps[key] = here + 1
                queue.append((nx, ny))
    print(len(steps), max(steps.values()))


started = time.perf_counter()
main()
print(time.perf_counter() - started)
