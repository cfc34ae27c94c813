"""execute_request and its options."""

import json
import time
from pathlib import Path

import pytest
import zmq

from kernel_client import TIMEOUT, Kernel, running

pytest_plugins = ["kernel_fixtures"]


def test_a_cell_is_echoed_counted_and_shown(fresh_kernel: Kernel) -> None:
    for count in (1, 2):
        answer = fresh_kernel.run("6 * 7")
        assert answer.types == ["execute_input", "execute_result"]
        assert answer.contents("execute_input") == [{"code": "6 * 7", "execution_count": count}]
        assert answer.contents("execute_result") == [
            {"execution_count": count, "data": {"text/plain": "42"}, "metadata": {}}
        ]
        assert answer.reply == {"status": "ok", "execution_count": count, "user_expressions": {}}


@pytest.mark.parametrize("code", ["null", "1 + 1;", "", "// nothing"])
def test_some_cells_show_nothing(kernel: Kernel, code: str) -> None:
    answer = kernel.run(code)
    assert (answer.reply["status"], answer.types) == ("ok", ["execute_input"])


def test_an_assignment_shows_only_its_own_names(kernel: Kernel) -> None:
    kernel.run("earlier = 1")
    assert kernel.run("later = earlier + 1").result == "{ later = 2 }"


def test_two_kernels_share_nothing(kernel: Kernel, tmp_path: Path) -> None:
    kernel.run("mine = 1")
    with running(tmp_path) as other:
        assert other.run("mine").reply["ename"] == "NameError"


def test_an_error_keeps_what_was_assigned_and_names_the_cell(kernel: Kernel) -> None:
    answer = kernel.run('kept = 5\nthrow "no luck"')
    (error,) = answer.contents("error")
    count = answer.reply["execution_count"]
    assert answer.reply == {**error, "status": "error", "execution_count": count}
    assert (error["ename"], error["evalue"]) == ("Error", "no luck")
    assert f"In [{count}]" in "\n".join(error["traceback"])
    assert kernel.run("kept").result == "5"


def test_a_syntax_error_runs_nothing(kernel: Kernel) -> None:
    assert kernel.run("never = 1\n)").reply["ename"] == "SyntaxError"
    assert kernel.run("never").reply["ename"] == "NameError"


def test_a_silent_cell_runs_unseen_and_uncounted(kernel: Kernel) -> None:
    count = kernel.run("1").reply["execution_count"]
    answer = kernel.run("print(1); warn(2); display(3); clearOutput(); hushed = 4", silent=True)
    assert (answer.published, answer.reply["execution_count"]) == ([], count)
    failed = kernel.run("throw 'x'", silent=True, store_history=True)
    assert (failed.published, failed.reply["status"]) == ([], "error")
    after = kernel.run("hushed")
    assert (after.result, after.reply["execution_count"]) == ("4", count + 1)


def test_a_cell_can_stay_out_of_the_history(kernel: Kernel) -> None:
    count = kernel.run("'stored'").reply["execution_count"]
    answer = kernel.run("2", store_history=False)
    assert (answer.result, answer.reply["execution_count"]) == ("2", count)
    history = kernel.request("history_request", hist_access_type="tail", n=1)["history"]
    assert history == [[1, count, "'stored'"]]


def test_cells_are_told_apart_where_none_is_stored(fresh_kernel: Kernel) -> None:
    def trace(**options: bool) -> str:
        return "".join(fresh_kernel.run("absent", None, **options).reply["traceback"])

    assert "In [ ]" in trace(silent=True)
    assert "In [1]" in trace(store_history=False)
    assert "In [2]" in trace(store_history=False)
    assert "In [1]" in trace()
    assert "In [ ]" in trace(store_history=False)


def test_each_user_expression_succeeds_or_fails_alone(kernel: Kernel) -> None:
    wanted = {"bad": "absent", "good": "side * 2", "nothing": "print(1)"}
    answer = kernel.run("side = 4;", user_expressions=wanted)
    values = answer.reply["user_expressions"]
    assert answer.types == ["execute_input"]
    assert values["good"] == {"status": "ok", "data": {"text/plain": "8"}, "metadata": {}}
    assert values["nothing"]["data"] == {"text/plain": "null"}
    assert (values["bad"]["status"], values["bad"]["ename"]) == ("error", "NameError")


@pytest.mark.parametrize(
    ("options", "status", "total"),
    [({}, "aborted", "0"), ({"stop_on_error": False}, "ok", "2"), ({"silent": True}, "ok", "2")],
)
def test_an_error_stops_the_cells_that_wait(
    kernel: Kernel, options: dict[str, bool], status: str, total: str
) -> None:
    kernel.run("total = 0")
    failing = kernel.submit("sleep(0.5); throw 'x'", None, **options)
    first = kernel.submit("total += 1")
    other = kernel.send("is_complete_request", {"code": "1"})
    second = kernel.submit("total += 1")
    statuses = [kernel.answer(sent).reply["status"] for sent in (failing, first, other, second)]
    assert statuses == ["error", status, "complete", status]
    assert kernel.run("total").result == total


