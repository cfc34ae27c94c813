"""A recursive-descent parser, made of closures, works out sums."""

import time

state = 1


def draw(n: int) -> int:
    global state
    state = state * 48271 % 2147483647
    return state % n


def formula(depth: int) -> str:
    if depth == 0:
        return str(draw(100))
    return "(" + formula(depth - 1) + "+-*"[draw(3)] + formula(draw(depth)) + ")"


def evaluate(text: str) -> int:
    at = 0

    def peek() -> str:
        return text[at] if at < len(text) else "$"

    def factor() -> int:
        nonlocal at
        if peek() == "(":
            at += 1
            inner = terms()
            at += 1
            return inner
        start = at
        while peek() in "0123456789":
            at += 1
        return int(text[start:at])

    def product() -> int:
        nonlocal at
        value = factor()
        while peek() == "*":
            at += 1
            value = value * factor() % 9973
        return value

    def terms() -> int:
        nonlocal at
        value = product()
        while peek() in "+-":
            sign = 1 if peek() == "+" else 9972
            at += 1
            value = (value + sign * product()) % 9973
        return value

    return terms()


def main() -> None:
    formulas = [formula(7) for _ in range(2000)]
    print(sum(sum(map(evaluate, formulas)) for _ in range(8)))


started = time.perf_counter()
main()
print(time.perf_counter() - started)
