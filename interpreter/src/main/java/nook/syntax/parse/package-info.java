/**
 * The parser: tokens to a tree, or the first error.
 *
 * <p>It is recursive descent, with one class of static methods for each part of the grammar and a
 * {@code TokenCursor} for their state. It raises every early error as it goes ({@code
 * EarlyErrors}), so a tree that it gives is valid and nothing has to walk a chain that is 200,000
 * links long. What only a mistake needs ({@code ForeignSyntax}, {@code BracketErrors}) is loaded
 * only on a mistake.
 */
package nook.syntax.parse;
