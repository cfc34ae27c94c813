/** The functions on tables, which are lists of scopes. */
package nook.library.table;
