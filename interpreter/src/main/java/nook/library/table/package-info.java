/**
 * Tables, which are lists of scopes: the functions on them, and CSV.
 *
 * <p>{@code readCsv} holds a file's bytes and goes over them three times. A {@link
 * nook.library.table.Layout} finds the separator and the header in the first rows. A {@link
 * nook.library.table.Survey} of each column then sees every cell, and only after that does a {@link
 * nook.library.table.Conversion} make values. So a type is never decided from a sample, and no text
 * is made for a cell that becomes a number. Where two readings are both plausible the user is
 * asked: a refusal costs one argument, and a silent misread can cost a result.
 */
package nook.library.table;
