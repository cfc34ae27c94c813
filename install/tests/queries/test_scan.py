"""`scan` reads a CSV file as `readCsv` does, or refuses, also where DuckDB splits it."""

from commands import Command

# Enough to pass the size up to which Nook's own reader is used.
PADDING = "x" * 1700
ROWS = 5000

# Each column's usual cell, cells that must be read alike, and cells that may be refused.
COLUMNS = {
    "integer": (
        "12",
        ["-3", " 7 ", '"8"', "NA", "", '""', "-0"],
        ["1.5", "007", "1_0", "1e3", "0x1F"],
    ),
    "float": (
        "1.25",
        ["-0.5", "2", "1e-3", "nan", "-inf", ".5"],
        ["9007199254740993", "00.5", "1_0.5"],
    ),
    "truth": ("true", ["FALSE", " True", "n/a"], ["1", "yes", "t"]),
    "date": (
        "2024-01-31",
        ["2024-01-31 13:05:00", "2024-01-31T13:05+01:00", "2024-01-31T13:05:00.50Z", "-"],
        ["2024-02-30", "2024-1-5", "epoch", "2024-01-31T24:00"],
    ),
    "european": ("31.01.2024", ["1.2.2024", "01/02/2024"], ["01/31/2024"]),
    "text": (
        "a",
        ["NA", '"a,""b""\nc"', "e\u0301", "'=1", "12", "", '""'],
        [" a", '" a"', '="007"'],
    ),
    "empty": ("", ["Oslo"], ["12", "NA", "true"]),
}

COMPARE = """
for path in args {
  wanted = try { readCsv(path) } catch e { e.message }
  print(try { if repr(collect(scan(path))) == repr(wanted) { "same" } else { "DIFFERS" } }
    catch e { if e.kind in ["ValueError", "IOError"] { "refused" } else { e.message } })
}
"""


def row(cells: dict[str, str]) -> str:
    return ",".join(cells.get(name, usual) for name, (usual, _, _) in COLUMNS.items()) + ",x\n"


def test_large_files(nook: Command) -> None:
    header = ",".join(COLUMNS) + ",padding\n"
    body = row({}).replace(",x\n", f",{PADDING}\n") * ROWS
    odd = "".join(row({name: cell}) for name, (_, cells, _) in COLUMNS.items() for cell in cells)
    read = {
        "odd cells": header + body + odd,
        "a title": 'Sales\n\n"a, b"\n' + header + body,
        "blank rows": header + body + "\n" + "," * len(COLUMNS) + "\n" + row({}),
        "a mark and CRLF": "\ufeff" + (header + body).replace("\n", "\r\n"),
        "semicolons": (header + body).replace(",", ";").replace("1.25", "1,25"),
    }
    doubtful = {
        f"{name} {cell}": header + body + row({name: cell})
        for name, (_, _, cells) in COLUMNS.items()
        for cell in cells
    }
    doubtful |= {"a short row": header + body + "1,2\n", "an open quote": header + body + '"1'}
    files = read | doubtful
    for i, text in enumerate(files.values()):
        (nook.folder / f"{i}.csv").write_bytes(text.encode())
    (nook.folder / "compare.nook").write_text(COMPARE)
    lines = nook.output("run", "compare.nook", *(f"{i}.csv" for i in range(len(files))))
    for path in nook.folder.glob("*.csv"):
        path.unlink()

    verdicts = dict(zip(files, lines.splitlines(), strict=True))
    assert {name: verdicts[name] for name in read} == dict.fromkeys(read, "same")
    assert {name for name in doubtful if verdicts[name] not in ("same", "refused")} == set()


def test_a_late_float_asks_for_types(nook: Command) -> None:
    (nook.folder / "a.csv").write_text("n,padding\n" + f"1,{PADDING}\n" * ROWS + "1.5,x\n")
    total = "| summarize(#{ n = sum(n) }) | collect"
    _, _, err = nook.run("-e", f'scan("a.csv") {total}')
    assert 'cannot be sure how to read its cell "1.5"' in err
    assert '`types = { n = "float" }`' in err
    mended = f'scan("*.csv", types = {{ n = "float" }}) {total}'
    assert nook.output("-e", f"print({mended})") == "[{ n = 5001.5 }]\n"
