/**
 * The user's files: finding, unpacking and decoding them, and replacing them whole or not at all.
 * Every reader gets its bytes from a {@code DataFile}.
 */
package nook.library.files;
