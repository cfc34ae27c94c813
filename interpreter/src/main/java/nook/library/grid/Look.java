package nook.library.grid;

import nook.library.grid.DateCellParser.Order;

/** What a single cell seems to be, before its column's type is known. */
public enum Look {
  EMPTY,
  TEXT,
  YEAR,
  NUMBER,
  DATE;

  public static Look of(RowCells row, int cell) {
    if (row.isEmpty(cell) || ColumnEvidence.isMissing(row, cell, null)) {
      return EMPTY;
    }
    if (row.stored(cell) instanceof String) {
      return TEXT;
    }
    int from = row.from(cell);
    int to = row.to(cell);
    NumberCellParser number = new NumberCellParser();
    if (number.read(row.chars, from, to, '.') || number.read(row.chars, from, to, ',')) {
      double value = number.toDouble();
      boolean year = to - from == 4 && value >= 1800 && value < 2200;
      boolean plain = number.unit.isEmpty() && Double.isFinite(value);
      return !plain ? TEXT : year ? YEAR : NUMBER;
    }
    DateCellParser date = new DateCellParser();
    boolean isDate =
        date.read(row.chars, from, to) && (date.resolve(Order.DMY) || date.resolve(Order.MDY));
    return isDate ? DATE : TEXT;
  }

  public boolean isValue() {
    return this != EMPTY && this != TEXT;
  }

  /** Whether a cell that looks so would be at home in a column. */
  boolean isLike(Look column) {
    return this == column || (this == NUMBER && column == YEAR);
  }
}
