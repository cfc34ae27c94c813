"""Colours Nook for nbconvert, Sphinx and whatever else uses Pygments, which finds this by itself.

It follows ``nook.syntax.Lexer`` step by step, and a test holds it to that.
"""

import re
import unicodedata
from collections.abc import Iterator
from typing import Any, ClassVar

from pygments.lexer import Lexer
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

__all__ = ["NookLexer"]

_Token = tuple[int, Any, str]

_WORDS = {
    word: kind
    for kind, words in [
        (Keyword, "await break catch continue defer do else extend finally for if return switch"),
        (Keyword, "throw try when while with"),
        (Keyword.Constant, "false null true"),
        (Keyword.Declaration, "function"),
        (Keyword.Namespace, "export import"),
        (Name.Builtin.Pseudo, "self this"),
        (Operator.Word, "and in not or"),
    ]
    for word in words.split()
}

# What needs no state to be read, in the order in which it is tried.
_SIMPLE = [
    (re.compile(pattern), kind)
    for pattern, kind in [
        (r"[ \t\r\f\n\xa0\u1680\u2000-\u200a\u202f\u205f\u3000]+|\A\ufeff", Text.Whitespace),
        (r"(?:\A|(?<=\A\ufeff))#!.*", Comment.Hashbang),
        (r"//.*", Comment.Single),
        (r"(?s)/\*.*?(?:\*/|\Z)", Comment.Multiline),
        (r"#(?!\{).*|[=!]==|(?:\*\*|\?\?|\|\||&&)=|>>>|[-=<|>]>|[=<]<|\+\+", Error),
        (r"\.\.[.<]?|\?\?|&&|\|\|?|\*\*|:=|[-+*/%=!<>]=?", Operator),
        (r"#\{|\?\.|[][(){},;:.]", Punctuation),
    ]
]
_OPTIONS = re.compile(r"(?m)(?:\A|^[ \t]*//[ \t]*%%.*\n)(?:(?:#|//)\|.*\n?)+")
_QUOTE = re.compile(r"""r?(?:\"\"\"|["'])""")
_ESCAPE = r"\\(?:u\{[0-9a-fA-F]+\}|x[0-9a-fA-F]{2}|.)"
_CLOSERS = {"(": ")", "[": "]", "{": "}", "#{": "}"}

# How many unclosed brackets a closing one may pass over to find its partner.
_REACH = 8


class NookLexer(Lexer):
    """For Nook, a small language in which a scope is an object."""

    name = "Nook"
    aliases: ClassVar[list[str]] = ["nook"]
    filenames: ClassVar[list[str]] = ["*.nook"]
    mimetypes: ClassVar[list[str]] = ["text/x-nook"]

    def get_tokens_unprocessed(self, text: str) -> Iterator[_Token]:
        return _Scanner(text).tokens()


class _Scanner:
    def __init__(self, text: str) -> None:
        self.text = text
        self.at = 0
        # For each open bracket its closer, and for each open insertion its string's quote.
        self.open: list[str] = []
        self.options = {at for found in _OPTIONS.finditer(text) for at in range(*found.span())}

    def tokens(self) -> Iterator[_Token]:
        before = ""
        while self.at < len(self.text):
            for token in self._next(before):
                yield token
                if token[1] not in Comment and token[1] not in Text:
                    before = token[2] if token[1] not in String else ""

    def _take(self, kind: Any, end: int) -> _Token:
        start, self.at = self.at, end
        return start, kind, self.text[start:end]

    def _next(self, before: str) -> Iterator[_Token]:
        first = self.text[self.at]
        if quote := _QUOTE.match(self.text, self.at):
            yield from self._string(quote[0], quote.end())
        elif "0" <= first <= "9":
            yield self._take(Number, self._end_of_number())
        elif first == "_" or first.isalpha():
            yield self._word(before)
        elif first == "}" and (resumed := self._close(first)):
            yield self._take(String.Interpol, self.at + 1)
            yield from self._string(resumed, self.at)
        else:
            yield self._simple()

    def _simple(self) -> _Token:
        for pattern, kind in _SIMPLE:
            if found := pattern.match(self.text, self.at):
                if found[0] in _CLOSERS:
                    self.open.append(_CLOSERS[found[0]])
                elif found[0] in (")", "]"):
                    self._close(found[0])
                is_option = kind is Error and self.at in self.options
                return self._take(Comment.Single if is_option else kind, found.end())
        return self._take(Error, self.at + 1)

    def _close(self, closer: str) -> str:
        """Closes a bracket or an insertion. For an insertion, gives the quote of its string."""
        for depth, opened in enumerate(reversed(self.open[-_REACH:]), 1):
            is_insertion = opened.startswith('"')
            if closer == ("}" if is_insertion else opened):
                del self.open[-depth:]
                return opened if is_insertion else ""
            if is_insertion:
                break
        return ""

    def _string(self, opener: str, start: int) -> Iterator[_Token]:
        """Reads on from a quote or from the end of an insertion, up to the next of either."""
        quote = opener.removeprefix("r")
        kind = String.Single if quote == "'" else String.Double
        stops = [quote, r"\Z", *([] if len(quote) == 3 else [r"(?=\n)"])]
        if quote == opener:
            stops += [_ESCAPE] if quote == "'" else [_ESCAPE, r"\$\{"]
        for stop in re.compile("|".join(stops)).finditer(self.text, start):
            if stop[0] in (quote, ""):
                yield self._take(kind, stop.end())
                return
            if stop.start() > self.at:
                yield self._take(kind, stop.start())
            if stop[0] == "${":
                self.open.append(quote)
                yield self._take(String.Interpol, stop.end())
                return
            yield self._take(String.Escape, stop.end())

    def _word(self, before: str) -> _Token:
        end = self._end_of_word(self.at)
        word = self.text[self.at : end]
        if before in (".", "?."):
            return self._take(Name.Property, end)
        is_function = before == "function" or self.text.startswith("(", end)
        return self._take(_WORDS.get(word, Name.Function if is_function else Name), end)

    def _end_of_word(self, at: int) -> int:
        while at < len(self.text) and _is_part(self.text[at]):
            at += 1
        return at

    def _end_of_number(self) -> int:
        end = self._end_of_word(self.at)
        if re.match(r"\.[0-9]", self.text[end : end + 2]):
            end = self._end_of_word(end + 1)
        is_hexadecimal = self.text.startswith(("0x", "0X"), self.at)
        if not is_hexadecimal and re.match(r"[eE][-+][0-9]", self.text[end - 1 : end + 2]):
            end = self._end_of_word(end + 1)
        return end


def _is_part(character: str) -> bool:
    return (
        character == "_"
        or character.isalpha()
        or unicodedata.category(character) in ("Nd", "Mn", "Mc")
    )
