package nook.session.check;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import nook.runtime.error.ForeignNames;
import nook.runtime.error.NookError;
import nook.syntax.Lexer;
import nook.syntax.Span;
import nook.syntax.Token;
import nook.syntax.TokenKind;
import org.jspecify.annotations.Nullable;

/**
 * Habits that take more than a token to see: text with no quotes, IPython's commands, R's operators
 * and a spreadsheet's formulas. One counts only where it covers the place of an error.
 */
final class ForeignLines {
  /** How far to each side of an error a line is read. */
  private static final int REACH = 200;

  private static final String SHELL =
      "ls|pwd|cd|cat|echo|mkdir|rm|cp|mv|head|tail|wc|grep|find|git|pip3?|conda|python3?|curl|wget"
          + "|whoami|date|dir|env|tree|unzip|du|df|which|uname|hostname|ps|nvidia-smi";
  private static final String QUOTES = "Put it in quotes: `\"$0\"`.";
  private static final String NO_PACKAGES =
      "Nook does not run Python's packages. `help()` lists its library, which needs no install.";

  /**
   * One habit. In its texts, {@code $1} stands for a group of the pattern.
   *
   * @param parses whether Nook may also accept the text, and fail only when it runs
   */
  private record Habit(String pattern, boolean parses, String sentence, String hint) {}

  private static final List<Habit> HABITS =
      List.of(
          unparsed("\\b[a-z][a-z0-9+]+://[^\\s,)\"']*", "an address is text", QUOTES),
          new Habit("\\bwww\\.[\\w.-]+\\w[\\w/-]*", true, "an address is text", QUOTES),
          unparsed("[\\w.]+@[\\w-]+\\.[\\w.]+", "an address is text", QUOTES),
          unparsed("\\b[A-Z]:[\\\\/][^\\s,)]*", "a path is text", "Put it in quotes: `r\"$0\"`."),
          unparsed("(?<=[\\s(])(\\.{1,2}|~)/[\\w./-]+", "a path is text", QUOTES),
          unparsed("\\b\\d{4}-\\d\\d-\\d\\d(T\\d\\d:[\\d:]+Z?)?", "a date is text", QUOTES),
          unparsed(
              "\\b(\\d\\d?([./-])\\d\\d?\\2\\d{4}|\\d{4}([./])\\d\\d?\\3\\d\\d?)\\b",
              "a date is text", "Write it in quotes, with the year first: `\"2024-12-25\"`."),
          unparsed(
              "(?<=\\bin )([\\w()]+):([\\w()]+)",
              "a range is written with `..`, not `:`",
              "Write `$1..$2`. Lists count from 0, so for indexes write `0..<len(xs)`."),
          unparsed("(?<=[=(,] ?)\\d\\d?:[0-5]\\d(:[0-5]\\d)?\\b", "a time is text", QUOTES),
          unparsed(
              "(?<=[=(] ?)(\\d+):(\\w+)",
              "a range is written with `..`, not `:`",
              "Write `$1..$2`."),
          unparsed("^\\s*([\\w.]+)\\?\\??\\s*$", "Nook has no `?` for help", "Write `help($1)`."),
          unparsed("^\\s*\\?\\?? ?([\\w.]+)\\s*$", "Nook has no `?` for help", "Write `help($1)`."),
          new Habit("^\\s*[!%]?(pip3?|conda) install\\b.*", true, "Nook has no `$1`", NO_PACKAGES),
          new Habit(
              "^\\s*(!ls|!dir|%ls)\\s*$",
              true,
              "Nook has no `!` or `%` commands",
              "Write `listFiles()`, or run the program with `exec([\"ls\"])`."),
          new Habit(
              "^\\s*!(" + SHELL + ")(\\s.*|$)",
              true,
              "Nook has no `!` commands",
              "Run a program with `exec([\"$1\"])`, and add each argument to that list."),
          unparsed(
              "^\\s*%%?time(it)?\\b.*",
              "Nook has no `%` commands",
              "To time code, put `start = now()` before it and `now() - start` after it."),
          unparsed(
              "^\\s*%(run|load)\\b.*",
              "Nook has no `%` commands", "To run a file, write `import \"./file.nook\"`."),
          unparsed(
              "^\\s*%whos?\\b.*", "Nook has no `%` commands", "`keys(this)` lists your variables."),
          unparsed(
              "^\\s*%matplotlib\\b.*",
              "Nook has no `%` commands",
              "Leave it out: `plot(rows)` shows its chart in the notebook."),
          unparsed(
              "^\\s*%env\\b.*", "Nook has no `%` commands", "Read a variable with `getEnv(name)`."),
          unparsed(
              "\\bunless(?= ?\\(| [\\w!]).*", "Nook has no `unless`", "Write `if not (…) { … }`."),
          unparsed(
              "(?<=^|[;{}] ?)\\s*until(?= ?\\(| [\\w!]).*",
              "Nook has no `until`",
              "Write `while not (…) { … }`."),
          unparsed("\\brepeat \\{", "Nook has no `repeat` loop", "Write `while true { … }`."),
          unparsed("(?<=\\w ?)%%(?= ?[\\w(])", "Nook has no `%%`", "Write `a % b`."),
          unparsed(
              "(?<=[(,] ?)\\*\\*(\\w+)",
              "`**` cannot stand before a name",
              "To give a scope's names as arguments, put three dots after it: `f($1...)`."),
          unparsed("%/%", "Nook has no `%/%`", "Write `div(a, b)`."),
          unparsed("%in%", "Nook has no `%in%`", "Write `x in xs`."),
          unparsed("%>%", "Nook has no `%>%`", "The pipe is `|`: `xs | sum`."),
          new Habit(
              "^\\s*([\\w.]+) ?<- .*", true, "Nook has no `<-`", "Assign with `=`: `$1 = …`."),
          unparsed(
              "\\bna\\.rm ?=",
              "Nook has no `na.rm`",
              "Leave it out: `sum`, `mean` and their kin pass over nulls."),
          unparsed(
              "\\b(\\w+)\\$(\\w+)",
              "Nook has no `$`",
              "For a table's column write `$1 | map(\"$2\")`, and for a scope's name `$1.$2`."),
          unparsed(
              "(?<!\\w)[$€£](\\d[\\d.]*)",
              "a number has no sign of a currency",
              "Write `$1`, or put it in quotes if it is text."),
          unparsed("(?<=\\w ?)=\\+", "Nook has no `=+`", "To add, write `+=`."),
          unparsed(
              "\\b[A-Z]{1,2}\\d+:[A-Z]{1,2}\\d+\\b",
              "Nook has no cells such as `$0`",
              "Keep values in a list, `sum([1, 2, 3])`, or read the sheet with `readExcel(path)`."),
          unparsed(
              "^\\s*=(?=[A-Z]+\\(|[A-Z]\\d|\\d)",
              "a formula does not start with `=` in Nook",
              "Leave it out, and write functions in small letters: `sum([1, 2, 3])`."),
          unparsed(
              "\\bif ?\\([^(),{]+,",
              "`if` is not a function",
              "Write `if condition { a } else { b }`, which is a value."));

