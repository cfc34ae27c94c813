/**
 * How a library function is declared.
 *
 * <p>A function is one small class. Its constructor states its signature, a sentence and an
 * example, and from these come the matching of arguments, the wording of errors, {@code help},
 * editor help and the manual. A class apiece lets the JVM inline a call of a known function, and
 * lets a program load only the functions that it names.
 */
package nook.library.define;
