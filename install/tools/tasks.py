"""What install/run, install/test and bench/run do.

On Windows: ``py install/tools/tasks.py run``.
"""

import os
import re
import shutil
import subprocess
import sys
import venv

import extension
import jar
from jar import ROOT, BuildError

VENV = ROOT / ".venv"
PROGRAMS = VENV / ("Scripts" if os.name == "nt" else "bin")
PYTHON = str(PROGRAMS / ("python.exe" if os.name == "nt" else "python"))
REQUIREMENTS = ROOT / "install" / "requirements"
TOUR = ROOT / "notebooks" / "tour.ipynb"

# Variables that would lead Jupyter or Python to the user's own files or kernels.
FOREIGN = re.compile(r"JUPYTER\w*_(DIR|DIRS|PATH|GATEWAY_URL)|PYTHON(PATH|HOME)")


def run(arguments: "list[str]") -> int:
    if arguments[:1] not in ([], ["lab"]):
        print("Usage: install/run [lab [JUPYTERLAB OPTIONS]]", file=sys.stderr)
        return 0 if arguments[0] in ("-h", "--help") else 2
    jar.build()
    prepare("run")
    if arguments:
        return open_lab(arguments[1:])
    page = ROOT / "build" / "tour.html"
    print(f"Running {TOUR.relative_to(ROOT)}...", flush=True)
    options = ["--execute", "--to=html", "--log-level=WARN", f"--output-dir={page.parent}"]
    status = call([PYTHON, "-m", "nbconvert", *options, str(TOUR)])
    if status == 0:
        print(f"The tour is in {page}\nOpen it in a browser, or try it live: install/run lab")
    return status


def open_lab(options: "list[str]") -> int:
    command = [PYTHON, "-m", "jupyterlab", f"--ServerApp.root_dir={TOUR.parent}"]
    # As a file to open, the tour would be missing from the address that Jupyter prints.
    command.append(f"--LabApp.default_url=/lab/tree/{TOUR.name}")
    if hasattr(os, "geteuid") and os.geteuid() == 0:
        command.append("--allow-root")
    if os.name != "nt":
        os.execve(PYTHON, command + options, environment())
    return call(command + options)


def test(arguments: "list[str]") -> int:
    if arguments == ["quick"]:
        return quick_checks()
    if arguments:
        jar.build()
        prepare("run", "test")
        return call([PYTHON, "-m", "pytest", *arguments])
    if call(jar.maven("-Pchecks", "clean", "verify")) != 0:
        raise BuildError("FAILED: the Java build, its tests or its linters")
    check_extension()
    # Without Spark its tests are skipped, and pytest says so.
    prepare("run", "test", *(["spark"] if os.environ.get("NOOK_REQUIRE_SERVERS") == "1" else []))
    return check_python(["pytest"])


def check_extension() -> None:
    if shutil.which("node") is None and os.environ.get("NOOK_REQUIRE_BROWSER") != "1":
        print("There is no Node.js, so the JupyterLab extension is not checked.", flush=True)
        return
    try:
        extension.lint()
    except extension.UnavailableError as error:
        raise BuildError(f"FAILED: the JupyterLab extension: {error}") from None


def quick_checks() -> int:
    """The formatters, the layers, the corpus and the library's examples, with no kernel started."""
    tests = "LayersTest,CorpusTest,ChecksTest,ExamplesTest,ManualTest,ValueContractTest"
    options = [f"-Dtest={tests}", "-Dsurefire.failIfNoSpecifiedTests=false"]
    if call(jar.maven("--quiet", "-Pchecks", "validate")) != 0:
        raise BuildError("FAILED: the Java formatter or Checkstyle")
    if call(jar.maven("--quiet", *options, "package")) != 0:
        raise BuildError("FAILED: the Java build or its tests")
    prepare("run", "test")
    return check_python()


def check_python(*more: "list[str]") -> int:
    checks = [["ruff", "check"], ["ruff", "format", "--check"], ["mypy"], *more]
    failed = [check for check in checks if call([PYTHON, "-m", *check]) != 0]
    if failed:
        raise BuildError("FAILED: " + ", ".join(" ".join(check) for check in failed))
    return 0


