"""What Quarto sends to a kernel: cells with their options, and the expressions in prose."""

from kernel_client import Kernel

pytest_plugins = ["kernel_fixtures"]


def test_options_at_the_top_of_a_cell_are_comments(kernel: Kernel) -> None:
    assert kernel.run("#| echo: false\n//| label: it's\n1").reply["status"] == "ok"
    assert kernel.run("1\n#| echo: false").reply["ename"] == "SyntaxError"


def test_values_in_prose_are_the_text_that_print_gives(kernel: Kernel) -> None:
    wanted = ["1.5", "'<b>_'", "[{ a = 1 }]", "markdown('*a*')", "latex('x')"]
    numbered = {str(number): code for number, code in enumerate(wanted)}
    values = kernel.run("", user_expressions=numbered).reply["user_expressions"]
    forms = [values[number]["data"] for number in numbered]
    assert [form.get("text/markdown", form["text/plain"]) for form in forms] == [
        "1.5",
        r"\<b\>\_",
        r"\[\{ a \= 1 \}\]",
        "*a*",
        "$x$",
    ]
    assert not any("text/html" in form for form in forms)
    named = kernel.run("", user_expressions={"rows": wanted[2]}).reply["user_expressions"]
    assert "text/html" in named["rows"]["data"]
