/**
 * Knows which cell set each name of a notebook, and so which names are out of date.
 *
 * <p>A dependency is on what one cell gave a name, never on the name alone. So a later cell may
 * reuse a name freely, and only running a cell again or deleting it makes anything stale. The root
 * reports just the first read and write of a name in each cell, so a hot loop pays nothing. {@code
 * docs/stale-names.md} has the rules as users see them.
 */
package nook.notebook.graph;
