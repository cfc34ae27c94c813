"""Typed-in readings are checked, and the bad ones caught."""

import math
import time
from typing import Any

state = 1


def draw(n: int) -> int:
    global state
    state = state * 48271 % 2147483647
    return state % n


def reading(line: str) -> dict[str, Any]:
    station, value, humidity = (part.strip() for part in line.split(";"))
    if int(humidity) > 100:
        raise ValueError(f"humidity of {humidity} at {station}")
    return {"station": station, "value": float(value)}


def main() -> None:
    lines = []
    for _ in range(100000):
        value = "n/a" if draw(5) == 0 else str(draw(4000) / 8)
        lines.append(f"station-{draw(50)}; {value} ;{draw(130)}")
    good = bad = 0
    for _ in range(8):
        for line in lines:
            try:
                good += math.floor(reading(line)["value"])
            except ValueError:
                bad += 1
    print(good, bad)


started = time.perf_counter()
main()
print(time.perf_counter() - started)
