"""Which cells of a page the kernel calls stale, what it runs, and the values in its prose."""

import random
import uuid
from typing import Any

import pytest
from lab_comm import LabComm

from kernel_client import Kernel

pytest_plugins = ["kernel_fixtures", "lab_fixtures"]


class Page:
    """A notebook's page, whose cells are known here by their first places."""

    def __init__(self, comm: LabComm, *cells: str) -> None:
        self.comm = comm
        self.tag = uuid.uuid4().hex
        self.code = dict(enumerate(cells))
        self.order = list(self.code)
        self.shown: dict[int, str] = {}
        comm.kernel.run("for name in keys(this) { remove(this, name) };")

    def id(self, cell: object) -> str:
        return f"{self.tag} {cell}"

    def run(self, *cells: int) -> bool:
        for cell in cells or self.order:
            answer = self.comm.kernel.run(self.code[cell], {"cellId": self.id(cell)})
            results = answer.contents("execute_result")
            self.shown[cell] = "".join(result["data"]["text/plain"] for result in results)
            if answer.reply["status"] != "ok":
                return False
        return True

    def ask(self, ran: list[int], automatic: bool = False, **more: Any) -> Any:
        return self.comm.ask(
            "page",
            cells=[{"id": self.id(cell), "code": self.code[cell]} for cell in self.order],
            deleted=[self.id(cell) for cell in self.code if cell not in self.order],
            ran=[self.id(cell) for cell in ran],
            automatic=automatic,
            **more,
        )

    def marks(self, part: str = "kind") -> dict[int, Any]:
        return {int(mark["id"].split()[1]): mark[part] for mark in self.ask([])["stale"]}

    def run_stale(self, automatic: bool = False) -> list[int]:
        ran: list[int] = []
        while following := self.ask(ran, automatic).get("next"):
            ran.append(int(following.split()[1]))
            if not self.run(ran[-1]):
                break
        return ran

    def prose(self, text: str, place: int = 99, asked: bool = False) -> list[Any]:
        order = [self.id(cell) for cell in self.order]
        order.insert(place, self.id("prose"))
        cell = {"id": self.id("prose"), "text": text, "again": asked}
        (answer,) = self.comm.ask("prose", order=order, cells=[cell], asked=asked)["cells"]
        values = answer["values"]
        return [value.get("error") or value.get("data", {}).get("text/plain") for value in values]


def test_an_edit_marks_what_depends_on_it(comm: LabComm) -> None:
    page = Page(comm, "rate = 2", "other = 1", "cost = rate * 10", "cost + other", "other")
    page.run()
    assert page.marks() == {}
    page.code[0] = "rate = 3"
    assert page.marks() == {0: "edited", 2: "stale", 3: "stale"}
    assert page.run_stale(automatic=True) == []
    page.run(0)
    assert page.marks("reason")[2].startswith("`rate` changed in In [")
    assert page.run_stale(automatic=True) == [2, 3]
    assert (page.marks(), page.shown[3]) == ({}, "31")


def test_the_same_value_ends_the_wave(comm: LabComm) -> None:
    page = Page(comm, "n = 2", "even = n % 2 == 0", "even")
    page.run()
    page.code[0] = "n = 4"
    assert (page.run_stale(), page.marks()) == ([0, 1], {})


def test_a_page_out_of_order_runs_in_an_order_that_works(comm: LabComm) -> None:
    page = Page(comm, "b + 1", "b = a * 2", "a = 1")
    page.run(2, 1, 0)
    assert page.marks() == {}
    page.code[2] = "a = 5"
    assert (page.run_stale(), page.shown[0], page.marks()) == ([2, 1, 0], "11", {})


def test_a_name_that_is_used_twice_is_set_again(comm: LabComm) -> None:
    page = Page(comm, "k = 1", "x = 10", "x + k", "x = 20", "x")
    page.run()
    page.code[0] = "k = 2"
    assert page.marks() == {0: "edited", 1: "needed", 2: "stale", 3: "needed"}
    assert (page.run_stale(), page.shown[2], page.marks()) == ([0, 1, 2, 3], "12", {})
    assert comm.kernel.run("x").result == "20"


@pytest.mark.parametrize("change", ["xs += [N]", "push(xs, N);"])
def test_a_cell_that_updates_its_input_starts_from_it_again(comm: LabComm, change: str) -> None:
    page = Page(comm, "xs = [1]", change.replace("N", "2"), "xs")
    page.run()
    page.code[1] = change.replace("N", "3")
    assert (page.run_stale(), page.shown[2], page.marks()) == ([0, 1, 2], "[1, 3]", {})


def test_an_edited_cell_that_was_run_on_its_own_result_is_stale(comm: LabComm) -> None:
    page = Page(comm, "xs = 1..9", "xs = xs | filter(#{ this > 5 })", "len(xs)")
    page.run(0, 1, 1, 2)
    assert page.marks() == {}
    page.code[1] = "xs = xs | filter(#{ this > 1 })"
    page.run(1)
    assert "its own earlier `xs`" in page.marks("reason")[1]
    assert (page.run_stale(automatic=True), page.shown[2], page.marks()) == ([0, 1, 2], "8", {})


