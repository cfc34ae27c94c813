/**
 * Queries: tables that a database holds, on which the verbs build SQL.
 *
 * <p>This package has the values and functions that users see. {@code plan} translates, and {@code
 * engine} talks to the database.
 */
package nook.library.sql;
