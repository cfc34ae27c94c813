package nook.library.define;

/**
 * All that is said about a name in the library.
 *
 * @param signature such as {@code sortBy(xs, f, descending = false)} or {@code zip(lists...)}, or
 *     the bare name of a constant. A default is null, {@code []}, a boolean, an integer or a plain
 *     string
 * @param sentence what it does, with code in backticks
 * @param example Nook code, which a test runs in an empty folder
 * @param result what the example prints, then the {@code repr} of its value unless that is null
 */
public record Declaration(String signature, String sentence, String example, String result) {
  public String name() {
    int open = signature.indexOf('(');
    return open < 0 ? signature : signature.substring(0, open);
  }

  public boolean isFunction() {
    return signature.endsWith(")");
  }

  /** The example, with its result in comments below it. */
  public String workedExample() {
    return result.isEmpty() ? example : example + "\n// " + result.replace("\n", "\n// ");
  }

  /** The sentence and the example, as plain text. */
  public String doc() {
    return sentence + "\n\n" + exampleSection();
  }

  public String exampleSection() {
    return "Example:\n  " + workedExample().replace("\n", "\n  ");
  }
}
