/**
 * Source text, its tokens, and the tree of sealed records with source spans that they become.
 *
 * <p>{@link nook.syntax.Lexer} never fails: what it cannot read becomes a token of its own, so
 * editors can use it on unfinished code, and the parser reports mistakes in the order of the text.
 */
package nook.syntax;
