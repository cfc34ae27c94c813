/**
 * A root that outlives its kernel, and undo for a cell.
 *
 * <p>Between cells, {@code Snapshot} writes each name that the last cells could have changed to
 * memory. A cell can reach only what it read from the root, so those are the names that it used,
 * and the names that share an object with them. That takes no write barrier, and a hot loop pays
 * nothing. A checkpoint is never changed once made, so {@code DiskWriter} stores it from a thread
 * of its own. {@code docs/checkpoints.md} has the rules as users see them.
 */
package nook.notebook.checkpoint;
