"""Nook's speed beside CPython and Node, on programs such as users write.

Those in unprofiled/ are kept from the profiler, so that they show what tuning carries over.
"""

from language_speed import compare, peers


def main() -> None:
    others = {name: peer for name, peer in peers().items() if name != "Lua"}
    for folder in ("everyday", "unprofiled"):
        print(f"\n### {folder}\n")
        compare(folder, others)
