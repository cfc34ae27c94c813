package nook.library.sql.engine;

import java.sql.SQLException;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import nook.runtime.error.NookError;
import nook.runtime.text.Repr;

/** Tells an engine's errors in Nook's words, and lets SQL raise Nook's own. */
public final class EngineErrors {
  /** Stands in all SQL that may raise an error of Nook's. */
  public static final String MARK = "'<<' || 'nook ";

  private static final int LONGEST = 600;
  private static final Pattern RAISED =
      Pattern.compile("(?s)<<nook (\\w+Error): (.*?)(?: ~~ (.*?))?>>");

  /** Errors whose text, in small letters, has a match. */
  private record Cause(String pattern, String kind, String sentence, String hint) {}

  private static final List<Cause> CAUSES =
      List.of(
          new Cause(
              "no space left|disk (is )?full|disk quota|file too large|not enough space"
                  + "|max_temp_directory_size|temp_file_limit",
              NookError.IO,
              "has no room left on its disk",
              "Free some space and try again. What was there before is unchanged."),
          new Cause(
              "out of memory",
              NookError.MEMORY,
              "ran out of memory",
              "Make the query smaller first, with `filter`, `select` or `summarize`."),
          new Cause(
              "division by zero|divide_by_zero",
              NookError.ARITHMETIC,
              "met a division by zero",
              "Check the divisor first."),
          new Cause(
              "overflow|out of range|numeric_value_out_of_range|to int128",
              NookError.ARITHMETIC,
              "cannot hold a number that this query makes",
              "Work with `float(x)`, or `collect` the rows: a list's integers have no limit."),
          new Cause(
              "permission denied|read-only|readonly",
              NookError.IO,
              "does not allow this",
              "Check what this user may read and write."),
          new Cause(
              "does not exist|not found|cannot be found|cannot be resolved|no such",
              NookError.NAME,
              "does not know a name in this query",
              "Check its spelling. A database's `tables()` tells which tables there are."),
          new Cause(
              "^io error|^invalid input error.*(file|parquet|json)|csv error",
              NookError.IO,
              "cannot use a file",
              "Check that the file is whole, and of the kind that its name says."),
          new Cause(
              "syntax.error|parser error",
              NookError.VALUE,
              "cannot read this SQL",
              "A query is one statement that gives rows. A database's `execute` runs others."));

  private EngineErrors() {}

  /**
   * SQL for a boolean that raises an error. The message is put together as it runs, since an engine
   * may quote the SQL in other errors.
   *
   * @param detail SQL for the text that ends the sentence
   */
  public static String raise(SqlDialect dialect, NookError error, String detail) {
    String hint = error.hint() == null ? "" : " ~~ " + error.hint();
    return Idiom.FAIL.in(
        dialect,
        Idiom.fill(
            "({0}' || {1} || {2} || {3})",
            MARK,
            dialect.literal(error.kind() + ": " + error.sentence()),
            detail,
            dialect.literal(hint + ">>")));
  }

  static NookError ofStatement(Address address, Throwable cause) {
    Matcher raised = RAISED.matcher(String.valueOf(cause.getMessage()));
    if (raised.find()) {
      return new NookError(raised.group(1), raised.group(2)).hint(raised.group(3));
    }
    String said = said(address, cause);
    for (Cause known : CAUSES) {
      if (Pattern.compile(known.pattern).matcher(said.toLowerCase(Locale.ROOT)).find()) {
        return new NookError(known.kind, address.title() + " " + known.sentence + ": " + said)
            .hint(known.hint);
      }
    }
    return NookError.value(address.title() + " could not run this: " + said)
        .hint("`toSql(query)` shows what it was asked.");
  }

  static NookError ofConnecting(Address address, Throwable cause) {
    String said = said(address, cause);
    String start = "cannot connect to " + Repr.brief(address.shown(), 200) + ": ";
    if (said.matches("(?is).*(password|authenticat|validating the login).*")) {
      return new NookError(NookError.IO, start + "the user or the password is wrong. " + said)
          .hint(
              "Check both. `input(\"Password\", password = true)` or `getEnv` keeps a password out"
                  + " of the notebook.");
    }
    return new NookError(NookError.IO, start + said)
        .hint(
            address.dialect() == SqlDialect.DUCKDB
                ? "Check the path, and that no other program has the file open."
                : "Check the address, and that the server is running.");
  }

  static NookError ofLoss(Address address, Throwable cause) {
    return new NookError(
            NookError.IO,
            "the connection to " + address.title() + " was lost: " + said(address, cause))
        .hint("Run this again once the server is back. Nook connects again by itself.");
  }

  /** Whether the connection is of no more use after an error. */
  static boolean isLoss(Throwable cause) {
    String state = cause instanceof SQLException e ? String.valueOf(e.getSQLState()) : "";
    return state.startsWith("08")
        || state.startsWith("57P")
        || String.valueOf(cause.getMessage())
            .matches("(?s).*(TTransportException|Invalid SessionHandle|has been invalidated).*");
  }

  /** The engine's own message, without its Java trace, the SQL that it quotes, or a password. */
  private static String said(Address address, Throwable cause) {
    String text = Objects.requireNonNullElse(cause.getMessage(), "it gave no reason");
    String password = address.password();
    if (password != null && !password.isEmpty()) {
      text = text.replace(password, "***");
    }
    text =
        text.replaceAll("(?s)\\n\\s*(at |Caused by|LINE \\d|Position: |== SQL|Stack Trace).*", "")
            .replaceAll("(?s); line \\d+ pos \\d+;.*", "")
            .replaceAll("(?:[a-z0-9]+\\.)+[A-Z]\\w*(?:Exception|Error)(?:: |$)", "")
            .replaceAll("^(?:ERROR: |FATAL: |Error running query: )+", "")
            .replaceAll("(?s).*closed pending query result\\s*Error: ", "")
            .replaceAll("\\s*\\n\\s*", " ")
            .replaceAll("\\.?\\s*$", "");
    return text.length() > LONGEST ? text.substring(0, LONGEST) + "…" : text;
  }
}
