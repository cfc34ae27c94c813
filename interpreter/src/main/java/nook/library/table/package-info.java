/**
 * Tables, which are lists of scopes: the functions on them, and CSV.
 *
 * <p>{@code readCsv} finds the separator and the header in a file's first rows ({@code Layout}),
 * and guesses each column's type from them. One pass then makes values by those guesses ({@code
 * Conversion}) while a {@code Survey} of each column takes in every cell. Only the surveys decide
 * ({@code Verdicts}), and a second pass remakes the columns that were guessed wrongly. So a guess
 * can cost time, but never changes a value. Where two readings are both plausible the user is
 * asked: a refusal costs one argument, and a silent misread can cost a result.
 */
package nook.library.table;
