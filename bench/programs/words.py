"""Strings that are built, split and counted in a dictionary."""

import time

SYLLABLES = ["ka", "lo", "mi", "ne", "su", "ta", "ri", "vo", "pe", "du", "an", "is"]


def sentence(seed: int) -> str:
    text = ""
    for _ in range(40):
        seed = seed * 16807 % 2147483647
        word = SYLLABLES[seed % 12] + SYLLABLES[seed // 12 % 12] + SYLLABLES[seed // 144 % 12]
        text += word + " "
    return text


def main() -> str:
    counts: dict[str, int] = {}
    for seed in range(1, 70_001):
        for word in sentence(seed).strip().split(" "):
            counts[word] = counts.get(word, 0) + 1
    lines = [f"{word}: {count}" for word, count in counts.items()]
    return f"{len(counts)} {max(counts.values())} {len(', '.join(lines))}"


start = time.perf_counter()
print(main())
print(time.perf_counter() - start)
