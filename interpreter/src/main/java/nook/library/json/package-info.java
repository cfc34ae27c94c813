/** JSON, read and written without recursion. */
package nook.library.json;
