"""Edit distance finds the nearest word to each misspelt one."""

import time

state = 1


def draw(n: int) -> int:
    global state
    state = state * 48271 % 2147483647
    return state % n


def word() -> str:
    return "".join("etaoinshrdlu"[draw(12)] for _ in range(5 + draw(6)))


def distance(a: str, b: str) -> int:
    above = list(range(len(b) + 1))
    for i, x in enumerate(a):
        row = [i + 1]
        for j, y in enumerate(b):
            row.append(min(above[j + 1] + 1, row[j] + 1, above[j] + (x != y)))
        above = row
    return above[-1]


def nearest(words: list[str], typed: str) -> str:
    return min(words, key=lambda known: distance(typed, known))


def main() -> None:
    words = [word() for _ in range(1500)]
    print("".join(nearest(words, word())[0] for _ in range(45)))


started = time.perf_counter()
main()
print(time.perf_counter() - started)
