"""A page of a sorted million-row table through the extension's comm, in turns with a small cell."""

import time
from statistics import median
from typing import Any

from kernel_speed import milliseconds_since, round_trip
from kernels import TIMEOUT, Kernel, started

ROWS = 1_000_000
PAGE = 20
TURNS = 500
TABLE = f"""rows = for i in 0..<{ROWS} {{
  {{ id = i, city = "city ${{i % 977}}", amount = i * 7919 % 100003 / 100, paid = i % 3 == 0 }}
}}"""


def exchange(kernel: Kernel, msg_type: str, content: dict[str, Any]) -> list[Any]:
    """Sends a message on the shell, and gives what is published until the kernel is idle."""
    message = kernel.client.session.msg(msg_type, content)
    kernel.client.shell_channel.send(message)
    published: list[Any] = []
    while True:
        answer = kernel.client.get_iopub_msg(timeout=TIMEOUT)
        if answer["parent_header"].get("msg_id") == message["msg_id"]:
            if answer["content"].get("execution_state") == "idle":
                return published
            published.append(answer["content"])


def page(kernel: Kernel, **selection: object) -> float:
    data = {"request": "rows", "start": 0, "count": PAGE, **selection}
    start = time.perf_counter()
    answer = exchange(kernel, "comm_msg", {"comm_id": "bench", "data": data})[-1]["data"]
    taken = milliseconds_since(start)
    if len(answer.get("rows", [])) != PAGE:
        raise RuntimeError(f"expected a page of rows, but got {answer}")
    return taken


def main() -> None:
    with started("nook") as kernel:
        exchange(kernel, "comm_open", {"comm_id": "bench", "target_name": "nook.lab"})
        value = exchange(kernel, "execute_request", {"code": TABLE})[-1]["metadata"]["nook"][
            "value"
        ]
        print(f"| {ROWS:,} rows of 4 columns | ms |\n|---|---|")
        print(f"| first page | {page(kernel, value=value):.0f} |")
        print(f"| search | {page(kernel, value=value, search='y 976'):.0f} |")
        print(f"| sort by text | {page(kernel, value=value, sort='city'):.0f} |")
        print(f"| sort by number | {page(kernel, value=value, sort='amount'):.0f} |")
        pages, cells = [], []
        for turn in range(TURNS):
            cells.append(round_trip(kernel, "1 + 1"))
            pages.append(page(kernel, value=value, sort="amount", start=turn * (ROWS // TURNS)))
    print(f"| a page of {PAGE} once sorted, median of {TURNS} | {median(pages):.2f} |")
    print(f"| a small cell's round trip | {median(cells):.2f} |")
    print(f"\nA page takes {median(pages) / median(cells):.2f} round trips. The target is under 2.")
