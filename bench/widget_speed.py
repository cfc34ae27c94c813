"""From a slider's move to its output, in turns with ipykernel and ipywidgets."""

import time
from statistics import median

from kernels import TIMEOUT, Kernel, started

MOVES = 200

CELLS = {
    "nook": 'import { slider, live } from "widgets"\nn = slider(0, 1000)\nlive(#{ n.value * 2 })',
    "python3": "from ipywidgets import IntSlider\n"
    "n = IntSlider(0, 0, 1000)\n"
    "shown = display(0, display_id=True)\n"
    'n.observe(lambda change: shown.update(change.new * 2), "value")',
}


def slider_of(kernel: Kernel, code: str) -> str:
    sent = kernel.client.execute(code)
    while True:
        content = kernel.client.get_iopub_msg(timeout=TIMEOUT)["content"]
        if content.get("data", {}).get("state", {}).get("_model_name") == "IntSliderModel":
            kernel.finish(sent)
            return str(content["comm_id"])


def move(kernel: Kernel, slider: str, value: int) -> float:
    data = {"method": "update", "state": {"value": value}, "buffer_paths": []}
    message = kernel.client.session.msg("comm_msg", {"comm_id": slider, "data": data})
    start = time.perf_counter()
    kernel.client.shell_channel.send(message)
    kernel.await_published(message["msg_id"], "update_display_data")
    milliseconds = 1000 * (time.perf_counter() - start)
    kernel.await_published(message["msg_id"], "status", execution_state="idle")
    return milliseconds


def main() -> None:
    with started("nook") as nook, started("python3") as python:
        pairs = [
            (nook, slider_of(nook, CELLS["nook"])),
            (python, slider_of(python, CELLS["python3"])),
        ]
        turns = [[move(*pair, value) for pair in pairs] for value in range(1, MOVES + 1)]
    ours, theirs = map(median, zip(*turns, strict=True))
    print(f"Median of {MOVES} moves: Nook {ours:.2f} ms, ipywidgets {theirs:.2f} ms")
    print(f"Ratio {ours / theirs:.2f}; the aim is under 1")
