/** The kinds of value, and what operators, indexes and calls do with them. */
package nook.runtime.value;
