"""Conway's game of life, on a set of living cells."""

import time

state = 1


def draw(n: int) -> int:
    global state
    state = state * 48271 % 2147483647
    return state % n


def main() -> None:
    alive = {(draw(100), draw(100)) for _ in range(4000)}
    for _ in range(170):
        around: dict[tuple[int, int], int] = {}
        for x, y in alive:
            for dx in range(-1, 2):
                for dy in range(-1, 2):
                    cell = ((x + dx) % 100, (y + dy) % 100)
                    if dx != 0 or dy != 0:
                        around[cell] = around.get(cell, 0) + 1
        alive = {cell for cell, n in around.items() if n == 3 or (n == 2 and cell in alive)}
    print(len(alive))


started = time.perf_counter()
main()
print(time.perf_counter() - started)
