package nook.syntax;

/**
 * A piece of Nook text.
 *
 * @param name what errors call it: a file's path, or a cell such as {@code In [3]}
 */
public record Source(String name, String text) {}
