/**
 * The functions that show things: displays, rich text, pictures, charts and progress bars.
 *
 * <p>Most of them only make a {@link nook.runtime.Media}, which holds its finished forms, so it can
 * be kept in a variable and shown by any host. Every picture is an {@code img} with its data
 * inside, which is the one kind that shows offline and in a notebook that is not trusted.
 *
 * <p>A chart goes from {@code ChartData} (the columns, as numbers) through {@code Marks} (what to
 * draw, on which {@code Axis}) to {@code Canvas} (the SVG). The browser sets the text, so no font
 * is needed here, and its width is estimated.
 */
package nook.library.output;
