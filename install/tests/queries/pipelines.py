"""Makes tables of awkward values, and pipelines of verbs over them, from a seed."""

import json
import random
import re

# A column's kind. A "rough" one is a float whose last digits may differ, so nothing depends on it.
VALUES = {
    "integer": ["0", "1", "2", "3", "-1", "-7", "12", "250", "2147483647", "-4294967296"],
    "huge": ["9223372036854775807", "-9223372036854775808", "9007199254740993", "5", "-3"],
    "float": ["0.0", "0.5", "-2.5", "1.25", "3.0", "-0.125", "1024.0", "7.75"],
    "odd": ["0.1", "2.675", "-1e15", "1e-7", "1.005", 'float("nan")', 'float("-inf")', "0.3"],
    "text": [
        *('""', '"a"', '"B"', '"é"', '"Zoë "', '"ß"', '"😀"', '"\\uFF5E"', '"ΟΔΟΣ"', '"null"'),
        *('"O\'Hara"', '"a\\\\b\\\\"', '"\\"; --"', '"\\${x} $1 ?"', '"%_"', '"\\ta\\n"', '"{0}"'),
    ],
    "truth": ["true", "false"],
    "date": [
        *('"2024-02-29"', '"2021-01-03"', '"1999-12-31T23:59:58"', '"2024-01-31T13:05+01:00"'),
        *('"2023-03-31"', '"2024-12-30T00:00:00Z"'),
    ],
}
COLUMNS = {
    "k": "integer",
    "n": "integer",
    "select": "huge",
    "x": "float",
    "wild": "odd",
    "s": "text",
    'it\'s "é" \\ `a`.b': "text",
    "ok": "truth",
    "day": "date",
}
RIGHT_COLUMNS = {"k": "integer", "s": "text", "x": "float", "m": "integer"}
NEW_NAMES = ["a", "A", "b", "order", "c0", "x y", "q'\"\\", "é", "n", "s", "long" * 20]

# In a form, <kind> is any expression of that kind, and <kind?> one that may be null.
FORMS = {
    "integer": """<integer> + <integer>; <integer> - <integer>; -<integer>; <integer> % 3
        <integer> % -5; <huge> % 7; div(<integer>, -2); abs(<integer>); len(<text>); floor(<float>)
        ceil(<float>); round(<float>); int(<float>); int(<truth>); round(<integer>, -1)
        min(<integer>, <integer?>); int(str(<integer>)); dateParts(<date>).week; twice(<integer>)
        dateParts(<date>).weekday; dateParts(<date>).second; dateParts(<date>).dayOfYear
        toEpoch(<date>); timeBetween(startOf(<date>, "day"), <date>, "days"); limit
        timeBetween(<date>, "2022-03-31", "months"); get(prices, <text>, 0)
        switch <integer?> { when 1, null { 10 } when 2 { <integer> } else { 0 } }""",
    "huge": """<huge> + <huge>; <huge> * <integer>; -<huge>; <integer> ** 2; div(<huge>, 3)
        abs(<huge>); max(<huge>, <huge?>); <integer> * <integer>; <huge> % (abs(<integer>) + 1)""",
    "float": """<float> + <float>; <float> * 2; <integer> % 8 / 4; <float> % 0.75; -<float>
        <float> % -2; div(<float>, 0.5); round(<float>, 1); max(<float>, <float?>)
        float(<integer> % 100)""",
    "odd": "-<odd>; abs(<odd>); round(<odd>, 2); min(<odd>, <odd?>); <odd> * 3",
    "rough": """<integer> / (abs(<integer>) + 1); sqrt(abs(<float>)); log(abs(<huge>) + 1, 2)
        exp(<float> % 3); sin(<float>); atan(<float>, 2); abs(<float>) ** 0.5; <huge> / 3
        if <truth> { <integer> } else { <float> }; <float> % 0.1; 2 ** -(<integer> % 3)""",
    "text": """<text> + <text>; <text> + <integer>; joined(<text?>, <integer?>); str(<truth?>)
        str(<float>); str(<huge>); toUpperCase(<text>); toLowerCase(<text>); trim(<text>)
        replace(<text>, "\\\\", <text>); padLeft(<text>, 3, "é-"); padRight(<text>, 2)
        repeat(<text>, 2); take(<text>, 2); drop(<text>, 1); <text>[1..<3]; (<text> + "z")[-1]
        min(<text>, <text>); formatDate(<date>, "%a %-d %B %Y, %H:%M"); startOf(<date>, "hour")""",
    "truth": """<integer?> == <integer?>; <text?> != <text?>; <integer?> == <float?>; not <truth>
        <odd?> == <odd?>; <odd> > <odd>; <odd> <= 0.3; <text> < <text>; <huge> >= <huge>
        <truth> and <truth>; <truth> or <truth>; <text?> == <integer?>; <date> < "2024"
        <integer?> in [1, null, 2.0, "a"]; <text?> not in ["a", "O'Hara"]; <integer?> in 0..<3
        <text> in <text>; startsWith(<text>, <text>); endsWith(<text>, <text>); isNaN(<odd>)
        safe(<integer>, <integer>); <truth?> == null; <integer?> in [<integer?>, 3]""",
    "date": """addTime(<date>, months = <integer> % 14, days = -1); startOf(<date>, "week")
        addTime(<date>, years = 1, weeks = 2); startOf(<date>, "quarter")""",
}
PRELUDE = """
limit = 2
prices = { a = 1, "O'Hara" = 2 }
function twice(v) { 2 * v }
function joined(u, v) { "${u} is ${v}" }
function safe(u, v) { v != 0 and u / v > 1 }
"""

