/**
 * The verbs on tables. Each is declared once, over {@link nook.library.table.Table}. This package
 * also has that interface's implementation for lists of scopes; {@code library.sql} has the other.
 */
package nook.library.table;
