/**
 * The way to a database: its connection, its dialect of SQL, its values and its errors. Nothing
 * here knows of verbs or blocks.
 */
package nook.library.sql.engine;
