package nook.library.grid;

import java.util.List;

/**
 * Where a table is in a grid, and how its columns are read. A grid with no rows has no columns.
 *
 * @param firstRowLine the line on which the first row of data starts; 0 if there is none
 * @param width how many cells most rows have
 */
public record TableSchema(long headerLine, long firstRowLine, int width, List<Column> columns) {
  /**
   * A column.
   *
   * @param place which cell of a row it is, from 0
   * @param hasValues false if no cell has shown its type, so that it is text only for want of one
   */
  public record Column(String name, int place, ColumnConverter.Rule rule, boolean hasValues) {}
}
