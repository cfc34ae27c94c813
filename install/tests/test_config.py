"""YAML and TOML against PyYAML and tomllib, in both directions, and ``nook export``."""

import json
import random
import re
import shutil
from pathlib import Path
from typing import Any

import pytest
import yaml

from commands import Command, write_notebook

tomllib = pytest.importorskip("tomllib")

SIGNS = r"""
    no NO y on Off null ~ true = << 12:30 1:2:3.5 0755 0o17 0x1F 0b11 1_000 1e3 +1 .5 1.
    . .inf -.INF .NaN 2024-01-31 1.2.3 - -- --- ... ? : a: #a &a *a !a |a >a %a @a `a
    [a] {a} a,b ' " \ é 😀 shop a.b L
"""
WORDS = [
    *SIGNS.split(),
    *("", " ", "\n", "\n\n", "\t", "\r", "\0", "\x1b", "\x7f", "\x85", "\xa0", "\u2028", "\ufeff"),
    *("\u2029", "\x9f", "\uffff", "C:\\Program Files", "2001-12-14 21:59:43.10 -5"),
    *("a: b", "a #b", "- a", "long " * 40),
]
NUMBERS = [0, -7, 2**63 - 1, -(2**63), 0.0, -0.0, 1.5, 1e16, 1e-7, 5e-324, 1.7e308, True, False]

SETTINGS = """
print("working")
_base = { port = 80, db = { host = "a", pool = 5 }, url = #{ "http://${db.host}:${port}" } }
live = extend _base { db = extend db { host = getEnv("DB_HOST", "b") }; country = "no" }
ports = #{ [live.port] }
"""
LIVE = {"port": 80, "db": {"host": "c", "pool": 5}, "url": "http://c:80", "country": "no"}


def some_text(chance: random.Random) -> str:
    return "".join(chance.choices(WORDS, k=chance.choice([1, 1, 2, 4])))


def some_table(chance: random.Random, atoms: list[Any], depth: int = 3) -> dict[str, Any]:
    def value() -> Any:
        kind = chance.randrange(6 if depth else 3)
        if kind < 3:
            return some_text(chance) if kind else chance.choice(atoms)
        inner = [some_table(chance, atoms, depth - 1) for _ in range(chance.randrange(3))]
        if kind == 3:
            return some_table(chance, atoms, depth - 1)
        return inner if kind == 4 else [item for table in inner for item in table.values()]

    return {some_text(chance): value() for _ in range(chance.randrange(5))}


def through(nook: Command, function: str, values: list[Any]) -> list[Any]:
    (nook.folder / "in.json").write_text(json.dumps(values))
    code = f'readJson("in.json") | map({function}) | writeJson("out.json")'
    nook.output("-e", code)
    return list(json.loads((nook.folder / "out.json").read_text(encoding="utf-8")))


def assert_same(ours: Any, theirs: Any, sort: bool = False) -> None:
    """Unlike ==, this tells 1 from 1.0 and true, and sees the order of keys."""
    assert json.dumps(ours, sort_keys=sort) == json.dumps(theirs, sort_keys=sort)


def test_both_versions_of_yaml_read_what_nook_writes(nook: Command) -> None:
    chance = random.Random(1)
    tables = [some_table(chance, [*NUMBERS, None, 10**30]) for _ in range(500)]
    values = [*WORDS, *tables, *(list(table.values()) for table in tables[:100])]
    texts = through(nook, "toYaml", values)
    for value, text, back in zip(values, texts, through(nook, "parseYaml", texts), strict=True):
        assert_same(yaml.safe_load(text), value)
        assert_same(back, value)
    (stream,) = through(nook, "#{ toYaml(this, all = true) }", [values])
    assert_same(list(yaml.safe_load_all(stream)), values)


def test_nook_reads_what_pyyaml_writes(nook: Command) -> None:
    class Dumper(yaml.SafeDumper):
        """Also quotes the text that is a number only in YAML 1.2."""

    number = r"[-+]?(\.\d+|\d+(\.\d*)?)([eE][-+]?\d+)?$|0o[0-7]+$"
    Dumper.add_implicit_resolver("!number", re.compile(number), list("+-.0123456789"))
    chance = random.Random(2)
    tables = [some_table(chance, [*NUMBERS, None, 10**30]) for _ in range(500)]
    values = [[table, table] for table in tables]
    styles: list[dict[str, Any]] = [{}, {"default_flow_style": True}, {"canonical": True}]
    texts = [yaml.dump(v, Dumper=Dumper, sort_keys=False, **chance.choice(styles)) for v in values]
    for ours, value in zip(through(nook, "parseYaml", texts), values, strict=True):
        assert_same(ours, value)


def test_toml_both_ways(nook: Command) -> None:
    chance = random.Random(3)
    tables = [some_table(chance, NUMBERS) for _ in range(400)]
    texts = through(nook, "toToml", tables)
    for table, text, back in zip(tables, texts, through(nook, "parseToml", texts), strict=True):
        assert_same(tomllib.loads(text), table, sort=True)
        assert_same(back, tomllib.loads(text))


