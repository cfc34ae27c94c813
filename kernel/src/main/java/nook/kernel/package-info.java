/**
 * The Jupyter kernel: one table from message type to handler, over one session.
 *
 * <p>{@link nook.kernel.Kernel} is the kernel's life, {@code Handlers} the table and {@code Shell}
 * the loop over it. {@code Execution} runs cells, and {@code CellHost} is where their output goes.
 * All that touches the session runs on the shell thread, or for the debugger while the shell is
 * kept idle, so completion never meets a root that is changing.
 */
package nook.kernel;