def test_moving_and_deleting_cells(comm: LabComm) -> None:
    page = Page(comm, "x = 1", "x", "x = 2", "y = 1", "y")
    page.run()
    page.order = [0, 2, 1, 4]
    assert "the nearest cell above" in page.marks("reason")[1]
    assert page.marks("reason")[4] == "the cell that set `y` was deleted."
    assert (page.run_stale(), page.shown[1], page.marks("runnable")) == ([1], "2", {4: False})


def test_a_wave_stops_at_an_error_and_goes_on_once_it_is_mended(comm: LabComm) -> None:
    page = Page(comm, "n = 1", "q = 6 / n", "q", "n")
    page.run()
    page.code[0] = "n = 0"
    assert (page.run_stale(), list(page.marks())) == ([0, 1], [1, 2, 3])
    assert page.run_stale(automatic=True) == [3]
    page.code[0] = "n = 2"
    page.run(0)
    assert (page.run_stale(automatic=True), page.marks()) == ([1, 2, 3], {})


def test_a_cell_that_missed_a_name_is_stale_once_it_is_set(comm: LabComm) -> None:
    page = Page(comm, "late = 1", "late + 1")
    assert not page.run(1)
    page.run(0)
    assert (page.run_stale(), page.shown[1]) == ([1], "2")


def test_a_control_does_not_run_the_cell_that_made_it(comm: LabComm) -> None:
    made = 'import { slider } from "widgets"; rate = slider(0, 9); was = rate.value;'
    page = Page(comm, made, "rate.value = 5;")
    page.run()
    assert page.ask([], automatic=True)["next"] == page.id(0)
    assert "next" not in page.ask([], automatic=True, moved=[page.id(0)])


def test_a_cell_that_shows_the_root_follows_the_cells_above(comm: LabComm) -> None:
    page = Page(comm, "a = 1", "this", "b = { c = 1 } | #{ this }")
    page.run(0, 1, 2, 2)
    page.code[0] = "a = 2"
    assert (page.run_stale(), page.marks()) == ([0, 1], {})


def test_a_ring_does_not_run_for_ever(comm: LabComm) -> None:
    page = Page(comm, "a = 0", "b = a + 1")
    page.run()
    page.code[0] = "a = b + 1"
    assert len(page.run_stale()) <= 6


@pytest.mark.parametrize("seed", range(16))
def test_after_any_edits_the_page_is_what_a_fresh_run_gives(comm: LabComm, seed: int) -> None:
    chance = random.Random(seed)

    def line() -> str:
        to, x, y = chance.choices("abcd", k=3)
        n = chance.randint(1, 3)
        return chance.choice(
            [f"{to} = {n}", f"{to} = {x} + {y} % 3", f"{to} += {n}", f"[{x}, {y}]"]
        )

    page = Page(comm, "a = 1; b = 2; c = 3; d = 4", *[line() for _ in range(8)])
    page.run()
    for _ in range(3):
        cell = chance.choice(page.order[1:])
        page.order.remove(cell)
        if chance.random() < 0.8:
            page.order.insert(chance.randint(1, len(page.order)), cell)
        page.code[chance.choice(page.order[1:])] = line()
        page.run_stale()
        assert page.marks() == {}
        shown = dict(page.shown)
        page.run()
        assert page.shown == shown


def test_prose_gives_what_print_gives(comm: LabComm, kernel: Kernel) -> None:
    page = Page(comm)
    for code in ['"a \\"b\\" <i>"', "0.1 + 0.2", '[1, "a", { b = null }]', "null", "1..300"]:
        assert page.prose(f"It is `{{nook}} {code}`.") == [kernel.run(f"print({code})").text()[:-1]]


def test_only_single_backticks_outside_code_hold_an_expression(comm: LabComm) -> None:
    text = "`{{nook}} 1` ``{nook} 2`` `{nook}3`\n```\n`{nook} 4`\n```\n"
    text += "\n    `{nook} 5`\n\n> `{nook} 6 +\n> 1`"
    assert Page(comm).prose(text) == ["7"]


def test_prose_is_evaluated_again_only_when_its_names_change(comm: LabComm) -> None:
    page = Page(comm, "xs = [1]", "size = #{ len(xs) }", "other = 1", "push(xs, 2);")
    text = "`{nook} size()` `{nook} [xs[0], random()]`"
    assert page.prose(text) == [None, None]
    assert page.prose(text, asked=True)[0].startswith("NameError")
    page.run(0, 1)
    before = page.prose(text)
    page.run(2)
    assert (before[0], page.prose(text)) == ("1", before)
    page.run(3)
    assert page.prose(text)[0] == "2"


def test_prose_keeps_the_value_of_its_own_place(comm: LabComm) -> None:
    page = Page(comm, "x = 1", "x = 2")
    page.run(0)
    assert page.prose("`{nook} x`", place=1) == ["1"]
    page.run(1)
    assert page.prose("`{nook} x`", place=1) == ["1"]
