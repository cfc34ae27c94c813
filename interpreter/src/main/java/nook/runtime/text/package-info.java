/** Strings, and the text of every value. Nothing here runs Nook code. */
package nook.runtime.text;
