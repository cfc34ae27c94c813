/** What generated code calls as it runs. Unlike the compiler itself, it is hot. */
package nook.compile.support;
