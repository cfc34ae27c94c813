/**
 * Completion and inspection, for the kernel and the REPL.
 *
 * <p>The code at a cursor is unfinished, so the parser is no use here. {@code Prefix} groups the
 * tokens before the cursor by the brackets that are still open, and accepts anything. {@code
 * CursorScope} then follows names, dots and constant indexes through the values that the root holds
 * now. It makes no call, and the root's watcher hears of none of its reads.
 */
package nook.session.assist;
