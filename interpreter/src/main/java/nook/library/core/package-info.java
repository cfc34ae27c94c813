/** Printing and asking, conversions, the functions on scopes, and code as a value. */
package nook.library.core;