# Here <kind> is a column, which is a list.
AGGREGATES = {
    "integer": """len(<text>); sum(<integer>); max(<integer>); len(unique(<text>))
        count(<integer>, #{ this != null }); sum(unique(<integer>))
        sum(filter(<integer>, #{ (this ?? 0) > 1 })); len(unique(filter(<text>, #{ this != "a" })))
        count(<integer>, #{ this == max(<integer>) })""",
    "huge": "sum(<huge>); min(<huge>); sum(map(<huge>, #{ (this ?? 1) * 2 }))",
    "text": "min(<text>); max(<text>)",
    "truth": "any(<text>, #{ this == null }); all(<integer>, #{ this != 1 })",
    "odd": "min(<odd>); max(<odd>)",
    "rough": """sum(<float>); mean(<huge>); mean(<float>); median(<integer>); median(<odd>)
        stdev(<float>); variance(<integer>); quantile(<float>, 0.3); correlation(<float>, <float>)
        sum(<integer>) / (len(<text>) + 1)""",
}
ORDERED_AGGREGATES = {"text": "head(<text>); last(<text>)", "truth": "<truth>[0]"}
WINDOWS = {
    "integer": """runningSum(<integer>); lagOf(<integer>); leadOf(<integer>, 2); rankOf(<text>)
        rankOf(<odd>, descending = true); runningSum(lagOf(<integer>))
        max(runningSum(<integer>))""",
    "huge": "runningSum(<huge>)",
    "text": "lagOf(<text>)",
    "rough": "rollingMean(<float>, 2); runningSum(<float>)",
}


def quoted(text: str) -> str:
    return json.dumps(text, ensure_ascii=False)


def table(chance: random.Random, columns: dict[str, str], size: int) -> str:
    """Nook code for rows. The first has no null, so that each column has a type."""

    def cell(kind: str, row: int) -> str:
        return "null" if row > 0 and chance.random() < 0.2 else chance.choice(VALUES[kind])

    def cells(row: int) -> str:
        return ", ".join(f"{quoted(name)} = {cell(kind, row)}" for name, kind in columns.items())

    return "[" + ",\n".join(f"{{ id = {row}, {cells(row)} }}" for row in range(size)) + "]"


