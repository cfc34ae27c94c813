"""The Pygments lexer splits text as the real lexer does."""

import runpy
from pathlib import Path
from typing import Any

import pytest
from pygments.token import (
    Comment,
    Error,
    Keyword,
    Name,
    Number,
    Operator,
    Punctuation,
    String,
    Text,
)
from test_highlighting import TOKENS, texts

from commands import Command

RESERVED = (Keyword, Operator.Word, Name.Builtin.Pseudo)
KINDS = {"NUMBER": Number, "COMMENT": Comment, "UNCLOSED_COMMENT": Comment, "FOREIGN": Error}
CORNERS = [
    "#!/usr/bin/env nook\n#! again",
    "\ufeff#! first",
    "a === b !== c **= d ??= e ||= f &&= g >>> h => i -> j =< k <> l << m >> n |> o ++ p",
    '"${' + "(" * 7 + '} a" "${' + "(" * 8 + '} b"',
]


@pytest.fixture(scope="module")
def lexer(project_root: Path) -> Any:
    return runpy.run_path(str(project_root / "install/python/nook_kernel/pygments.py"))[
        "NookLexer"
    ]()


def suits(style: Any, kind: str, before: str) -> bool:
    if kind in ("NAME", "RESERVED"):
        if before in ("DOT", "OPTIONAL_DOT"):
            return style is Name.Property
        return (
            style in (Name, Name.Function)
            if kind == "NAME"
            else any(style in each for each in RESERVED)
        )
    if "STRING" in kind:
        return style in String
    return style in KINDS[kind] if kind in KINDS else style in (Operator, Punctuation)


def test_each_token_has_its_kinds_style(
    lexer: Any, project_root: Path, nook_jar: Path, tmp_path: Path
) -> None:
    every = texts(project_root) + CORNERS
    (tmp_path / "texts").write_bytes("\0".join(every).encode())
    (tmp_path / "Tokens.java").write_text(TOKENS)
    lexed = Command(["java", "-cp", str(nook_jar)], tmp_path).output("Tokens.java", "texts")
    for text, tokens in zip(every, lexed.splitlines(), strict=True):
        pieces = list(lexer.get_tokens_unprocessed(text))
        assert "".join(piece for _, _, piece in pieces) == text
        # The real lexer counts in UTF-16.
        styles = [style for _, style, piece in pieces for _ in piece.encode("utf-16-le")[::2]]
        before, last = "", 0
        for kind, start, end in (token.split(":") for token in tokens.split()):
            assert all(style in Text for style in styles[last : int(start)]), (text, start)
            last = int(end)
            for style in set(styles[int(start) : last]):
                assert suits(style, kind, before), (text, start, kind, style)
            before = before if kind == "COMMENT" else kind


def test_a_string_shows_its_escapes_and_insertions(lexer: Any) -> None:
    assert list(lexer.get_tokens(r'"a\n${f(1)}"+r"\d"'))[:-1] == [
        (String.Double, '"a'),
        (String.Escape, r"\n"),
        (String.Interpol, "${"),
        (Name.Function, "f"),
        (Punctuation, "("),
        (Number, "1"),
        (Punctuation, ")"),
        (String.Interpol, "}"),
        (String.Double, '"'),
        (Operator, "+"),
        (String.Double, r'r"\d"'),
    ]


def test_options_are_comments_only_at_the_top_of_a_cell(lexer: Any) -> None:
    text = "#| a: 1\n//| b: 2\n#| c: 3\nx\n#| d: 4\n// %%\n#| e: 5"
    styles = [style for style, piece in lexer.get_tokens(text) if piece.startswith("#|")]
    assert styles == [Comment.Single, Comment.Single, Error, Comment.Single]
