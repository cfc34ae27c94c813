/**
 * Makes a table of a {@code Grid} of cells, as people lay one out in a CSV file or a workbook.
 *
 * <p>{@code TableLayout} finds the header in the first rows. Where cells are text ({@code
 * TextTable}), each column's type is guessed from those rows too. One pass then makes values by the
 * guesses ({@code ColumnConverter}) while each column's {@code ColumnEvidence} takes in every cell.
 * Only the evidence decides ({@code TypeInference}), and a second pass remakes the columns that
 * were guessed wrongly. So a guess can cost time, but never changes a value. Where two readings are
 * both plausible the user is asked: a refusal costs one argument, and a silent misread can cost a
 * result.
 */
package nook.library.grid;
