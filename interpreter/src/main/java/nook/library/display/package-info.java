/**
 * The functions that show things: displays, rich text, pictures and progress bars.
 *
 * <p>Most of them only make a {@link nook.runtime.value.Media}, which holds its finished forms, so
 * it can be kept in a variable and shown by any host. A picture is a plain PNG or JPEG, or else an
 * {@code img} with its data inside, since those show offline and in a notebook that is not trusted.
 */
package nook.library.display;
