"""Widgets, through ipywidgets' protocol."""

from typing import Any

from kernel_client import Answer, Kernel

pytest_plugins = ["kernel_fixtures"]

VIEW = "application/vnd.jupyter.widget-view+json"
IMPORT = 'import { slider, choice, checkbox, textBox, button, live } from "widgets"\n'


def cell(kernel: Kernel, code: str, name: str = "one") -> Answer:
    answer = kernel.run(IMPORT + code, {"cellId": name})
    assert answer.reply["status"] == "ok", answer.reply
    return answer


def models(answer: Answer) -> list[str]:
    shown = [each["data"] for each in answer.contents("display_data")]
    return [data[VIEW]["model_id"] for data in shown if VIEW in data]


def tell(kernel: Kernel, model: str, method: str = "update", **data: Any) -> str:
    return kernel.send("comm_msg", {"comm_id": model, "data": {"method": method, **data}})


def texts(answer: Answer, kind: str = "update_display_data") -> list[str]:
    return [each["data"]["text/plain"] for each in answer.contents(kind)]


def change(kernel: Kernel, model: str, method: str = "update", **data: Any) -> Answer:
    return Answer({}, kernel.published(tell(kernel, model, method, **data)))


def test_a_live_output_follows_what_it_read(kernel: Kernel) -> None:
    made = cell(
        kernel,
        """rate = slider(0, 10, value = 3, label = "Rate"); other = checkbox()
        live(#{ print("at", rate.value); 12 / rate.value })""",
    )
    rate, other = models(made)
    assert texts(made, "display_data") == ["Rate: 3", "checkbox: false", "at 3", "4.0"]
    opened = [each for each in made.published if each["msg_type"] == "comm_open"]
    assert {each["metadata"]["version"] for each in opened} == {"2.1.0"}
    moved = change(kernel, rate, state={"value": 6})
    assert moved.contents("comm_msg")[0]["data"]["method"] == "echo_update"
    assert texts(moved) == ["at 6", "2.0"]
    assert texts(change(kernel, other, state={"value": True})) == []
    assert texts(change(kernel, rate, state={"value": 0}))[1].startswith("ArithmeticError")
    assigned = cell(kernel, "rate.value = 4;", "two")
    assert assigned.contents("comm_msg")[0]["data"]["state"] == {"value": 4}
    assert texts(assigned) == ["at 4", "3.0"]
    state = change(kernel, rate, "request_state").contents("comm_msg")[0]["data"]["state"]
    assert (state["_model_name"], state["max"], state["value"]) == ("IntSliderModel", 10, 4)


def test_each_kind_of_control(kernel: Kernel) -> None:
    made = cell(
        kernel,
        """all = [choice([[1], "b"]), textBox(), button("Go"), slider(0, 1.0)]
        live(#{ map(all, #{ this.value }) })""",
    )
    menu, box, go, part = models(made)
    change(kernel, menu, state={"index": 1})
    change(kernel, box, state={"value": "<é>"})
    change(kernel, go, "custom", content={"event": "click"})
    assert texts(change(kernel, part, state={"value": 1})) == ['["b", "<é>", 1, 1.0]']


def test_a_burst_runs_the_block_for_its_last_change(kernel: Kernel) -> None:
    (n,) = models(cell(kernel, "runs = []; n = slider(0, 50); live(#{ push(runs, n.value); 0 })"))
    sent = [kernel.submit("sleep(1)"), *(tell(kernel, n, state={"value": i}) for i in range(51))]
    kernel.answer(sent[0])
    for each in sent[1:]:
        kernel.published(each)
    assert kernel.run("[len(runs) < 10, last(runs)]").result == "[true, 50]"


def test_running_a_cell_again_closes_its_widgets(kernel: Kernel) -> None:
    code = "n = slider(0, 9); live(#{ n.value })"
    (old,) = models(cell(kernel, code))
    again = cell(kernel, code)
    assert old in [each["comm_id"] for each in again.contents("comm_close")]
    assert change(kernel, old, state={"value": 1}).published == []
    deleted = kernel.run("1", {"cellId": "two", "deletedCells": ["one"]})
    assert [each["comm_id"] for each in deleted.contents("comm_close")] == models(again)


def test_a_cell_that_read_a_value_becomes_stale(fresh_kernel: Kernel) -> None:
    kernel = fresh_kernel
    (n,) = models(cell(kernel, 'n = slider(0, 9, label = "N")'))
    cell(kernel, "twice = 2 * n.value", "two")
    cell(kernel, "follows = live(#{ n.value })", "three")
    change(kernel, n, state={"value": 5})
    assert kernel.run('stale() | map("name")').result == '["twice"]'
    assert "`N` changed" in kernel.run("twice").text("stderr")


def test_malformed_changes_are_dropped_or_undone(kernel: Kernel) -> None:
    n, menu = models(cell(kernel, "n = slider(0, 9, value = 2); c = choice([1]);"))
    for value in (10, 2.5, "3", True):
        undone = change(kernel, n, state={"value": value}).contents("comm_msg")[-1]["data"]
        assert (undone["method"], undone["state"]) == ("update", {"value": 2})
    for model, state in ((n, {"value": [1]}), (n, 7), (menu, {"index": 1})):
        assert change(kernel, model, state=state).published == []
    assert change(kernel, n, "explode").published == []
    assert kernel.run("[n.value, c.value]").result == "[2, 1]"
    assert "from 0 to 9" in kernel.run("n.value = 12").reply["evalue"]


def test_an_interrupt_stops_a_live_block(kernel: Kernel) -> None:
    (n,) = models(cell(kernel, "n = slider(0, 9); live(#{ while n.value == 1 { }; n.value })"))
    sent = tell(kernel, n, state={"value": 1})
    while kernel.next_published(sent)["msg_type"] != "comm_msg":
        pass
    kernel.interrupt()
    kernel.until_idle(sent)
    assert texts(change(kernel, n, state={"value": 2})) == ["2"]


def test_a_batch_gets_text_and_no_comm(kernel: Kernel) -> None:
    answer = kernel.run(IMPORT + "n = slider(0, 9, value = 4); live(#{ n.value + 1 })")
    assert answer.contents("comm_open") == []
    assert [each["data"] for each in answer.contents("display_data")] == [
        {"text/plain": "slider: 4"},
        {"text/plain": "5"},
    ]
