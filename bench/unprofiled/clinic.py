"""Patients arrive at a clinic, and wait for one of its doctors."""

import time
from collections import deque
from typing import Any

state = 1


def draw(n: int) -> int:
    global state
    state = state * 48271 % 2147483647
    return state % n


def main() -> None:
    doctors: list[dict[str, Any]] = [
        {"name": f"doctor {i}", "free": 0, "seen": 0} for i in range(1, 5)
    ]
    waiting: deque[dict[str, int]] = deque()
    waits = []
    for minute in range(1, 1500001):
        if draw(100) < 30:
            waiting.append({"arrived": minute, "needs": 5 + draw(15)})
        doctor = next((d for d in doctors if d["free"] <= minute), None)
        if doctor and waiting:
            patient = waiting.popleft()
            doctor["free"] = minute + patient["needs"]
            doctor["seen"] += 1
            waits.append(minute - patient["arrived"])
    print(sorted(waits)[len(waits) * 9 // 10], doctors[0]["seen"])


started = time.perf_counter()
main()
print(time.perf_counter() - started)