def test_toml_that_people_wrote(nook: Command, project_root: Path) -> None:
    texts = [
        (project_root / "pyproject.toml").read_text(encoding="utf-8"),
        "a.b = 1_000\r\n'c' = '''\nx\\y'''\nd = \"\"\"x \\\n  y\"\"\"\n[e.f]\n[e]\ng = [0b1, -2E3]",
        "t = [1979-05-27 07:32:00-08:00, 1979-05-27T07:32:00.999999, 1979-05-27, 07:32:00]",
    ]
    for text, ours in zip(texts, through(nook, "parseToml", texts), strict=True):
        assert json.dumps(ours) == json.dumps(tomllib.loads(text), default=lambda t: t.isoformat())


@pytest.mark.parametrize(
    ("first", "step"),
    [
        ("[x, x]", "[{0}, {0}, {0}]"),
        ("{x: 1}", "{{<<: [{0}, {0}], y: {0}}}"),
        ("x" * 500_000, "[{0}, {0}]"),
    ],
    ids=["lists", "merges", "text"],
)
def test_an_alias_bomb_is_refused_in_a_small_heap(nook: Command, first: str, step: str) -> None:
    lines = [f"a{i + 1}: &a{i + 1} {step.format(f'*a{i}')}" for i in range(40)]
    (nook.folder / "bomb.yaml").write_text("\n".join([f"a0: &a0 {first}", *lines]))
    status, _, err = nook.run("-e", 'readYaml("bomb.yaml")', NOOK_JAVA_OPTS="-Xmx32m")
    assert status == 1
    assert re.match(r'ValueError: "bomb.yaml", line \d+, column \d+: the aliases expand past', err)


def test_what_yaml_loses_is_warned_of(nook: Command) -> None:
    (nook.folder / "a.yaml").write_text(
        "a: !!python/object/apply:os.mkdir [made]\n\xa0b: !Ref c", "utf-8"
    )
    status, out, err = nook.run("-e", 'print(values(readYaml("a.yaml")))')
    assert (status, out) == (0, '[["made"], "c"]\n')
    tag, space = err.splitlines()
    assert tag.startswith('Warning: "a.yaml", line 1, column 4: the tag "!!python/object/apply:')
    assert space.startswith('Warning: "a.yaml", line 2, column 1: this key is not indented')


@pytest.mark.parametrize("to", ["json", "yaml", "toml"])
def test_export(nook: Command, to: str) -> None:
    load = {"json": json.loads, "yaml": yaml.safe_load, "toml": tomllib.loads}[to]
    (nook.folder / "settings.nook").write_text(SETTINGS)
    status, out, err = nook.run("export", "settings.nook", "--to", to, DB_HOST="c")
    assert (status, load(out), err) == (0, {"live": LIVE, "ports": [80]}, "working\n")
    assert load(nook.output("export", "settings.nook", "live", f"--to={to}", DB_HOST="c")) == LIVE


def test_export_from_a_notebook_in_another_folder(nook: Command) -> None:
    path = write_notebook(nook.folder / "in" / "a.ipynb", 'export port = #{ readJson("p.json") }')
    (path.parent / "p.json").write_text("80")
    assert nook.output("export", path, "port") == "80\n"


@pytest.mark.parametrize(
    ("arguments", "status", "says"),
    [
        (["a.nook", "lvie"], 1, 'Did you mean "live"?'),
        (["a.nook", "--to", "yaml"], 1, "the block at `.live.f`"),
        (["a.nook", "bad"], 1, "ArithmeticError"),
        (["a.nook", "--to", "xml"], 2, "json, yaml or toml"),
        (["b.nook"], 1, "no file"),
    ],
)
def test_a_failed_export_prints_nothing(
    nook: Command, arguments: list[str], status: int, says: str
) -> None:
    bad = "bad = #{ 1 / 0 }" if "bad" in arguments else ""
    (nook.folder / "a.nook").write_text("live = { f = function(x) { x } }\n" + bad)
    got, out, err = nook.run("export", *arguments)
    assert (got, out) == (status, "")
    assert says in err


def test_the_tutorial_writes_a_file_for_each_place(nook: Command, project_root: Path) -> None:
    nook.output("run", shutil.copy(project_root / "notebooks" / "configuration.ipynb", nook.folder))
    files = {path.stem: yaml.safe_load(path.read_text()) for path in nook.folder.glob("*.yaml")}
    assert {name: (file["url"], file["replicas"]) for name, file in files.items()} == {
        "laptop": ("http://localhost:8080", 1),
        "staging": ("https://staging.example.org", 1),
        "production": ("https://example.org", 6),
    }
    assert files["production"]["database"] == {"host": "db.example.org", "pool": 5}
