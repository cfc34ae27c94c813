"""Teaches jupytext Nook's scripts.

Jupytext has no entry point for a language, and builds its formats from a table as it is imported.
So ``nook_jupytext.pth`` hands this module the import of two of jupytext's own, and until then
nothing is loaded. A jupytext that lacks one of the tables is left as it is.
"""

from collections.abc import Sequence
from importlib.machinery import ModuleSpec, PathFinder, SourceFileLoader
from types import ModuleType


def find_spec(name: str, path: Sequence[str] | None) -> ModuleSpec | None:
    spec = PathFinder.find_spec(name, path)
    if spec is None or not isinstance(spec.loader, SourceFileLoader):
        return None
    spec.loader = _TeachingLoader(name, spec.loader.path)
    return spec


class _TeachingLoader(SourceFileLoader):
    def exec_module(self, module: ModuleType) -> None:
        super().exec_module(module)
        tables = vars(module)
        if self.name == "jupytext.languages":
            script = {"language": "nook", "comment": "//"}
            tables.get("_SCRIPT_EXTENSIONS", {}).setdefault(".nook", script)
            tables.get("_COMMENT", {}).setdefault("nook", "//")
            for languages in ("_JUPYTER_LANGUAGES", "_JUPYTER_LANGUAGES_LOWER_AND_UPPER"):
                if isinstance(tables.get(languages), set):
                    tables[languages].add("nook")
        elif "nook" in tables.get("_SCRIPT_LANGUAGES", ()):
            # Nook has no magics: a line that starts with `%` takes a remainder, and must stay code.
            tables["_SCRIPT_LANGUAGES"].remove("nook")
