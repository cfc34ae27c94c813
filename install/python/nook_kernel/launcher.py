"""Turns this process into the JVM."""

import os
import sys

from nook_kernel import address_space, archive, java, options, tuning

JAR = os.path.join(os.path.dirname(os.path.abspath(__file__)), "nook.jar")


def main() -> None:
    """Runs the jar with this process's arguments, and does not return."""
    try:
        runtime = java.find()
        chosen = options.from_environment()
        _choose_locale()
        command = [
            runtime.program,
            *options.defaults(runtime.version, chosen),
            *tuning.pages(sys.argv[1:]),
            *archive.class_options(runtime, JAR, chosen),
            *chosen,
            # Not -jar, with which the JVM would read and verify the manifest first.
            "nook.cli.Main",
            *sys.argv[1:],
        ]
        _exec(command)
    except (
        java.NotFoundError,
        options.UnreadableError,
        address_space.TooSmallError,
        OSError,
    ) as error:
        sys.exit(f"nook: {error}")
    except KeyboardInterrupt:
        sys.exit(130)


def _choose_locale() -> None:
    """Java reads arguments and file names by the locale, and in C it loses every accent."""
    if sys.platform != "win32" and sys.platform != "darwin":
        # The public module, locale, would import re and take longer than all the rest.
        import _locale

        try:
            _locale.setlocale(_locale.LC_ALL, "")
            is_ascii = _locale.setlocale(_locale.LC_CTYPE) in ("C", "POSIX")
        except _locale.Error:  # type: ignore[attr-defined]
            is_ascii = True
        if is_ascii:
            os.environ["LC_ALL"] = "C.UTF-8"


def _exec(command: list[str]) -> None:
    if os.name != "nt":
        os.execv(command[0], command)
    sys.exit(wait_for(command))


def wait_for(command: list[str]) -> int:
    """Runs the JVM as a child, for Windows, where a process cannot be replaced."""
    import signal
    import subprocess

    # Ctrl-C reaches the JVM by itself. A child would inherit SIG_IGN, but not a handler.
    signal.signal(signal.SIGINT, lambda _number, _frame: None)
    if "JPY_PARENT_PID" in os.environ:
        # There, Jupyter gives a handle, which Java cannot wait on. The kernel watches this
        # process instead, and this process watches Jupyter.
        _exit_with_parent(int(os.environ["JPY_PARENT_PID"]))
    return subprocess.call(command)


def _exit_with_parent(handle: int) -> None:
    if sys.platform == "win32":
        import _winapi
        import threading

        def watch() -> None:
            try:
                _winapi.WaitForSingleObject(handle, _winapi.INFINITE)
            except OSError:
                return  # The handle was not inherited, so there is nothing to watch.
            os._exit(1)

        threading.Thread(target=watch, daemon=True).start()
