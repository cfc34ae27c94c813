/**
 * {@code nook render}: runs a document and writes it with its outputs, with no Jupyter.
 *
 * <p>{@link nook.kernel.weave.DocumentRun} runs the cells and the expressions in prose, and keeps
 * what a kernel would have sent. One writer for each format turns that into text. Nothing is
 * written until all of it is known, so an error leaves the old file.
 */
package nook.kernel.weave;
