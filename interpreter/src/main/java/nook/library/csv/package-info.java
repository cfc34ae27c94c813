/**
 * CSV files, as people save them.
 *
 * <p>{@code readCsv} finds the separator and the header in a file's first rows ({@code CsvLayout}),
 * and guesses each column's type from them. One pass then makes values by those guesses ({@code
 * ColumnConverter}) while each column's {@code ColumnEvidence} takes in every cell. Only the
 * evidence decides ({@code TypeInference}), and a second pass remakes the columns that were guessed
 * wrongly. So a guess can cost time, but never changes a value. Where two readings are both
 * plausible the user is asked: a refusal costs one argument, and a silent misread can cost a
 * result.
 */
package nook.library.csv;