def bench(arguments: "list[str]") -> int:
    jar.build()
    prepare("run", "bench")
    return call([PYTHON, str(ROOT / "bench" / "main.py"), *arguments])


def prepare(*groups: str) -> None:
    """Brings .venv up to date. What it has already is not fetched again, so this works offline."""
    place = f"{VENV}\n{sys.version}"
    if not os.path.exists(PYTHON) or not is_done("place", place):
        print("Making .venv...", flush=True)
        make_venv()
        mark_done("place", place)
    for group in (*groups, "data"):
        wanted = REQUIREMENTS / f"{group}.txt"
        options = ["--no-deps"] if group == "data" else []
        install(group, wanted.read_text(encoding="utf-8"), *options, "-r", str(wanted))
    options = ["--no-build-isolation", "--no-deps", "--force-reinstall"]
    extension.build_if_possible()
    state = f"{jar.JAR.stat().st_mtime_ns} {extension.state()}"
    install("kernel", state, *options, str(ROOT))


def make_venv() -> None:
    # Only a folder that this script made is emptied: one that has moved, or has another Python.
    venv.create(VENV, clear=(VENV / "nook").is_dir(), symlinks=os.name != "nt")
    ways = (
        [PYTHON, "-m", "ensurepip"],
        # Debian leaves ensurepip out of Python, and adding it takes root.
        [sys.executable, "-m", "pip", "--python", PYTHON, "install", "pip"],
    )
    if not any(subprocess.run(way, capture_output=True).returncode == 0 for way in ways):
        raise BuildError(
            f"{sys.executable} has neither ensurepip nor pip. Install one (on Debian and Ubuntu,\n"
            "the package python3-venv), or name another Python: PYTHON=python3.12 install/run"
        )


def install(name: str, state: str, *arguments: str) -> None:
    if is_done(name, state):
        return
    what = "the kernel" if name == "kernel" else f"the packages of install/requirements/{name}.txt"
    print(f"Installing {what}...", flush=True)
    pip = [PYTHON, "-m", "pip", "install", "--quiet", "--disable-pip-version-check", "--no-user"]
    if call([*pip, *arguments]) != 0:
        raise BuildError(f"pip could not install {what}")
    mark_done(name, state)


def is_done(name: str, state: str) -> bool:
    mark = VENV / "nook" / f"{name}.done"
    return mark.exists() and mark.read_bytes() == os.fsencode(state)


def mark_done(name: str, state: str) -> None:
    (VENV / "nook").mkdir(exist_ok=True)
    (VENV / "nook" / f"{name}.done").write_bytes(os.fsencode(state))


def environment() -> "dict[str, str]":
    """One in which Jupyter reads and writes its settings in .venv alone."""
    kept = {name: value for name, value in os.environ.items() if not FOREIGN.fullmatch(name)}
    return {
        **kept,
        "PATH": os.pathsep.join([str(PROGRAMS), os.environ.get("PATH", os.defpath)]),
        "JUPYTER_CONFIG_DIR": str(VENV / "nook" / "config"),
        "JUPYTER_DATA_DIR": str(VENV / "nook" / "data"),
        "IPYTHONDIR": str(VENV / "nook" / "ipython"),
    }


def call(command: "list[str]") -> int:
    return subprocess.call(command, cwd=ROOT, env=environment())


def main() -> None:
    # This file parses on an older Python, so that it can say this.
    if sys.version_info[:2] < (3, 10):  # noqa: UP036
        sys.exit("Nook needs Python 3.10 or newer. Name one: PYTHON=python3.12 install/run")
    tasks = {"run": run, "test": test, "bench": bench}
    if len(sys.argv) < 2 or sys.argv[1] not in tasks:
        sys.exit("Usage: tasks.py run [lab] | test [quick | PYTEST OPTIONS] | bench")
    try:
        sys.exit(tasks[sys.argv[1]](sys.argv[2:]))
    except BuildError as error:
        sys.exit(str(error))
    except KeyboardInterrupt:
        sys.exit(130)


if __name__ == "__main__":
    main()