  private ForeignLines() {}

  private static Habit unparsed(String pattern, String sentence, String hint) {
    return new Habit(pattern, false, sentence, hint);
  }

  /** The error for the habit that shows at an error's place, if one does. */
  static @Nullable NookError recognise(NookError error, Span place) {
    boolean syntax = error.kind().equals(NookError.SYNTAX);
    if (!syntax && !error.sentence().endsWith("is not defined")) {
      return null;
    }
    String text = place.source().text();
    int at = Math.min(place.start(), text.length());
    int start = text.lastIndexOf('\n', at - 1) + 1;
    int end = text.indexOf('\n', at) < 0 ? text.length() : text.indexOf('\n', at);
    if (at - start > REACH || end - at > REACH || isInText(text.substring(start, at))) {
      return null;
    }
    String line = text.substring(start, end);
    Matcher imported = Pattern.compile("^\\s*(?:import|from) (\\w+)").matcher(line);
    if (syntax && imported.find() && !line.contains("\"") && !line.contains("'")) {
      String hint = ForeignNames.module(imported.group(1));
      return hint == null ? null : error.hint("The library needs no import. " + hint);
    }
    for (Habit habit : HABITS) {
      Matcher match = syntax || habit.parses ? matcher(habit, line) : null;
      while (match != null && match.find()) {
        if (start + match.start() <= at && at < start + match.end()) {
          String hint = filled(habit.hint, match);
          return syntax
              ? inPlaceOf(error, filled(habit.sentence, match)).hint(hint)
              : error.hint(hint);
        }
      }
    }
    return null;
  }

  private static Matcher matcher(Habit habit, String line) {
    return Pattern.compile(habit.pattern).matcher(line);
  }

  /** Whether the start of a line ends inside a string, where any text may stand. */
  private static boolean isInText(String before) {
    List<Token> tokens = Lexer.tokens(before);
    return tokens.size() > 1 && tokens.get(tokens.size() - 2).kind == TokenKind.UNCLOSED_STRING;
  }

  private static String filled(String text, Matcher match) {
    String filled = text;
    for (int group = 0; group <= match.groupCount(); group++) {
      filled = filled.replace("$" + group, String.valueOf(match.group(group)));
    }
    return filled;
  }

  private static NookError inPlaceOf(NookError error, String sentence) {
    NookError other = new NookError(error.kind(), sentence);
    other.frames().addAll(error.frames());
    return other;
  }
}
