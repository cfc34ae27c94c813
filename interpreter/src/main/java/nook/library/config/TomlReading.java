package nook.library.config;

import java.time.temporal.Temporal;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import nook.library.files.TextPosition;
import nook.runtime.EventLoop;
import nook.runtime.Machine;
import nook.runtime.collection.NookList;
import nook.runtime.error.NookError;
import nook.runtime.scope.Scope;
import nook.runtime.text.Repr;
import org.tomlj.Toml;
import org.tomlj.TomlArray;
import org.tomlj.TomlParseError;
import org.tomlj.TomlParseOptions;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlPosition;
import org.tomlj.TomlTable;
import org.tomlj.TomlValue;

/** Makes a scope of TOML text. */
final class TomlReading {
  private static final int LONGEST_PROBLEM = 200;
  private static final Pattern DATE = Pattern.compile("(?i)[-+:.tz\\d]+(?: \\d\\d:[-+:.z\\d]+)?");

  private final Machine machine;
  private final String[] lines;

  private TomlReading(Machine machine, String text) {
    this.machine = machine;
    lines = text.split("\n", -1);
  }

  /**
   * The text's top table.
   *
   * @param shown what an error calls the text
   */
  static Scope read(Machine machine, String text, String shown) {
    TomlParseOptions options = TomlParseOptions.sourceless().withMaxNestingDepth(PlainData.DEEPEST);
    // The parser cannot be stopped, so it runs where an interrupt can leave it behind.
    var parsing =
        CompletableFuture.supplyAsync(() -> Toml.parse(text, options), TomlReading::runAside);
    var result = (TomlParseResult) Objects.requireNonNull(EventLoop.of(machine).result(parsing));
    if (result.hasErrors()) {
      TomlParseError first = result.errors().get(0);
      String problem = Repr.start(String.valueOf(first.getMessage()), LONGEST_PROBLEM);
      throw NookError.value(
              shown
                  + ", "
                  + new TextPosition(first.position().line(), first.position().column())
                  + ": this is not TOML: "
                  + problem)
          .hint(
              PastedText.hint(
                  text,
                  first.position().line(),
                  "A line is `name = value` or `[table]`, text needs quotes, and each name is given"
                      + " once."));
    }
    return new TomlReading(machine, text).scope(result);
  }

  private static void runAside(Runnable work) {
    Thread thread = new Thread(work, "nook-toml");
    thread.setDaemon(true);
    thread.start();
  }

  private Scope scope(TomlTable table) {
    Scope scope = new Scope();
    for (String name : table.keySet()) {
      scope.putKey(name, value(Objects.requireNonNull(table.entry(List.of(name))).value()));
    }
    return scope;
  }

  private Object value(TomlValue value) {
    machine.poll();
    if (value.get() instanceof TomlTable table) {
      return scope(table);
    } else if (value.get() instanceof TomlArray array) {
      NookList items = new NookList();
      for (int i = 0; i < array.size(); i++) {
        items.add(value(array.entry(i).value()));
      }
      return items;
    }
    return value.get() instanceof Temporal
        ? date(Objects.requireNonNull(value.position()))
        : value.get();
  }

  /** A date's own text has its precision and its spelling of the offset, which Java's has lost. */
  private String date(TomlPosition at) {
    String line = lines[at.line() - 1];
    Matcher date =
        DATE.matcher(line).region(line.offsetByCodePoints(0, at.column() - 1), line.length());
    if (!date.lookingAt()) {
      throw new IllegalStateException("no date at " + at);
    }
    return date.group().toUpperCase(Locale.ROOT).replace(' ', 'T');
  }
}
