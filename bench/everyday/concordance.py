"""Words are cleaned, counted and indexed by line."""

import time

state = 1


def draw(n: int) -> int:
    global state
    state = state * 48271 % 2147483647
    return state % n


def word() -> str:
    return "".join("etaoinshrd"[draw(10)] for _ in range(draw(5) + 1))


def main() -> None:
    vocabulary = [word() for _ in range(20000)]
    lines = []
    for _ in range(60000):
        words = [vocabulary[draw(1 + draw(20000))] for _ in range(10)]
        lines.append(words[0].upper() + ", " + " ".join(words[1:]) + ".")
    best = 0
    for _ in range(4):
        index: dict[str, list[int]] = {}
        for number, line in enumerate(lines):
            for found in line.lower().replace(",", "").replace(".", "").split():
                if found not in index:
                    index[found] = []
                index[found].append(number)
        ranked = sorted(index.items(), key=lambda entry: (-len(entry[1]), entry[0]))
        best += len(set(ranked[0][1])) + len(ranked)
    print(best)


started = time.perf_counter()
main()
print(time.perf_counter() - started)
