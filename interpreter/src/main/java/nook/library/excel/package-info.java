/**
 * Excel workbooks ({@code .xlsx}). A sheet is streamed from its XML as a grid of cells, of which
 * the package {@code grid} makes a table, as it does of a CSV file. fastexcel writes them.
 */
package nook.library.excel;
