/** Assertions, tests, and their results in the Test Anything Protocol. */
package nook.library.testing;
