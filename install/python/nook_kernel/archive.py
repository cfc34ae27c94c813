"""The class-data archive, from which the JVM maps its classes instead of loading each one.

It is only ever a saving: whatever goes wrong here, Nook starts without it and says nothing.

An archive fits one jar, one Java and one memory layout, so its name is a digest of those. It gets
that name only when it is whole, along with the jar's modification time. A file that was cut short
or written over has another time, and is made again.
"""

import os
import sys
import zlib

from nook_kernel import options
from nook_kernel.java import Java

_SHARING = ("-Xshare:", "-XX:SharedArchiveFile", "-XX:ArchiveClassesAtExit", "-XX:AOT")
_LAYOUT = ("-Xmx", "-XX:MaxHeapSize", "-XX:MaxRAM", "-XX:+Use", "-XX:-Use")


def options_for(runtime: Java, jar: str, chosen: list[str]) -> list[str]:
    """The options that make the JVM use an archive, which is made now if there is none."""
    given = options.in_force(chosen)
    if any(option.startswith(_SHARING) for option in given):
        return []
    layout = [option for option in given if option.startswith(_LAYOUT)]
    try:
        jar_file = os.stat(jar)
        modules = os.stat(os.path.join(runtime.home, "lib", "modules"))
        key = [jar, jar_file.st_size, jar_file.st_mtime_ns, runtime.home, modules.st_mtime_ns]
        digest = zlib.crc32(ascii(key + layout).encode())
        path = os.path.join(_cache_folder(), f"java{runtime.version}-{digest:08x}.jsa")
        if os.pathsep in os.path.splitdrive(path)[1] or not os.path.isabs(path):
            return []  # The JVM would take the first for two paths; the second means no home.
        if not _is_whole(path, jar_file.st_mtime):
            from nook_kernel import dump

            java = [runtime.program, *options.defaults(runtime.version, layout), *layout]
            dump.make(path, java, jar)
        return [f"-XX:SharedArchiveFile={path}"] if _is_whole(path, jar_file.st_mtime) else []
    except OSError:
        return []


def _is_whole(path: str, stamp: float) -> bool:
    try:
        # Some file systems keep times only to two seconds.
        return abs(os.stat(path).st_mtime - stamp) <= 2
    except FileNotFoundError:
        return False


def _cache_folder() -> str:
    base = os.environ.get("XDG_CACHE_HOME", "")
    if not os.path.isabs(base):
        if sys.platform == "win32":
            base = os.environ.get("LOCALAPPDATA", "")
        else:
            base = os.path.expanduser(
                "~/Library/Caches" if sys.platform == "darwin" else "~/.cache"
            )
    return os.path.join(base, "nook")
