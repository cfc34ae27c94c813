"""Teaches papermill to write parameters in Nook. Papermill imports this as it starts."""

import math
import re
from typing import Any

from papermill.engines import NBClientEngine
from papermill.models import Parameter
from papermill.translators import Translator, papermill_translators

__all__ = ["NBClientEngine", "NookTranslator"]

_ESCAPES = {"\\": "\\\\", '"': '\\"', "$": "\\$", "\n": "\\n", "\r": "\\r", "\t": "\\t"}

# The comment lines above a name, the name, its value, and a comment after it.
_ASSIGNMENT = re.compile(
    r"""^((?://.*\n)*)([^\W\d]\w*)[ \t]*=(?!=)\s*"""
    r"""((?:"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|(?!//).)*)(?://(.*))?""",
    re.MULTILINE,
)


class NookTranslator(Translator):
    """Writes each value so that Nook reads the same value back."""

    @classmethod
    def translate_escaped_str(cls, str_val: object) -> str:
        return '"' + "".join(map(_escape, str(str_val))) + '"'

    @classmethod
    def translate_none(cls, val: None) -> str:
        return "null"

    @classmethod
    def translate_float(cls, val: float) -> str:
        return repr(float(val)) if math.isfinite(val) else f'std.float("{val}")'

    @classmethod
    def translate_list(cls, val: list[Any]) -> str:
        return "[" + ", ".join(map(cls.translate, val)) + "]"

    @classmethod
    def translate_dict(cls, val: dict[Any, Any]) -> str:
        # Quoted, so that `_id` is public and `if` is a name. `own` cuts the tie to the notebook's
        # root: a key that the mapping lacks must not be found among the notebook's variables.
        pairs = (f"{cls.translate_str(key)} = {cls.translate(item)}" for key, item in val.items())
        return "std.own({ " + ", ".join(pairs) + " })" if val else "std.own({})"

    @classmethod
    def translate(cls, val: object) -> str:
        return str(super().translate(list(val) if isinstance(val, tuple) else val))

    @classmethod
    def comment(cls, cmt_str: str) -> str:
        # The blank line keeps this from becoming the first parameter's documentation.
        return "".join(f"// {line}\n" for line in cmt_str.splitlines())

    @classmethod
    def assign(cls, name: object, str_val: str) -> str:
        target = name if isinstance(name, str) and name.isidentifier() else cls.translate_str(name)
        return f"{target} = {str_val}"

    @classmethod
    def inspect(cls, parameters_cell: dict[str, Any]) -> list[Parameter]:
        """The names assigned at the start of a line, for papermill's help and its warnings."""
        return [
            Parameter(name, "None", value.strip(), " ".join(_words(above) + after.split()))
            for above, name, value, after in _ASSIGNMENT.findall(parameters_cell["source"])
        ]


def _words(comment: str) -> list[str]:
    return [word for line in comment.splitlines() for word in line[2:].split()]


def _escape(character: str) -> str:
    if character in _ESCAPES:
        return _ESCAPES[character]
    return character if character.isprintable() else f"\\u{{{ord(character):x}}}"


papermill_translators.register("nook", NookTranslator)
