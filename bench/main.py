"""Runs the benchmarks that are named, or all of them."""

import importlib
import sys

PARTS = {
    "everyday": "everyday_speed",
    "language": "language_speed",
    "search": "search_speed",
    "widgets": "widget_speed",
    "kernel": "kernel_speed",
    "browsing": "browsing",
    "csv": "csv_load",
    "workbook": "workbook_load",
    "json": "json_speed",
    "tables": "tables",
    "java": "java_calls",
    "checkpoints": "checkpoint_speed",
    "kills": "checkpoint_kills",
    "render": "render_speed",
    "soak": "soak",
}


def main() -> None:
    wanted = sys.argv[1:] or list(PARTS)
    if not PARTS.keys() >= set(wanted):
        sys.exit(f"Usage: bench/run [{' | '.join(PARTS)}]...")
    for name in wanted:
        print(f"\n## {name}\n", flush=True)
        importlib.import_module(PARTS[name]).main()


if __name__ == "__main__":
    main()
