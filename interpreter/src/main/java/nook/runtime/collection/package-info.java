/** Lists and ranges, and the patterns that take them apart. */
package nook.runtime.collection;
