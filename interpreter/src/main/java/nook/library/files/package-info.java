/** The user's files: reading and decoding them, and replacing them whole or not at all. */
package nook.library.files;
