"""K-means sorts points into clusters."""

import time

state = 1


def draw(n: int) -> int:
    global state
    state = state * 48271 % 2147483647
    return state % n


def apart(a: dict[str, float], b: dict[str, float]) -> float:
    return (a["x"] - b["x"]) ** 2 + (a["y"] - b["y"]) ** 2


def nearest(point: dict[str, float], centres: list[dict[str, float]]) -> int:
    return min(range(8), key=lambda i: apart(point, centres[i]))


def main() -> None:
    points = [{"x": draw(10000) / 100, "y": draw(10000) / 100} for _ in range(20000)]
    centres = points[:8]
    for _ in range(22):
        members: list[list[dict[str, float]]] = [[] for _ in centres]
        for point in points:
            members[nearest(point, centres)].append(point)
        centres = [{k: sum(p[k] for p in group) / len(group) for k in "xy"} for group in members]
    print(*map(len, members))


started = time.perf_counter()
main()
print(time.perf_counter() - started)
