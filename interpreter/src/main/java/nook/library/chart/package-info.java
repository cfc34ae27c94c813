/**
 * Charts.
 *
 * <p>A chart goes from {@code ChartData} (the columns, as numbers) through {@code Marks} (what to
 * draw, on which {@code Axis}) to {@code Canvas} (the SVG). The browser sets the text, so no font
 * is needed here, and its width is estimated.
 */
package nook.library.chart;
