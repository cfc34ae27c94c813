package nook.library.testing;

import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Writes test results in the Test Anything Protocol, numbered from 1. */
public final class TapWriter implements TestResults.Reporter {
  private static final Pattern LINE_BREAK = Pattern.compile("\\R|[\\x1c-\\x1e]");
  private static final Pattern OPEN_BRACE = Pattern.compile("\\{[\\s\\p{Z}\\ufeff]*+$");

  private final Consumer<String> out;
  private int count;
  private int failures;

  /** A writer that gives {@code out} whole lines, with their line breaks. */
  public TapWriter(Consumer<String> out) {
    this.out = out;
  }

  @Override
  public void report(String name, @Nullable String failure) {
    count++;
    failures += failure == null ? 0 : 1;
    // A line break would start a result of its own, and `# TODO` would excuse a failure.
    String safe =
        withPlainBreaks(name).replace('\n', ' ').replace("\\", "\\\\").replace("#", "\\#");
    // Node's reader drops a last `{` as the start of a subtest, and has no escape for it.
    safe = OPEN_BRACE.matcher(safe).replaceFirst("{{");
    out.accept(
        (failure == null ? "ok " : "not ok ")
            + count
            + (safe.isEmpty() ? "" : " - ")
            + safe
            + "\n");
    if (failure != null) {
      comment(failure);
    }
  }

  /** Writes text as lines that a reader of results passes over. */
  public void comment(String text) {
    for (String line : withPlainBreaks(text).lines().toList()) {
      out.accept(("# " + line).stripTrailing() + "\n");
    }
  }

  /** Readers in JavaScript and Python end a line at more characters than TAP does. */
  private static String withPlainBreaks(String text) {
    return LINE_BREAK.matcher(text).replaceAll("\n");
  }

  /** Writes the closing line, which says how many results there were. */
  public void plan() {
    out.accept("1.." + count + "\n");
  }

  public int count() {
    return count;
  }

  public int failures() {
    return failures;
  }
}
