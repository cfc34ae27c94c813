"""Lines of settings are read, merged over defaults and written back."""

import time

state = 1


def draw(n: int) -> int:
    global state
    state = state * 48271 % 2147483647
    return state % n


def read(text: str) -> dict[str, str]:
    pairs = (line.split("=") for line in text.splitlines() if not line.startswith("#"))
    return {name.strip(): value.strip() for name, value in pairs}


def main() -> None:
    defaults = {"host": "localhost", "port": "80", "mode": "safe", "retries": "3"}
    names = ["host", "port", "mode", "user", "path", "theme"]
    files = [
        "\n".join(f"{['', '', '# '][draw(3)]}{names[draw(6)]} = v{draw(500)}" for _ in range(6))
        for _ in range(20000)
    ]
    size = 0
    for _ in range(8):
        for text in files:
            merged = defaults | read(text)
            size += len(";".join(f"{name.upper()}={merged[name]}" for name in sorted(merged)))
    print(size)


started = time.perf_counter()
main()
print(time.perf_counter() - started)
