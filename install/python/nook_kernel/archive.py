"""The class-data archive, from which the JVM maps its classes instead of loading each one.

It is only ever a saving: whatever goes wrong here, Nook starts without it and says nothing.

An archive fits one jar, one Java and one memory layout, so its name is a digest of those. It gets
that name only when it is complete. The JVM can crash on one that was cut short or written over
later, so one without the right time stamp is made again.
"""

import os
import sys
import zlib

from nook_kernel import options, stamp
from nook_kernel.java import Java

_SHARING = ("-Xshare:", "-XX:SharedArchiveFile", "-XX:ArchiveClassesAtExit", "-XX:AOT")
_LAYOUT = ("-Xmx", "-XX:MaxHeapSize", "-XX:MaxRAM", "-XX:+Use", "-XX:-Use")


def class_options(runtime: Java, jar: str, chosen: list[str]) -> list[str]:
    """The options that tell the JVM where the classes are. A missing archive is made now."""
    given = options.in_force(chosen)
    if any(option.startswith(_SHARING) for option in given):
        return ["-cp", jar]
    try:
        return _with_archive(runtime, jar, [word for word in given if word.startswith(_LAYOUT)])
    except OSError:
        return ["-cp", jar]


def _with_archive(runtime: Java, jar: str, layout: list[str]) -> list[str]:
    jar_file = os.stat(jar)
    modules = os.stat(os.path.join(runtime.home, "lib", "modules"))
    key = [jar, jar_file.st_size, jar_file.st_mtime_ns, runtime.home, modules.st_mtime_ns, layout]
    digest = zlib.crc32(ascii(key).encode())
    stem = os.path.join(_cache_folder(), f"java{runtime.version}-{digest:08x}")
    if os.pathsep in os.path.splitdrive(stem)[1] or not os.path.isabs(stem):
        raise OSError("there is no home folder, or the JVM would take its path for two")
    path = stem + ".jsa"
    # Java 17 archives nothing from a jar whose path has a space or an accent, so a copy serves.
    needs_copy = runtime.version < 25 and _is_plain(stem) and not _is_plain(jar)
    source = stem + ".jar" if needs_copy else jar
    if not stamp.is_complete(path) or (needs_copy and not stamp.is_complete(source)):
        from nook_kernel import dump

        java = [runtime.program, *options.defaults(runtime.version, layout), *layout]
        dump.make(path, java, jar, source)
    return [f"-XX:SharedArchiveFile={path}", "-cp", source]


def _is_plain(path: str) -> bool:
    """Whether a URL would spell the path as it is."""
    return path.isascii() and not any(character in path for character in ' "#%;<=>?[]^`{|}')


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
