"""The JVM's options: Nook's defaults, and the user's, which come later and so win."""

import os

from nook_kernel import address_space, tuning

# The JVM reads these by itself.
_JVM_VARIABLES = ("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS")

_COLLECTORS = ("Serial", "Parallel", "G1", "Z", "Shenandoah", "Epsilon")


class UnreadableError(Exception):
    """NOOK_JAVA_OPTS cannot be split into options."""


def from_environment() -> list[str]:
    """The words of NOOK_JAVA_OPTS. Quotes keep spaces, and a backslash is itself."""
    text = os.environ.get("NOOK_JAVA_OPTS", "")
    if '"' not in text and "'" not in text:
        return text.split()
    import shlex

    words = shlex.shlex(text, posix=True)
    words.whitespace_split = True
    words.commenters = words.escape = ""
    try:
        return list(words)
    except ValueError:
        raise UnreadableError(f"NOOK_JAVA_OPTS has a quote that is not closed: {text}") from None


def in_force(chosen: list[str]) -> list[str]:
    """The user's options, with those that the JVM takes from its own variables."""
    return [word for name in _JVM_VARIABLES for word in os.environ.get(name, "").split()] + chosen


def defaults(version: int, chosen: list[str]) -> list[str]:
    """Nook's options, less those that the JVM would refuse beside the user's."""
    given = in_force(chosen)
    options = [
        # The JVM logs to standard output, which belongs to the program.
        "-Xlog:disable",
        "-XX:+DisplayVMOutputToStderr",
        "-XX:-UsePerfData",
        # A long Nook function becomes a method that the JVM would otherwise never compile.
        "-XX:-DontCompileHugeMethods",
        # Map the class-data archive where it was made, so that no page of it has to be patched.
        "-XX:+UnlockDiagnosticVMOptions",
        "-XX:ArchiveRelocationMode=0",
        "-Dfile.encoding=UTF-8",
    ]
    if version >= 22:
        options.append("--enable-native-access=ALL-UNNAMED")  # For JLine, as in the manifest.
    options += address_space.fit(given)
    options += tuning.COMPILERS
    if not any(f"-XX:+Use{name}GC" in given for name in _COLLECTORS):
        # Nook code runs on one thread. This collector starts soonest and has the cheapest writes.
        options += ["-XX:+UseSerialGC", *tuning.heap(given)]
    return options
