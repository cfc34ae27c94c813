/** The functions on numbers, and the reading of numbers from text. */
package nook.library.number;
