"""Makes a class-data archive. This module is loaded only when one is missing."""

import contextlib
import os
import shutil
import subprocess
import time

from nook_kernel import stamp

_KEPT_ARCHIVES = 6
_STEP_SECONDS = 25
_LOCK_SECONDS = 600
_LINKING_ASM = (b"@cp org/objectweb/", b"@cp nook/compile/")


def make(path: str, java: list[str], jar: str, source: str) -> None:
    """Writes the archive at ``path`` from ``source``, which is the jar or the place for its copy.

    Raises OSError if that fails, if it failed lately, or if another launcher is doing it.
    """
    folder = os.path.dirname(path)
    os.makedirs(folder, mode=0o700, exist_ok=True)
    _prune(folder)
    lock = path + ".making"
    os.mkdir(lock)  # This is atomic, so only one launcher gets the lock.
    try:
        if source != jar:
            _publish(shutil.copyfile(jar, os.path.join(lock, "copy")), source)
        made = _dump(lock, java, source)
        if made:
            _publish(os.path.join(lock, "archive"), path)
    finally:
        shutil.rmtree(lock, ignore_errors=True)
    if not made:
        os.mkdir(lock)  # A Java that cannot make an archive must not try at every start.
        raise OSError("this Java made no archive")


def _dump(folder: str, java: list[str], jar: str) -> bool:
    record = ["-XX:DumpLoadedClassList=classes", "-XX:TieredStopAtLevel=1", "-cp", jar]
    write = ["-Xshare:dump", "-XX:SharedClassListFile=classes", "-XX:SharedArchiveFile=archive"]
    try:
        for step in ([*record, "nook.cli.Rehearsal"], [*write, "-cp", jar]):
            if step[0] == "-Xshare:dump":
                _leave_asm_unlinked(os.path.join(folder, "classes"))
            subprocess.run(
                [os.path.abspath(java[0]), *java[1:], *step],
                cwd=folder,
                env={**os.environ, "JPY_PARENT_PID": str(os.getpid())},
                stdin=subprocess.DEVNULL,
                stdout=subprocess.DEVNULL,
                stderr=subprocess.DEVNULL,
                timeout=_STEP_SECONDS,
                check=True,
            )
    except subprocess.SubprocessError:
        return False
    return os.path.exists(os.path.join(folder, "archive"))


def _leave_asm_unlinked(class_list: str) -> None:
    """Java 25 archives no class as old as ASM's once resolving a constant pool has linked it."""
    with contextlib.suppress(FileNotFoundError), open(class_list, "rb+") as file:
        kept = [line for line in file if not line.startswith(_LINKING_ASM)]
        file.seek(0)
        file.writelines(kept)
        file.truncate()


def _publish(made: str, path: str) -> None:
    os.chmod(made, 0o600)  # The JVM makes it read-only, and Windows could then never replace it.
    with open(made, "rb+") as file:
        os.fsync(file.fileno())
    os.utime(made, (time.time(), stamp.modified_time(os.path.getsize(made))))
    os.replace(made, path)


def _prune(folder: str) -> None:
    """Removes old locks, and all but the newest archives."""
    with contextlib.suppress(OSError):  # Another launcher may be pruning too.
        entries = sorted(os.scandir(folder), key=lambda entry: -entry.stat().st_ctime)
        for lock in (entry for entry in entries if entry.name.endswith(".making")):
            if abs(time.time() - lock.stat().st_mtime) > _LOCK_SECONDS:
                shutil.rmtree(lock)
        archives = [entry.path for entry in entries if entry.name.endswith(".jsa")]
        for old in archives[_KEPT_ARCHIVES - 1 :]:
            os.remove(old)
            with contextlib.suppress(FileNotFoundError):
                os.remove(old.removesuffix(".jsa") + ".jar")
