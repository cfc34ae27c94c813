/**
 * Text to tokens to a tree of sealed records with source spans.
 *
 * <p>{@link nook.syntax.Lexer} never fails: what it cannot read becomes a token of its own, so
 * editors can use it on unfinished code, and the parser reports mistakes in the order of the text.
 * The parser descends recursively, with one class of static methods for each part of the grammar
 * and a {@code Cursor} for their state. It raises every early error as it goes ({@code Rules}), so
 * a tree that it gives is valid and nothing has to walk a chain that is 200,000 links long. What
 * only a mistake needs ({@code Habits}, {@code Brackets}) is loaded when one is found.
 *
 * <p>docs/language.md describes the language.
 */
package nook.syntax;
