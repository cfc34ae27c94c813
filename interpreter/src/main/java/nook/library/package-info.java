/**
 * The index of the standard library. Each topic has a folder below this one, and a line in {@link
 * nook.library.Library}. No topic imports the index.
 */
package nook.library;
