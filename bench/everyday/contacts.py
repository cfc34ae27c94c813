"""Patterns check and tidy the lines of an address book."""

import re
import time

state = 1


def draw(n: int) -> int:
    global state
    state = state * 48271 % 2147483647
    return state % n


def main() -> None:
    lines = [
        f"  Person {i}  <user{draw(9999)}{'@#'[draw(10) // 9]}host{draw(40)}.example>  "
        f"({100 + draw(900)}) {1000 + draw(9000)}"
        for i in range(1, 150001)
    ]
    hosts: dict[str, int] = {}
    digits = 0
    for _ in range(2):
        for line in lines:
            tidy = re.sub(r"\s+", " ", line.strip())
            found = re.search(r"<(\w+)@([\w.]+)> \((\d+)\) (\d+)", tidy)
            if found:
                hosts[found[2]] = hosts.get(found[2], 0) + 1
                digits += int(found[3]) + len(tidy)
    print(len(hosts), digits)


started = time.perf_counter()
main()
print(time.perf_counter() - started)
