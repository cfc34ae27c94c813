package nook.syntax;

/**
 * A piece of Nook text.
 *
 * @param name what errors call it: a file's path, or a cell such as {@code In [3]}
 * @param linesAbove how many lines of its file come before it
 */
public record Source(String name, String text, int linesAbove) {
  public Source(String name, String text) {
    this(name, text, 0);
  }
}
