"""Makes a class-data archive. This module is loaded only when one is missing."""

import contextlib
import os
import shutil
import subprocess
import time

_KEPT_ARCHIVES = 6
_STEP_SECONDS = 25
_CLAIM_SECONDS = 600


def make(path: str, java: list[str], jar: str) -> None:
    """Writes the archive at ``path``, unless another launcher is doing so or has just failed to."""
    folder = os.path.dirname(path)
    os.makedirs(folder, mode=0o700, exist_ok=True)
    _tidy(folder)
    # Only one launcher can make this folder. The others raise, and start without an archive.
    claim = path + ".making"
    os.mkdir(claim)
    failed = False
    try:
        failed = not _dump(claim, java, jar)
        if not failed:
            _publish(os.path.join(claim, "archive"), path, jar)
    finally:
        shutil.rmtree(claim, ignore_errors=True)
    if failed:
        # A Java that cannot make an archive must not try at every start.
        os.mkdir(claim)


def _dump(folder: str, java: list[str], jar: str) -> bool:
    rehearse = ["-XX:DumpLoadedClassList=classes", "-XX:TieredStopAtLevel=1", "-cp", jar]
    write = ["-Xshare:dump", "-XX:SharedClassListFile=classes", "-XX:SharedArchiveFile=archive"]
    try:
        for step in ([*rehearse, "nook.cli.Rehearsal"], [*write, "-cp", jar]):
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


def _publish(made: str, path: str, jar: str) -> None:
    os.chmod(made, 0o600)  # The JVM makes it read-only, and Windows could then never replace it.
    with open(made, "rb+") as file:
        os.fsync(file.fileno())
    os.utime(made, (time.time(), os.stat(jar).st_mtime))
    os.replace(made, path)


def _tidy(folder: str) -> None:
    """Removes old claims, and all but the newest archives."""
    with contextlib.suppress(OSError):  # Another launcher may be tidying too.
        entries = sorted(os.scandir(folder), key=lambda entry: -entry.stat().st_ctime)
        for claim in (entry for entry in entries if entry.name.endswith(".making")):
            if abs(time.time() - claim.stat().st_mtime) > _CLAIM_SECONDS:
                shutil.rmtree(claim)
        for old in [entry for entry in entries if entry.name.endswith(".jsa")][
            _KEPT_ARCHIVES - 1 :
        ]:
            os.remove(old)
