"""Float arithmetic in a tight loop: how soon points escape the Mandelbrot set."""

import time


def escape(cx: float, cy: float) -> int:
    x = 0.0
    y = 0.0
    for step in range(100):
        if x * x + y * y > 4:
            return step
        x, y = x * x - y * y + cx, 2 * x * y + cy
    return 100


def main() -> int:
    size = 500
    total = 0
    for row in range(size):
        for column in range(size):
            total += escape(3 * column / size - 2, 2 * row / size - 1)
    return total


start = time.perf_counter()
print(main())
print(time.perf_counter() - start)
