"""Words are grouped by their sorted letters."""

import time

state = 1


def draw(n: int) -> int:
    global state
    state = state * 48271 % 2147483647
    return state % n


def main() -> None:
    words = ["".join("aeioustrnlpm"[draw(12)] for _ in range(4 + draw(5))) for _ in range(250000)]
    groups: dict[str, list[str]] = {}
    for word in words:
        letters = "".join(sorted(word))
        groups[letters] = [*groups.get(letters, []), word]
    largest = max(groups.values(), key=len)
    print(len(groups), len(largest), sum(word == word[::-1] for word in words))


started = time.perf_counter()
main()
print(time.perf_counter() - started)
