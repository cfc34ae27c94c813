"""A matrix of probabilities, as lists of lists, is raised to a power."""

import math
import time

state = 1


def draw(n: int) -> int:
    global state
    state = state * 48271 % 2147483647
    return state % n


def multiply(a: list[list[float]], b: list[list[float]]) -> list[list[float]]:
    columns = list(zip(*b, strict=True))
    result = []
    for row in a:
        cells = []
        for column in columns:
            cell = 0.0
            for k in range(len(row)):
                cell += row[k] * column[k]
            cells.append(cell)
        result.append(cells)
    return result


def main() -> None:
    step = []
    for _ in range(120):
        weights = [1 + draw(50) for _ in range(120)]
        whole = sum(weights)
        step.append([weight / whole for weight in weights])
    power = step
    for _ in range(14):
        power = multiply(power, step)
    print(math.floor(power[0][0] * 1e9))


started = time.perf_counter()
main()
print(time.perf_counter() - started)
