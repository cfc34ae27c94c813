package nook.kernel.weave;

import java.util.List;
import java.util.Map;
import java.util.Set;
import nook.runtime.error.NookError;
import nook.runtime.text.Repr;
import nook.session.load.CellOptions;
import nook.session.load.Document.Snippet;
import nook.syntax.Lexer;
import nook.syntax.Source;
import nook.syntax.Span;
import org.jspecify.annotations.Nullable;

/** A cell or an expression in prose, and what running it gave. */
final class Ran {
  private static final List<String> SWITCHES =
      List.of("eval", "echo", "output", "include", "error", "warning");

  final Snippet snippet;
  final CellOptions options;

  /** A cell's place among the cells of code, from 1. */
  final int number;

  /** Jupyter's count, or null if the cell did not run. */
  @Nullable Integer count;

  List<Shown> outputs = List.of();

  /** The root's names that the cell assigned. */
  Set<String> written = Set.of();

  /** An expression's forms. */
  Map<String, String> value = Map.of();

  Ran(Snippet snippet, int number) {
    this.snippet = snippet;
    this.number = number;
    options = snippet.cell().options();
    // A slip here must not publish what was meant to be hidden.
    for (String name : SWITCHES) {
      String word = options.text(name);
      boolean known = (name + ": " + word).matches("echo: fenced|output: asis");
      if (options.written().containsKey(name)
          && !options.isOn(name)
          && !options.isOff(name)
          && !known) {
        throw NookError.value(
            place() + ": the option `" + name + "` is true or false, not " + Repr.brief(word));
      }
    }
  }

  Source source() {
    return snippet.cell().source();
  }

  String place() {
    return place(source(), 0);
  }

  static String place(Source source, int offset) {
    return source.name() + ", line " + new Span(source, offset, offset).line();
  }

  String anchor() {
    return "cell-" + number;
  }

  /** The code without its options, or blank lines around it. */
  String code() {
    String text = source().text();
    String code = text.substring(Lexer.endOfOptions(text, 0)).stripTrailing();
    return code.substring(code.lastIndexOf('\n', code.length() - code.stripLeading().length()) + 1);
  }

  String caption() {
    return options.text(options.written().containsKey("fig-cap") ? "fig-cap" : "tbl-cap");
  }

  boolean showsCode() {
    return !hides("echo", "remove-input") && !code().isEmpty();
  }

  boolean showsOutputs() {
    return !hides("output", "remove-output");
  }

  List<Shown> visible() {
    return outputs.stream()
        .filter(
            output ->
                showsOutputs() && !(output.type == Shown.Type.STDERR && options.isOff("warning")))
        .toList();
  }

  /** Whether this is printed text that the cell asks to be read as Markdown. */
  boolean isProse(Shown output) {
    return output.type == Shown.Type.STDOUT && options.text("output").equals("asis");
  }

  private boolean hides(String option, String tag) {
    return options.isOff(option)
        || options.isOff("include")
        || options.tags().contains(tag)
        || options.tags().contains("remove-cell");
  }
}
