"""Workbooks, against openpyxl and LibreOffice, and archives that are made to fill a machine."""

import csv
import gzip
import json
import os
import random
import shutil
import zipfile
from datetime import date, datetime, time, timedelta
from pathlib import Path
from typing import Any

import openpyxl
import pytest
from openpyxl.utils.datetime import CALENDAR_MAC_1904

from commands import Command

Row = dict[str, Any]

TEXTS = ["tea", " padded ", "00501", "12", "a,b", "two\nlines", "Zoë 😀", "<&>", "true", "@x", "-1"]


def sample() -> list[Row]:
    chance = random.Random(1)
    rows: list[Row] = []
    for number in range(300):
        rows.append(
            {
                "n": number,
                "text": chance.choice(TEXTS),
                "whole": chance.choice([None, chance.randint(-(10**14), 10**14)]),
                "float": float(f"{chance.uniform(-1, 1) * 10 ** chance.randint(-9, 9):.12g}"),
                "flag": chance.choice([True, False, None]),
                "day": date(1904, 1, 2) + timedelta(chance.randint(0, 70_000)),
                "moment": datetime(1970, 1, 1) + timedelta(seconds=chance.randint(0, 2**32)),
            }
        )
    return rows


def plain(rows: list[Row]) -> str:
    """As JSON, in which 1, 1.0 and true differ."""
    return json.dumps(rows, default=lambda moment: moment.isoformat(), indent=0)


def workbook(rows: list[Row]) -> Any:
    book = openpyxl.Workbook()
    book.active.append(list(rows[0]))
    for row in rows:
        book.active.append(list(row.values()))
    return book


def read(nook: Command, arguments: str) -> tuple[str, str]:
    """The rows, and the warnings."""
    status, out, err = nook.run("-e", f"print(toJson(readExcel({arguments})))")
    assert status == 0, err
    return plain(json.loads(out)), err


def write(nook: Command, rows: list[Row], name: str) -> None:
    (nook.folder / "rows.json").write_text(plain(rows), encoding="utf-8")
    nook.output("-e", f'writeExcel(readJson("rows.json"), "{name}")')


@pytest.fixture(scope="module")
def office(tmp_path_factory: pytest.TempPathFactory) -> list[str]:
    """LibreOffice, short of a format. As with the browser, CI may not go without it."""
    program = shutil.which("soffice")
    if program is None:
        if os.environ.get("NOOK_REQUIRE_OFFICE") == "1":
            pytest.fail("NOOK_REQUIRE_OFFICE is set, but there is no soffice on the PATH")
        pytest.skip("this needs LibreOffice on the PATH")
    profile = tmp_path_factory.mktemp("office").as_uri()
    return [program, f"-env:UserInstallation={profile}", "--headless", "--convert-to"]


@pytest.mark.parametrize("form", ["1900", "1904", "iso"])
def test_reads_what_openpyxl_wrote(nook: Command, tmp_path: Path, form: str) -> None:
    rows = [{**row, "time": time(row["n"] % 24, 5, 9)} for row in sample()]
    book = workbook(rows)
    if form == "1904":
        book.epoch = CALENDAR_MAC_1904
    book.iso_dates = form == "iso"
    book.save(tmp_path / "a.xlsx")
    assert read(nook, '"a.xlsx"') == (plain(rows), "")


@pytest.mark.filterwarnings("ignore:Workbook contains no default style")
def test_openpyxl_reads_what_nook_wrote(nook: Command, tmp_path: Path) -> None:
    rows = sample()
    rows[0]["text"] = "=1+1"
    write(nook, rows, "a.xlsx")
    sheet = openpyxl.load_workbook(tmp_path / "a.xlsx").active
    names, *found = sheet.iter_rows(values_only=True)
    expected = [{**row, "day": datetime.combine(row["day"], time())} for row in rows]
    assert [dict(zip(names, values, strict=True)) for values in found] == expected
    assert sheet["B2"].data_type == "s"


def test_reads_what_libreoffice_saved(nook: Command, tmp_path: Path, office: list[str]) -> None:
    book = workbook(sample())
    report = book.create_sheet("Report")
    for cells in (
        ["Costs in 2024"],
        [],
        ["item", "count", "each", "due"],
        ['="t"&"ea"', "=1+1", "=3/B4", "=DATE(2024,2,29)"],
        ["jam", 0, "=3/B5", None],
    ):
        report.append(cells)
    report.merge_cells("A1:D1")
    report["D4"].number_format = "d mmmm yyyy"
    book.save(tmp_path / "a.xlsx")
    for form in ("xlsx", "xls", "ods"):
        Command(office, tmp_path).output(form, "--outdir", "saved", "a.xlsx")
    assert read(nook, '"saved/a.xlsx"') == (plain(sample()), "")
    rows, warnings = read(nook, '"saved/a.xlsx", "Report"')
    assert json.loads(rows) == [
        {"item": "tea", "count": 2, "each": 1.5, "due": "2024-02-29"},
        {"item": "jam", "count": 0, "each": None, "due": None},
    ]
    assert 'C5 holds the error "#DIV/0!"' in warnings
    for form in ("xls", "ods"):
        status, _, err = nook.run("-e", f'readExcel("saved/a.{form}")')
        assert (status, f"`.{form}`" in err) == (1, True)


def test_libreoffice_opens_what_nook_wrote(
    nook: Command, tmp_path: Path, office: list[str]
) -> None:
    rows: list[Row] = [{"text": "=1+1", "n": 5, "x": 0.25, "day": "2024-02-29"}]
    write(nook, rows, "a.xlsx")
    Command(office, tmp_path).output("csv", "--outdir", "saved", "a.xlsx")
    with (tmp_path / "saved" / "a.csv").open(encoding="utf-8", newline="") as file:
        assert list(csv.DictReader(file)) == [{name: str(rows[0][name]) for name in rows[0]}]


def test_what_grows_past_the_limit_is_refused_in_a_small_heap(
    nook: Command, tmp_path: Path
) -> None:
    filler = b"<row/>" * 1_000_000
    (tmp_path / "a.csv.gz").write_bytes(gzip.compress(filler) * 100)
    openpyxl.Workbook().save(tmp_path / "empty.xlsx")
    sheet = "xl/worksheets/sheet1.xml"
    for name, lies in (("true.xlsx", False), ("false.xlsx", True)):
        with (
            zipfile.ZipFile(tmp_path / "empty.xlsx") as empty,
            zipfile.ZipFile(tmp_path / name, "w", zipfile.ZIP_DEFLATED) as bomb,
        ):
            for part in set(empty.namelist()) - {sheet}:
                bomb.writestr(part, empty.read(part))
            with bomb.open(sheet, "w") as out:
                out.writelines([b"<worksheet><sheetData>", *[filler] * 20])
            if lies:
                bomb.getinfo(sheet).file_size = 1000
    scratch = tmp_path / "scratch"
    scratch.mkdir()
    options = f"-Xmx32m '-Djava.io.tmpdir={scratch}'"
    for call in ('readCsv("a.csv.gz")', 'readExcel("true.xlsx")', 'readExcel("false.xlsx")'):
        status, _, err = nook.run("-e", call, NOOK_JAVA_OPTS=options)
        assert (status, "more than its limit of 100 MB" in err) == (1, True), err
    assert not list(scratch.iterdir())
