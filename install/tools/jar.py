"""Builds the jar with Maven, for the scripts and for the wheel."""

import os
import shutil
import subprocess
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
JAR = ROOT / "install" / "target" / "nook.jar"

_INPUTS = (
    "*.toml",
    "pom.xml",
    "LICENSE",
    "NOTICE.md",
    "*/pom.xml",
    "*/src/main/**/*",
    "install/kernelspec/*",
    "install/python/*/*.py",
)


class BuildError(Exception):
    """A step could not be done. The message says what to do about it."""


def build() -> None:
    """Builds the jar, unless it is newer than all that goes into it."""
    newest = max(path.stat().st_mtime for pattern in _INPUTS for path in ROOT.glob(pattern))
    if JAR.exists() and JAR.stat().st_mtime > newest:
        return
    print("Building Nook with Maven...", flush=True)
    if subprocess.call(maven("--quiet", "-Dmaven.test.skip", "clean", "package"), cwd=ROOT) != 0:
        raise BuildError(
            "Maven could not build Nook. It needs a JDK 17 or newer, not only a Java runtime:\n"
            "`mvn --version` shows which one it uses, and JAVA_HOME chooses another."
        )
    os.utime(JAR)


def maven(*arguments: str) -> "list[str]":
    program = shutil.which("mvn")
    if program is None:
        raise BuildError(
            "Building Nook needs Maven and a JDK 17 or newer, and there is no `mvn` on the PATH.\n"
            "Install it from https://maven.apache.org or your system's packages."
        )
    return [program, "--batch-mode", "--no-transfer-progress", *arguments]
