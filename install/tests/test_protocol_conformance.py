"""Jupyter's own test of a kernel."""

import tempfile

import jupyter_kernel_test
from jupyter_client.manager import KernelManager


class TestConformance(jupyter_kernel_test.KernelTests):
    kernel_name = "nook"
    language_name = "nook"
    file_extension = ".nook"
    code_hello_world = 'print("hello, world")'
    code_stderr = 'warn("oops")'
    code_generate_error = 'throw "oops"'
    code_clear_output = "clearOutput()"
    code_inspect_sample = "sortBy"
    code_history_pattern = "6 ?*"
    supported_history_operations = ("tail", "range", "search")

    def setUp(self) -> None:
        self.completion_samples = [
            {"text": "toUpp", "matches": {"toUpperCase"}},
            {"text": "whil", "matches": {"while"}},
        ]
        self.complete_code_samples = ["1", "x = { a = 1 }", "function f() {\n  1\n}", ""]
        self.incomplete_code_samples = ["x = {", "1 +", "f(1,", '"""text']
        self.invalid_code_samples = ["x = )", "0121"]
        self.code_execute_result = [
            {"code": "6 * 7", "result": "42"},
            {"code": '"a" + "b"', "result": '"ab"'},
            {"code": "{ a = 1 }", "mime": "text/html"},
        ]
        self.code_display_data = [
            {"code": "display({ a = 1 })", "mime": "text/html"},
            {"code": 'display(markdown("*a*"))', "mime": "text/markdown"},
        ]


class TestConformanceOverIpc(TestConformance):
    @classmethod
    def setUpClass(cls) -> None:
        sockets = tempfile.TemporaryDirectory()
        cls.addClassCleanup(sockets.cleanup)
        cls.km = KernelManager(kernel_name="nook", transport="ipc", ip=f"{sockets.name}/k")
        cls.km.start_kernel()
        cls.kc = cls.km.client()
        cls.kc.start_channels()
        cls.kc.wait_for_ready(60)


class TestWelcome(jupyter_kernel_test.IopubWelcomeTests):
    kernel_name = "nook"
    support_iopub_welcome = True