def test_a_cell_sent_right_after_an_error_reply_runs(kernel: Kernel) -> None:
    for _ in range(10):
        failing = kernel.submit("throw 'x'")
        kernel.reply(failing)
        following = kernel.submit("1")
        kernel.published(failing)
        assert kernel.answer(following).result == "1"


@pytest.mark.parametrize("password", [False, True])
def test_input_asks_the_client(kernel: Kernel, password: bool) -> None:
    sent = kernel.submit(f'input("Name? ", password = {json.dumps(password)})', allow_stdin=True)
    question = kernel.client.get_stdin_msg(timeout=TIMEOUT)
    assert question["parent_header"]["msg_id"] == sent
    assert question["content"] == {"prompt": "Name? ", "password": password}
    kernel.client.input("Åse 🙂")
    assert kernel.answer(sent).result == '"Åse 🙂"'


def test_input_fails_without_allow_stdin(kernel: Kernel) -> None:
    reply = kernel.run('input("Name? ")', allow_stdin=False).reply
    assert reply["ename"] == "IOError"
    assert not kernel.client.stdin_channel.msg_ready()


def test_input_waits_for_a_stdin_socket_that_connects_late(kernel: Kernel) -> None:
    with kernel.socket(zmq.DEALER, "shell", identity=b"late") as shell:
        content = {"code": 'input("?")', "allow_stdin": True}
        request = kernel.session.msg("execute_request", content)
        shell.send_multipart(kernel.session.serialize(request))
        time.sleep(0.3)
        with kernel.socket(zmq.DEALER, "stdin", identity=b"late") as stdin:
            assert kernel.receive(stdin)["msg_type"] == "input_request"
            kernel.session.send(stdin, "input_reply", {"value": "here"})
            published = kernel.published(request["header"]["msg_id"])
    assert published[-1]["content"]["data"] == {"text/plain": '"here"'}


def test_a_late_answer_is_not_taken_for_the_next_question(kernel: Kernel) -> None:
    sent = kernel.submit('input("first")', allow_stdin=True)
    first = kernel.client.get_stdin_msg(timeout=TIMEOUT)
    kernel.interrupt()
    kernel.answer(sent)
    sent = kernel.submit('input("second")', allow_stdin=True)
    second = kernel.client.get_stdin_msg(timeout=TIMEOUT)
    kernel.send("input_reply", {"value": "late"}, "stdin", parent=first)
    kernel.send("input_reply", {"value": "right"}, "stdin", parent=second)
    assert kernel.answer(sent).result == '"right"'


def test_a_display_can_be_updated_from_a_later_cell(kernel: Kernel) -> None:
    (shown,) = kernel.run("handle = display([1]);").contents("display_data")
    assert set(shown["data"]) == {"text/plain", "text/html"}
    answer = kernel.run("handle.update(2)")
    assert answer.types == ["execute_input", "update_display_data"]
    assert answer.contents("update_display_data") == [
        {"data": {"text/plain": "2"}, "metadata": {}, "transient": shown["transient"]}
    ]
    assert shown["transient"]["display_id"]


def test_a_display_at_the_end_of_a_cell_shows_once(kernel: Kernel) -> None:
    assert kernel.run("display(1)").types == ["execute_input", "display_data"]


def test_a_json_form_is_sent_as_json(kernel: Kernel) -> None:
    (result,) = kernel.run('vegaLite({ mark = "bar", title = null })').contents("execute_result")
    spec = result["data"]["application/vnd.vegalite.v5+json"]
    assert (spec["mark"], spec["title"]) == ("bar", None)


def test_output_can_be_cleared(kernel: Kernel) -> None:
    answer = kernel.run("print(1); clearOutput(); clearOutput(wait = true)")
    assert answer.types == ["execute_input", "stream", "clear_output", "clear_output"]
    assert answer.contents("clear_output") == [{"wait": False}, {"wait": True}]


@pytest.mark.parametrize("deleted", [False, True])
def test_cell_ids_reach_the_session(fresh_kernel: Kernel, deleted: bool) -> None:
    fresh_kernel.run("rate = 1", {"cellId": "a"})
    fresh_kernel.run("price = rate * 2", {"cellId": "b"})
    if not deleted:
        fresh_kernel.run("rate = 3", {"cellId": "a"})
    answer = fresh_kernel.run("price", {"cellId": "c", "deletedCells": ["a"] if deleted else []})
    assert "price" in answer.text("stderr")
    assert "In [2]" in answer.text("stderr")
