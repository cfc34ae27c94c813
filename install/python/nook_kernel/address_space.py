"""Fits the JVM under ``ulimit -v`` or ``ulimit -d``, as shared clusters set them.

Those count what a process reserves, used or not, and by default the JVM and Nook's deep stacks
reserve several gigabytes. Sizes here are in MiB.
"""

import os
import sys

# Java's own files, classes, compiled code, malloc's arenas and the ordinary threads.
_RUNTIME = 800
_SMALLEST_HEAP = 128
_SMALLEST_STACK = 64
_LARGEST_STACK = 1024
_DEEP_STACKS = 3
_SMALLEST_LIMIT = _RUNTIME + _SMALLEST_HEAP + _DEEP_STACKS * _SMALLEST_STACK
_UNITS = {"k": 2**10, "m": 2**20, "g": 2**30, "t": 2**40}


class TooSmallError(Exception):
    """The JVM cannot fit. The message says what to set."""


def fit(given: list[str]) -> list[str]:
    """The options that a limit calls for, beside the user's. It sets a variable for malloc too."""
    limit, flag = _limit()
    if not flag:
        return []
    stack = min(max(limit // 20, _SMALLEST_STACK), _LARGEST_STACK)
    problem = f"`ulimit {flag}` allows {limit} MB, which is too little for"
    if limit < _SMALLEST_LIMIT:
        raise TooSmallError(
            f"{problem} Java. Set at least `ulimit {flag} {_SMALLEST_LIMIT * 1024}`,"
            " or ask your scheduler for that many kilobytes."
        )
    room = limit - _RUNTIME - _DEEP_STACKS * stack
    chosen = _chosen_heap(given)
    if chosen > limit - _RUNTIME - stack:
        raise TooSmallError(
            f"{problem} a heap of {chosen} MB. Raise it, or put -Xmx{room}m in NOOK_JAVA_OPTS."
        )
    # glibc reserves 64 MiB for each thread that allocates, up to eight threads for each core.
    os.environ.setdefault("MALLOC_ARENA_MAX", "2")
    return [
        f"-XX:ErgoHeapSizeLimit={room}m",
        "-XX:CompressedClassSpaceSize=128m",
        "-XX:ReservedCodeCacheSize=96m",
        f"-Dnook.stack={stack}",
    ]


def _limit() -> tuple[int, str]:
    """The tighter limit and its flag, which is empty if there is none."""
    if sys.platform != "linux":
        return 0, ""
    import resource

    kinds = {"-v": resource.RLIMIT_AS, "-d": resource.RLIMIT_DATA}
    limits = [(resource.getrlimit(kind)[0], flag) for flag, kind in kinds.items()]
    return min(((size >> 20, flag) for size, flag in limits if size >= 0), default=(0, ""))


def _chosen_heap(given: list[str]) -> int:
    """The last -Xmx, or 0. One that is malformed is left for the JVM to refuse."""
    sizes = [word[len("-Xmx") :].lower() for word in given if word.startswith("-Xmx")]
    size = sizes[-1] if sizes else ""
    digits, unit = (size[:-1], _UNITS[size[-1]]) if size[-1:] in _UNITS else (size, 1)
    return int(digits) * unit >> 20 if digits.isdecimal() else 0
