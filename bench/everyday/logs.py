"""Log lines are split, and their bytes added up by method and path."""

import time

state = 1


def draw(n: int) -> int:
    global state
    state = state * 48271 % 2147483647
    return state % n


def main() -> None:
    methods = ["GET", "POST", "PUT"]
    text = "\n".join(
        f"10.0.{draw(256)}.{draw(256)} {methods[draw(3)]} /shop/item/{draw(700)}?ref={i} "
        f"{200 + 100 * draw(4)} {draw(9000)}"
        for i in range(1, 100001)
    )
    sizes: dict[str, int] = {}
    errors = 0
    for _ in range(10):
        for line in text.splitlines():
            _host, method, address, status, size = line.split(" ")
            key = method + " " + address.split("?")[0]
            sizes[key] = sizes.get(key, 0) + int(size)
            if status.startswith("5"):
                errors += 1
    print(len(sizes), max(sizes.values()), errors)


started = time.perf_counter()
main()
print(time.perf_counter() - started)