class Pipeline:
    """Code over the tables `t` and `u`. If it is `ordered`, the order of its rows is certain."""

    def __init__(self, chance: random.Random) -> None:
        self.chance = chance
        self.columns = {"id": "integer", **COLUMNS}
        self.ordered = chance.random() < 0.6
        self.ended = False
        self.code = "t" + (' | sortBy("id")' if self.ordered else "")
        verbs = [self.derive, self.derive, self.filter, self.summarize, self.derive_over, self.join]
        verbs += [self.reshape, self.sort, self.choose_columns, self.choose_rows]
        for _ in range(chance.randint(1, 4)):
            if not self.ended:
                self.code += "\n  | " + chance.choice(verbs)()

    def some(self, most: int, least: int = 0) -> list[str]:
        """The names of columns whose values are exact."""
        names = [name for name, kind in self.columns.items() if kind not in ("rough", "odd")]
        return self.chance.sample(names, min(len(names), self.chance.randint(least, most)))

    def column(self, kind: str) -> str | None:
        names = [name for name, its in self.columns.items() if its == kind]
        if not names:
            return None
        name = self.chance.choice(names)
        # A bare name could mean what the block has assigned, and one spelling must serve for each.
        return name if name in ("k", "x", "wild", "day") else f"this[{quoted(name)}]"

    def form(self, forms: str) -> str:
        return self.chance.choice(re.split(r"; |\n +", forms))

    def expression(self, kind: str, depth: int, nullable: bool = False) -> str:
        if kind == "rough" or (depth > 0 and self.chance.random() < 0.7):
            form = self.form(FORMS[kind])
            if kind != "rough" and self.chance.random() < 0.1:
                form = f"if <truth> {{ <{kind}> }} else {{ <{kind}> }}"
            filled = re.sub(
                r"<(\w+)(\??)>", lambda m: self.expression(m[1], depth - 1, bool(m[2])), form
            )
            return f"({filled})"
        constant = f"({self.chance.choice(VALUES[kind])})"
        column = self.column(kind)
        if column is None or self.chance.random() < 0.15:
            return constant
        return column if nullable else f"({column} ?? {constant})"

    def assignments(self, made: list[tuple[str, str]], kept: dict[str, str]) -> str:
        names = self.chance.sample(NEW_NAMES, len(made))
        self.columns = kept | {name: kind for name, (kind, _) in zip(names, made, strict=True)}
        lines = (f"{quoted(name)} = {code}" for name, (_, code) in zip(names, made, strict=True))
        return "#{ " + "; ".join(lines) + " }"

    def over_lists(self, *groups: dict[str, str]) -> list[tuple[str, str]]:
        made: list[tuple[str, str]] = []
        for _ in range(5):
            kind, forms = self.chance.choice(list(self.chance.choice(groups).items()))
            code = re.sub(r"<(\w+)>", lambda m: self.column(m[1]) or "<>", self.form(forms))
            # In a nested block `this` is the item.
            if "<>" not in code and "max(this[" not in code.partition("#{")[2]:
                made.append((kind, code))
        return made or [("integer", "1")]

    def derive(self) -> str:
        kinds = self.chance.choices(list(FORMS), k=4)
        made = [(kind, self.expression(kind, 2, nullable=True)) for kind in kinds]
        return f"derive({self.assignments(made, self.columns)})"

    def filter(self) -> str:
        return f"filter(#{{ {self.expression('truth', 2)} }})"

    def summarize(self) -> str:
        by = self.some(2)
        extra = [ORDERED_AGGREGATES] if self.ordered else []
        made = self.over_lists(AGGREGATES, AGGREGATES, *extra)
        block = self.assignments(made, {name: self.columns[name] for name in by})
        return f"summarize({block}, by = {json.dumps(by)})"

    def derive_over(self) -> str:
        by, order = json.dumps(self.some(2)), json.dumps(self.some(2))
        extra = [WINDOWS, WINDOWS, ORDERED_AGGREGATES] if self.ordered else []
        block = self.assignments(self.over_lists(AGGREGATES, *extra), self.columns)
        return f"deriveOver({block}, by = {by}, order = {order})"

    def join(self) -> str:
        keys = [name for name in ("k", "s") if self.columns.get(name) == RIGHT_COLUMNS[name]]
        if not keys or "m" in self.columns:
            return self.filter()
        keys = self.chance.sample(keys, self.chance.randint(1, len(keys)))
        verb = self.chance.choice(["leftJoin", "innerJoin", "fullJoin", "antiJoin"])
        if verb != "antiJoin":
            for name, kind in ({"id": "integer"} | RIGHT_COLUMNS).items():
                if name not in keys:
                    self.columns[name + "_right" if name in self.columns else name] = kind
        right = self.chance.choice(["u", "listed"])
        return f'{verb}({right} | sortBy("id"), {json.dumps(keys)})'

    def reshape(self) -> str:
        self.ended = True
        numbers = [name for name, kind in self.columns.items() if kind in ("integer", "float")]
        way = self.chance.choice(["describe", "longer", "wider"])
        if way == "describe" or len(numbers) < 3:
            # With nan, which is not `==` to itself, a list counts each one as distinct.
            return f"select({json.dumps(self.some(6, 1) or numbers)}) | describe"
        if way == "longer":
            return f"select({json.dumps(numbers)}) | pivotLonger({quoted(numbers[0])})"
        index, columns = (json.dumps(self.some(1, 1)[0]) for _ in range(2))
        aggregate = self.chance.choice(["sum", "len", "max", "#{ mean(this) }"])
        return f"pivotWider({index}, {columns}, {quoted(numbers[-1])}, aggregate = {aggregate})"

    def sort(self) -> str:
        kinds = self.chance.choices(["integer", "huge", "text", "odd", "date"], k=2)
        keys = ", ".join(self.expression(kind, 1) for kind in kinds)
        return f"sortBy(#{{ [{keys}] }}, descending = {self.chance.choice(['true', 'false'])})"

    def choose_columns(self) -> str:
        names = self.some(3, 1)
        if not names or len(names) == len(self.columns):
            return self.filter()
        way = self.chance.choice(["select", "dropColumns", "rename"])
        if way == "rename":
            new = f"{names[0]} ' {len(self.code)}"
            self.columns[new] = self.columns.pop(names[0])
            return f"rename({{ {quoted(names[0])} = {quoted(new)} }})"
        keeps = way == "select"
        self.columns = {n: kind for n, kind in self.columns.items() if (n in names) == keeps}
        return f"{way}({json.dumps(names)})" + (" | unique" if keeps else "")

    def choose_rows(self) -> str:
        count = self.chance.choice([0, 1, 7] if self.ordered else [0, 1000])
        return self.chance.choice([f"take({count})", f"dropNull({json.dumps(self.some(2))})"])
