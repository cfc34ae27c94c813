"""Floods of output, and clients that do not keep up."""

import re
import time
from pathlib import Path

import zmq

from kernel_client import Answer, Kernel, is_idle, running

pytest_plugins = ["kernel_fixtures"]

MEGABYTE = 2**20


def lines(first: int, last: int, step: int = 1) -> str:
    return "".join(f"line {number}\n" for number in range(first, last + 1, step))


def overflow_file(answer: Answer) -> Path:
    (path,) = re.findall(r"The rest is in (.*)", answer.text("stderr"))
    return Path(path)


def test_output_keeps_its_order(kernel: Kernel) -> None:
    answer = kernel.run('print("a"); warn("b"); display(1); print("c"); throw "d"')
    shown = [message["content"].get("text", message["msg_type"]) for message in answer.published]
    assert shown == ["execute_input", "a\n", "b\n", "display_data", "c\n", "error"]


def test_text_shows_while_the_cell_still_runs(kernel: Kernel) -> None:
    sent = kernel.start("while true { }")
    assert not kernel.client.shell_channel.msg_ready()
    kernel.interrupt()
    assert kernel.finish(sent).reply["status"] == "error"


def test_many_lines_arrive_whole_in_few_messages(kernel: Kernel) -> None:
    answer = kernel.run('for i in 1..100000 { print("line", i) }')
    assert answer.text() == lines(1, 100_000)
    assert len(answer.published) < 1000


def test_two_streams_in_turn_arrive_whole_in_few_messages(kernel: Kernel) -> None:
    answer = kernel.run('for i in 1..50000 { print("line", 2 * i - 1); warn("line", 2 * i) }')
    assert answer.text() == lines(1, 100_000, 2)
    assert answer.text("stderr") == lines(2, 100_000, 2)
    assert "".join(part["text"] for part in answer.contents("stream")).startswith(lines(1, 1000))
    assert len(answer.published) < 2500


def test_a_flood_of_updates_ends_on_the_last(kernel: Kernel) -> None:
    answer = kernel.run("handle = display(0); for i in 1..20000 { handle.update(i) }")
    updates = [int(part["data"]["text/plain"]) for part in answer.contents("update_display_data")]
    assert updates == sorted(updates)
    assert updates[-1] == 20_000
    assert len(updates) < 2500


def test_two_megabytes_are_shown_and_the_rest_is_filed(kernel: Kernel) -> None:
    exact = kernel.run(f'print(repeat("x", {2 * MEGABYTE - 1}))')
    assert (len(exact.text()), exact.text("stderr")) == (2 * MEGABYTE, "")
    over = kernel.run('for i in 1..400000 { print("line", i) }\n"done"')
    assert 2 * MEGABYTE - 20 < len(over.text()) <= 2 * MEGABYTE
    assert over.text().endswith("\n")
    assert over.text() + overflow_file(over).read_text("utf-8") == lines(1, 400_000)
    assert over.result == '"done"'
    assert kernel.run("print(1)").text() == "1\n"


def test_one_long_line_is_cut_between_characters(kernel: Kernel) -> None:
    answer = kernel.run('print("a" + repeat("🙂", 600000))')
    assert answer.text() + overflow_file(answer).read_text("utf-8") == "a" + "🙂" * 600_000 + "\n"


def test_the_file_has_a_cap(kernel: Kernel) -> None:
    answer = kernel.run('text = repeat("x", 1000000); for i in 1..120 { print(text) }')
    assert "full (100 MB)" in answer.text("stderr")
    assert overflow_file(answer).stat().st_size == 100 * MEGABYTE
    overflow_file(answer).unlink()


def test_a_file_that_cannot_be_made_costs_only_the_text(tmp_path: Path) -> None:
    with running(tmp_path, {"NOOK_JAVA_OPTS": "-Djava.io.tmpdir=absent"}) as kernel:
        answer = kernel.run('print(repeat("x", 3000000)); 1')
        assert "cannot be written" in answer.text("stderr")
        assert answer.result == "1"


def test_a_late_reader_gets_every_display(kernel: Kernel) -> None:
    sent = kernel.submit('for i in 1..2000 { display(html(repeat("x", 32000) + i)) }')
    time.sleep(4)
    displays = kernel.answer(sent).contents("display_data")
    assert [int(part["data"]["text/html"][32000:]) for part in displays] == list(range(1, 2001))


def test_the_only_client_is_waited_for_until_it_holds_up_a_cell(tmp_path: Path) -> None:
    with running(tmp_path, {"NOOK_JAVA_OPTS": "-Xmx256m"}) as kernel:
        kernel.client.iopub_channel.socket.rcvhwm = 1
        flood = 'page = html(repeat("x", 20000)); for i in 1..{} {{ display(page) }}'
        first = kernel.submit(flood.format(380))
        kernel.reply(first)
        time.sleep(9)
        assert "not reading" not in kernel.log
        assert kernel.reply(kernel.submit(flood.format(1500)))["status"] == "ok"
        assert "not reading" in kernel.log


def test_a_client_that_never_reads_is_passed_over(tmp_path: Path) -> None:
    with (
        running(tmp_path, {"NOOK_JAVA_OPTS": "-Xmx64m"}) as kernel,
        kernel.socket(zmq.SUB, "iopub", rcvhwm=1) as idler,
    ):
        idler.subscribe("")
        assert kernel.receive(idler)["msg_type"] == "iopub_welcome"
        # Twice the heap, so the kernel cannot be keeping it.
        flood = kernel.run('page = html(repeat("x", 100000)); for i in 1..1300 { display(page) }')
        assert (flood.reply["status"], len(flood.contents("display_data"))) == ("ok", 1300)
        assert kernel.log.count("not reading") == 1
        while idler.poll(1000):
            idler.recv_multipart()
        sent = kernel.submit("1 + 1")
        assert kernel.answer(sent).result == "2"
        while not is_idle(kernel.receive(idler), sent):
            pass
