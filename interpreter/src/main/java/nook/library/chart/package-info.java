/**
 * Charts.
 *
 * <p>A chart goes from {@code ChartData} (the columns, as numbers) through {@code Marks}, {@code
 * Bars} or {@code Boxes} (what to draw, on which {@code Axis}) to {@code Canvas} (the SVG). The
 * browser sets the text, so no font is needed here, and its width is estimated.
 *
 * <p>The same marks go into a {@code MarkTable}, which {@code VegaSpec} writes as Vega-Lite. A
 * chart keeps both forms as text, and neither grows with its rows past a bound.
 */
package nook.library.chart;
