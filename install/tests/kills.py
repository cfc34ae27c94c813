"""Kills one notebook's kernel again and again, and checks what each next kernel resumes."""

import random
import time
from collections import Counter
from pathlib import Path

from kernel_client import Kernel, running

SET_UP = """
n = 0; log = []; view = { log = log }; big = [(1..60_000)...]
tick = do { count = 0; function(by) { count += by } }
last = 0
"""
# Each line changes another part of the root, so a mixture of two cells would show.
STEP = """
n += 1; push(log, n)
for i in 0..<len(big) { big[i] += 1 }
tick(1); last = n
"""
WHOLE = """
assert([len(log), tick(0), last] == [n, n, n] and same(view.log, log))
assert(big == [((1 + n)..(60_000 + n))...])
n
"""


def cell(kernel: Kernel, code: str) -> str:
    answer = kernel.run(code, {"cellId": str(hash(code))})
    assert answer.reply["status"] == "ok", answer.reply
    assert answer.text("stderr").count("passed over") == 0, answer.text("stderr")
    return answer.result if "execute_result" in answer.types else ""


def is_writing(folder: Path) -> bool:
    return any(folder.glob("state/nook/checkpoints/*/*.draft"))


def kill_repeatedly(folder: Path, kills: int, seed: int, idle_seconds: float) -> Counter[str]:
    """Gives how many kills came at each kind of moment. After an idle one, nothing may be lost."""
    chance = random.Random(seed)
    settings = {"JPY_SESSION_NAME": "/notes/a.ipynb", "XDG_STATE_HOME": str(folder / "state")}
    moments: Counter[str] = Counter()
    with running(folder, settings) as kernel:
        cell(kernel, SET_UP)
        while not any(folder.glob("state/nook/checkpoints/*/*.checkpoint")):
            time.sleep(0.05)
    least = most = 0
    for life in range(kills + 1):
        with running(folder, settings) as kernel:
            cell(kernel, "resume()")
            resumed = int(cell(kernel, WHOLE))
            assert least <= resumed <= most, f"life {life}: {resumed}, not {least} to {most}"
            if life == kills:
                break
            steps = chance.randint(1, 4)
            for _ in range(steps):
                time.sleep(chance.uniform(0, 0.1))
                cell(kernel, STEP)
            least, most = resumed, resumed + steps
            moment = ("writing", "running", "idle", "writing", "running")[life % 5]
            if moment == "idle":
                time.sleep(idle_seconds)
                least = most
            elif moment == "writing":
                deadline = time.monotonic() + 1
                while not is_writing(folder) and time.monotonic() < deadline:
                    pass
            else:
                for _ in range(30):
                    kernel.submit(STEP, {"cellId": "queued"})
                most += 30
                time.sleep(chance.uniform(0, 0.25))
            process = kernel.process
            process.kill()
            process.wait()
            if is_writing(folder):
                moments["in the middle of a write"] += 1
            else:
                moments["after a pause" if moment == "idle" else "at another moment"] += 1
    return moments
