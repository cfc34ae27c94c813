"""Gives every test the Nook that was last built, in a Jupyter set-up of its own.

Any Jupyter client or server that a test starts finds the kernel under the name ``nook``.
"""

import os
import shutil
import sys
from collections.abc import Iterator
from pathlib import Path

import pytest

from commands import Command, Environment

ROOT = Path(__file__).resolve().parents[2]


@pytest.fixture(scope="session")
def project_root() -> Path:
    return ROOT


@pytest.fixture(scope="session", autouse=True)
def nook_home(tmp_path_factory: pytest.TempPathFactory) -> Iterator[Path]:
    """Lays out the package and the kernelspec as the wheel does, and points Jupyter at them."""
    built = ROOT / "install" / "target" / "nook.jar"
    if not built.exists():
        pytest.exit(f"{built} is missing: run `mvn package` first", returncode=1)
    home = tmp_path_factory.mktemp("nook")
    shutil.copytree(ROOT / "install" / "python", home / "site")
    for jar in (built, built.with_name("duckdb.jar")):
        shutil.copy(jar, home / "site" / "nook_kernel")
    shutil.copytree(ROOT / "install" / "kernelspec", home / "path" / "kernels" / "nook")
    folders = {
        "PYTHONPATH": "site",
        "JUPYTER_PATH": "path",
        "JUPYTER_CONFIG_DIR": "config",
        "JUPYTER_DATA_DIR": "data",
        "JUPYTER_RUNTIME_DIR": "runtime",
        "JUPYTERLAB_SETTINGS_DIR": "settings",
        "JUPYTERLAB_WORKSPACES_DIR": "workspaces",
        "IPYTHONDIR": "ipython",
        "XDG_CACHE_HOME": "cache",
        "XDG_STATE_HOME": "state",
    }
    with pytest.MonkeyPatch.context() as patch:
        for name, folder in folders.items():
            patch.setenv(name, str(home / folder))
        patch.setenv("PATH", str(Path(sys.executable).parent), prepend=os.pathsep)
        patch.delenv("PYTHONDONTWRITEBYTECODE", raising=False)
        yield home


@pytest.fixture(scope="session")
def nook_jar(nook_home: Path) -> Path:
    return nook_home / "site" / "nook_kernel" / "nook.jar"


@pytest.fixture(scope="session")
def nook_command() -> list[str]:
    """The ``nook`` command. On POSIX the process that it starts becomes the JVM."""
    return [sys.executable, "-m", "nook_kernel"]


@pytest.fixture(scope="session")
def chromium() -> str:
    """The machine's Chromium. Without one the test is skipped, unless a browser is required."""
    names = ("chromium", "chromium-browser", "google-chrome", "chrome")
    found = next(filter(None, map(shutil.which, names)), None)
    if found is None:
        if os.environ.get("NOOK_REQUIRE_BROWSER") == "1":
            pytest.fail("NOOK_REQUIRE_BROWSER is set, but there is no Chromium on the PATH")
        pytest.skip("the browser tests need Chromium on the PATH")
    return found


@pytest.fixture
def nook(nook_command: list[str], tmp_path: Path) -> Command:
    """Runs ``nook`` in the test's own folder."""
    return Command(nook_command, tmp_path)


@pytest.fixture(scope="session")
def wheel(tmp_path_factory: pytest.TempPathFactory) -> Path:
    folder = tmp_path_factory.mktemp("wheel")
    pip = Command([sys.executable, "-m", "pip"], folder)
    pip.output("wheel", "--no-deps", "--no-build-isolation", ROOT)
    (built,) = folder.glob("nook_kernel-*-py3-none-any.whl")
    return built


@pytest.fixture(scope="session")
def installed(wheel: Path, tmp_path_factory: pytest.TempPathFactory) -> Environment:
    """A user's environment that has Jupyter, and in which pip has installed the wheel."""
    environment = Environment(tmp_path_factory.mktemp("installed"))
    environment.install(wheel)
    return environment
