/**
 * The kernel's side of the JupyterLab extension: one comm, on which each request gets one answer.
 *
 * <p>The page sends all that an answer depends on, so a reload or a second page needs no care. The
 * kernel keeps only the values of outputs, what each expression in prose last gave, and which cells
 * read their own earlier values. The forms of the messages are in {@code
 * install/lab/src/protocol.ts}.
 */
package nook.kernel.lab;
