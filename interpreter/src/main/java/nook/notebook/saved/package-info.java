/**
 * Values as bytes, in the format that {@code docs/saved-format.md} describes.
 *
 * <p>Users keep these files, so the meaning of a byte never changes: what is new takes a new tag
 * and a new version. A container is written as a head, which is enough to make it, and later a
 * body. The bodies follow in the order of the heads, so cycles and deep nesting need no recursion.
 */
package nook.notebook.saved;
