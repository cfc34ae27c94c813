"""The extension's highlighting splits text as the real lexer does."""

import json
import random
import re
from pathlib import Path

import nbformat

from commands import Command

pytest_plugins = ["lab_fixtures"]

# Prints the real lexer's tokens, a line for each text in a file. A NUL sets the texts apart.
TOKENS = r"""
import java.nio.file.*;

class Tokens {
  public static void main(String[] arguments) throws Exception {
    for (String text : Files.readString(Path.of(arguments[0])).split("\0", -1)) {
      StringBuilder line = new StringBuilder();
      for (var token : nook.syntax.Lexer.tokens(text)) {
        String kind = token.kind().isReserved() ? "RESERVED" : token.kind().name();
        line.append(kind + ":" + token.start() + ":" + token.end() + " ");
      }
      System.out.println(line);
    }
  }
}
"""

STRING = {"string", "escape", "insertion"}
STYLES = {
    "NAME": {"variableName", "variableName.function", "propertyName"},
    "RESERVED": {"keyword", "bool", "null", "self", "propertyName"},
    "NUMBER": {"number"},
    "COMMENT": {"comment"},
    "UNCLOSED_COMMENT": {"comment"},
    "FOREIGN": {"invalid", "meta"},
}
SIGN = {"operator", "punctuation", "bracket"}

PIECES = [
    *"\"\"''{}}}()[]\\$#r.e1_x \t\n\n+-*/%<>=!?|&:;,@`é名😀\u0301\u00a0",
    *['"""', "${", "${", "#{", "//", "/*", "*/", "0x", "1e", "1.5", "..", "r'", 'r"', "\\u{", "𝒙"],
]


def texts(root: Path) -> list[str]:
    """Every piece of Nook in the project, and seeded nonsense for the corners."""
    folders = [root / "bench", root / "interpreter" / "src" / "test"]
    found = [path.read_text("utf-8") for folder in folders for path in folder.rglob("*.nook")]
    for path in (root / "notebooks").glob("*.ipynb"):
        found += [cell.source for cell in nbformat.read(path, 4).cells if cell.cell_type == "code"]
    for path in (root / "docs").rglob("*.md"):
        found += re.findall(r"(?ms)^```nook\n(.*?)^```", path.read_text("utf-8"))
    source = (root / "interpreter/src/main/java/nook/syntax/TokenKind.java").read_text()
    spellings = re.findall(r'\w\("(.+)"\)', source)
    found.append(" ".join(spellings))
    chance = random.Random(16)
    for _ in range(4000):
        pieces = chance.choices(PIECES, k=chance.randint(1, 30)) + chance.choices(spellings, k=3)
        chance.shuffle(pieces)
        found.append("".join(pieces))
    return found


def test_each_token_has_its_kinds_style(
    project_root: Path, extension: Path, nook_jar: Path, tmp_path: Path
) -> None:
    every = texts(project_root)
    file = tmp_path / "texts"
    file.write_bytes("\0".join(every).encode())
    java = Command(["java", "-cp", str(nook_jar)], tmp_path)
    (tmp_path / "Tokens.java").write_text(TOKENS)
    lexed = java.output("Tokens.java", file).splitlines()
    styled = Command(["node", "styles.mjs"], extension).output(file).splitlines()
    for text, tokens, line in zip(every, lexed, styled, strict=True):
        styles = json.loads(line)
        units = memoryview(text.encode("utf-16-le")).cast("H")
        wanted = [{""} for _ in styles]
        before = ""
        for kind, start, end in (token.split(":") for token in tokens.split()):
            allowed = STYLES.get(kind, STRING if "STRING" in kind else SIGN)
            if kind in ("NAME", "RESERVED"):
                is_property = before in ("DOT", "OPTIONAL_DOT")
                allowed = {"propertyName"} if is_property else allowed - {"propertyName"}
            elif kind == "COMMENT" and units[int(start)] == ord("#"):
                allowed = {"meta"}
            wanted[int(start) : int(end)] = [allowed] * (int(end) - int(start))
            before = before if kind == "COMMENT" else kind
        for at, style in enumerate(styles):
            assert units[at] == ord("\n") or style in wanted[at], (text, at, style)
