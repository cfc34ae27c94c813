"""Hands of cards are dealt and classified."""

import time
from typing import Any

state = 1


def draw(n: int) -> int:
    global state
    state = state * 48271 % 2147483647
    return state % n


def classify(hand: list[dict[str, Any]]) -> str:
    groups: dict[int, list[dict[str, Any]]] = {}
    for card in hand:
        groups.setdefault(card["value"], []).append(card)
    sizes = sorted((len(group) for group in groups.values()), reverse=True)
    return "flush" if len({card["suit"] for card in hand}) == 1 else "-".join(map(str, sizes))


def main() -> None:
    deck = [{"suit": suit, "value": value} for suit in "cdhs" for value in range(2, 15)]
    tally: dict[str, int] = {}
    for _ in range(170000):
        for i in range(5):
            j = i + draw(52 - i)
            deck[i], deck[j] = deck[j], deck[i]
        kind = classify(deck[:5])
        tally[kind] = tally.get(kind, 0) + 1
    print(tally["2-2-1"], tally["flush"])


started = time.perf_counter()
main()
print(time.perf_counter() - started)
