"""A tree of sections is written as indented HTML."""

import time
from typing import Any

state = 1


def draw(n: int) -> int:
    global state
    state = state * 48271 % 2147483647
    return state % n


def section(depth: int) -> dict[str, Any]:
    parts = [] if depth == 0 else [section(depth - 1) for _ in range(draw(6) + 1)]
    return {"title": f"Q&A <{draw(1000)}>", "parts": parts}


def escape(text: str) -> str:
    return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;")


def page(node: dict[str, Any], level: int) -> str:
    margin = "  " * level
    inner = "".join(page(part, level + 1) for part in node["parts"])
    return f"{margin}<li>{escape(node['title'])}\n{inner}{margin}</li>\n"


def main() -> None:
    books = [section(5) for _ in range(40)]
    print(sum(len(page(book, 0)) for _ in range(25) for book in books))


started = time.perf_counter()
main()
print(time.perf_counter() - started)
