"""Tells a complete file from one that was cut short or written over, without reading it.

A complete file is given a modification time that follows from its size.
"""

import os


def modified_time(size: int) -> int:
    """In even seconds, since some file systems keep no others."""
    return 1_700_000_000 + 2 * (size % 1_000_003)


def is_complete(path: str) -> bool:
    try:
        file = os.stat(path)
    except FileNotFoundError:
        return False
    return file.st_mtime == modified_time(file.st_size)
