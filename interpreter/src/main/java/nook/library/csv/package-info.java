/**
 * CSV files, as people save them. {@code DialectGuess} works out how a file is to be split, {@code
 * CsvTokenizer} splits it, and the package {@code grid} makes a table of the cells.
 */
package nook.library.csv;
