/** The functions on strings, with regular expressions and format codes. */
package nook.library.string;
