/**
 * What a root remembers between cells. The graph of stale names and the checkpoints are each a
 * {@link nook.notebook.CellListener}; {@code saved} turns values into bytes.
 */
package nook.notebook;
