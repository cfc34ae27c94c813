"""A float simulation: six bodies that attract one another."""

import math
import time


class Body:
    def __init__(self, i: int) -> None:
        self.x = i * 1.5
        self.y = i * i * 0.25
        self.vx = 0.1 * (i - 2)
        self.vy = 0.3 - 0.1 * i
        self.mass = 1.0 + i


def advance(bodies: list[Body], dt: float) -> None:
    for i, a in enumerate(bodies):
        for j in range(i + 1, len(bodies)):
            b = bodies[j]
            dx = a.x - b.x
            dy = a.y - b.y
            square = dx * dx + dy * dy + 0.5
            pull = dt / (square * math.sqrt(square))
            a.vx -= dx * b.mass * pull
            a.vy -= dy * b.mass * pull
            b.vx += dx * a.mass * pull
            b.vy += dy * a.mass * pull
    for a in bodies:
        a.x += a.vx * dt
        a.y += a.vy * dt


def main() -> int:
    bodies = [Body(i) for i in range(6)]
    for _ in range(210_000):
        advance(bodies, 0.001)
    return math.floor(bodies[0].x * 1e6)


start = time.perf_counter()
print(main())
print(time.perf_counter() - start)
