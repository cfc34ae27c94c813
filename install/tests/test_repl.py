"""The REPL, through a real terminal and through a pipe."""

import contextlib
from collections.abc import Iterator
from pathlib import Path

import pexpect
import pytest

from commands import Command

UP = "\x1bOA"


class Terminal:
    """A pseudo-terminal with ``nook`` running in it."""

    def __init__(self, nook: Command, *arguments: str, **variables: str | None) -> None:
        usual = {"TERM": "xterm", "NO_COLOR": None, "XDG_STATE_HOME": str(nook.folder / "state")}
        self.child = pexpect.spawn(
            nook.words[0],
            [*nook.words[1:], *arguments],
            cwd=nook.folder,
            env=nook.environment(**{**usual, **variables}),
            encoding="utf-8",
            timeout=60,
        )

    def see(self, text: str) -> str:
        """Waits for the text, and gives what came before it."""
        self.child.expect_exact(text)
        return str(self.child.before)

    def type(self, keys: str, expected: str) -> str:
        """Types at the next prompt, and waits for what must follow."""
        self.see("nook>")
        self.child.send(keys)
        return self.see(expected)

    def wait(self) -> int:
        self.child.expect(pexpect.EOF)
        self.child.close()
        return int(self.child.exitstatus)

    def close(self) -> None:
        self.child.close(force=True)


@pytest.fixture
def repl(nook: Command) -> Iterator[Terminal]:
    with contextlib.closing(Terminal(nook, LC_ALL="C")) as terminal:
        yield terminal


def test_entries_share_a_root_and_survive_errors(repl: Terminal) -> None:
    repl.type("n = 6 * 7\r", "{ n = 42 }")
    repl.type("n / 0\r", "ArithmeticError")
    repl.see("In [2]")
    repl.type('[!true, "a\\\\b" | len, len("é🐧"), n]\r', "[false, 3, 2, 42]")
    repl.type('toUpperCase("é")\r', '"É"')
    repl.see("nook>")
    repl.child.sendeof()
    assert repl.wait() == 0


def test_an_unfinished_entry_goes_on(repl: Terminal) -> None:
    repl.type("function twice(x) {\r", "...")
    repl.child.send("x * 2\r}\r")
    repl.see("function twice(x) }")
    repl.type("twice(21) +\r100\r", "142")


def test_what_is_typed_is_not_changed(repl: Terminal) -> None:
    repl.type('len("( a )[ b  ]{ c }!!\\\\") * 1000\r', "19000")
    repl.type('len("""\r(\r  )\r""") * 1000\r', "5000")
    repl.type('len(input("Say" + ": ")) * 1000\r', "Say:")
    repl.child.send("( a )\\ \r")
    repl.see("7000")


def test_completion_after_an_emoji(repl: Terminal, tmp_path: Path) -> None:
    (tmp_path / "🐧🐧 notes.txt").write_text("found")
    repl.type('toUpperCase(readText("🐧🐧 n\t"))\r', "FOUND")
    repl.type('["🐧🐧", toUpp\t("x")]\r', '"X"]')
    repl.type('["🐧🐧",\r"🐧" + toUpp\t("y")]\r', '🐧Y"]')


def test_pasted_lines_run_as_one_entry(repl: Terminal) -> None:
    repl.type("\x1b[200~[100, 11]\r\t| sum\x1b[201~\r", "111")


def test_tab_completes(repl: Terminal, tmp_path: Path) -> None:
    (tmp_path / "two words.txt").write_text("found")
    repl.type("parcel = { weight = 400 + 4 }\r", "404")
    repl.type("1000 + parc\t.wei\t\r", "1404")
    repl.type('toUpp\t(readText("two\t"))\r', "FOUND")
    assert "Left" in repl.type("pad\t", "Right")


def test_ctrl_c_stops_code_and_drops_a_line(repl: Terminal) -> None:
    repl.type("n = 40 + 2\r", "42")
    repl.type('print("bu" + "sy"); while true { }\r', "busy")
    repl.child.sendintr()
    repl.see("stopped")
    repl.type("n = [\r", "...")
    repl.child.sendintr()
    repl.type("n + 100\r", "142")


def test_history_outlives_the_session_but_answers_do_not(nook: Command, repl: Terminal) -> None:
    repl.type('len(input("50" + "% sure? ", password = true)) * 111\r', "50% sure?")
    repl.child.send("secret\r")
    assert "secret" not in repl.see("666")
    repl.type("[1000,\r234] | sum\r", "1234")
    repl.type("exit\r", "exit")
    assert repl.wait() == 0
    history = nook.folder / "state" / "nook" / "history"
    assert "secret" not in history.read_text()
    assert history.parent.stat().st_mode & 0o077 == 0
    with contextlib.closing(Terminal(nook)) as again:
        again.type(UP + UP + "\r", "1234")


def test_a_dumb_terminal_with_nowhere_for_history(nook: Command, tmp_path: Path) -> None:
    (tmp_path / "state").write_text("a file")
    with contextlib.closing(Terminal(nook, TERM="dumb")) as repl:
        assert "WARN" not in repl.type("[40,\r2] | sum\r", "42")
        repl.type('print("bu" + "sy"); while true { }\r', "busy")
        repl.child.sendintr()
        assert "\x1b[" not in repl.see("stopped")
        repl.type("100 + 11\r", "111")


def test_a_script_hides_a_password_and_colours_its_error(nook: Command) -> None:
    code = 'print(len(input("Word: ", password = true)) * 111, input("Name: ")); 1 / 0'
    with contextlib.closing(Terminal(nook, "-e", code)) as script:
        script.see("Word: ")
        script.child.sendline("secret")
        assert "secret" not in script.see("Name: ")
        script.child.sendline("Ada")
        assert "Ada" in script.see("666 Ada")
        assert "\x1b[" in script.see("ArithmeticError")
        assert script.wait() == 1


def test_printing_erases_a_progress_bar(nook: Command) -> None:
    code = 'for i in progress(1..2) { sleep(0.5); print("row", i) }'
    with contextlib.closing(Terminal(nook, "-e", code)) as script:
        script.see("row 1")
        before = script.see("row 2")
        assert "50%" in before
        assert before.endswith("\r\x1b[K")
    assert "\r" not in nook.run("-e", code)[2]


def test_piped_entries_show_their_values_with_no_prompts(nook: Command) -> None:
    entries = (
        "n = 2\n\nif n > 5 {\n  1\n}\nelse { 0 }\n[n, 3]\n  | sum\nn / 0\ninput()\nhello\nn;\n"
    )
    status, out, err = nook.run(stdin=entries)
    assert (status, out) == (1, '{ n = 2 }\n0\n5\n"hello"\n')
    assert "ArithmeticError" in err


def test_a_very_long_piped_entry(nook: Command) -> None:
    assert nook.output(stdin="sum([\n" + "1,\n" * 100_000 + "])\n") == "100000\n"


def test_an_open_line_is_ended_before_the_prompt(repl: Terminal) -> None:
    repl.type('print(6 * 7, end = "")\r', "42\r\n")
    repl.type("half = 9 // 2\r", "div(9, 2)")
    repl.type("print(9 // 2)\r", "SyntaxError")
