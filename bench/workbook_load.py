"""Loads 100,000 rows of ten columns with readExcel, and with openpyxl in its quick, read-only mode.

The rows are the orders of csv_load, in a workbook that openpyxl wrote, and are timed as those are.
"""

import csv
import tempfile
from datetime import date
from pathlib import Path

import openpyxl

import csv_load

ROWS = 100_000
RUNS = 2

PYTHON = """
import sys, time, openpyxl

start = time.perf_counter()
book = openpyxl.load_workbook(sys.argv[1], read_only=True, data_only=True)
cells = book.active.iter_rows(values_only=True)
names = next(cells)
rows = [dict(zip(names, values)) for values in cells]
"""


def write_sample(path: Path) -> None:
    orders = path.with_suffix(".csv")
    csv_load.write_sample(orders, ROWS)
    book = openpyxl.Workbook(write_only=True)
    sheet = book.create_sheet()
    with orders.open(encoding="utf-8", newline="") as file:
        rows = csv.reader(file)
        sheet.append(next(rows))
        for number, day, customer, city, product, count, price, share, year, paid in rows:
            texts = [customer, city, product]
            numbers = [int(count), float(price), float(share), int(year)]
            sheet.append([int(number), date.fromisoformat(day), *texts, *numbers, paid == "true"])
    book.save(path)


def main() -> None:
    """Prints the comparison as a Markdown table."""
    with tempfile.TemporaryDirectory() as folder:
        sample = Path(folder) / "orders.xlsx"
        write_sample(sample)
        nook, python = csv_load.compare(sample, "readExcel", PYTHON, RUNS)
    print("| rows | Nook | openpyxl | speed over openpyxl | Nook's peak | openpyxl's peak |")
    print("|---:|---:|---:|---:|---:|---:|")
    print(csv_load.table_row(ROWS, nook, python))
