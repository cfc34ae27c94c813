package nook.library.sql;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import nook.library.sql.engine.Link;
import nook.library.sql.engine.SqlDialect;
import nook.library.sql.engine.SqlType;
import nook.library.sql.engine.Upload;
import nook.library.sql.plan.Relation;
import nook.library.table.TableFunction;
import nook.runtime.collection.NookList;
import nook.runtime.error.NookError;
import nook.runtime.error.Spelling;
import nook.runtime.scope.Scope;
import nook.runtime.value.Values;
import org.jspecify.annotations.Nullable;

/** SQL that a user wrote, with its parameters put in. */
final class SqlText {
  private static final Pattern NAME = Pattern.compile("[\\p{L}_][\\p{L}\\p{N}_]*");
  private static final Pattern DOLLAR_QUOTE = Pattern.compile("\\$([\\p{L}_][\\p{L}\\p{N}_]*)?\\$");

  /** The values for its question marks, on a database whose dialect is not known. */
  final List<@Nullable Object> values = new ArrayList<>();

  final List<Upload> uploads = new ArrayList<>();
  final String sql;

  private final Link link;
  private final @Nullable SqlDialect dialect;
  private final String text;
  private final Scope parameters;
  private final Set<String> words = new HashSet<>();
  private final Set<String> bound = new HashSet<>();

  /** Where the first word ends in {@link #sql}. */
  private int afterFirst = -1;

  SqlText(TableFunction function, Link link, String text, Scope parameters) {
    this.link = link;
    dialect = link.address.dialect();
    this.text = text;
    this.parameters = parameters;
    sql = withTables(function, substituted());
  }

  private String substituted() {
    StringBuilder out = new StringBuilder();
    Matcher name = NAME.matcher(text);
    int end = 0;
    for (int at = 0; at < text.length(); ) {
      char c = text.charAt(at);
      int comment = afterComment(at);
      int next = Math.max(comment, afterQuoted(at));
      if (next == at && c == '$' && name.region(at + 1, text.length()).lookingAt()) {
        out.append(value(name.group()));
        next = name.end();
      } else {
        if (next == at && name.region(at, text.length()).lookingAt()) {
          next = name.end();
          afterFirst = afterFirst < 0 ? out.length() + next - at : afterFirst;
        }
        next = Math.max(next, at + 1);
        words.add(text.substring(at, next).replaceAll("[\"`]", "").toLowerCase(Locale.ROOT));
        out.append(text, at, next);
      }
      // What follows the last word, such as a semicolon, could not stand in brackets.
      end = comment > at || c == ';' || Character.isWhitespace(c) ? end : out.length();
      at = next;
    }
    if (end == 0) {
      throw NookError.value("this SQL is empty")
          .hint("Write a statement, as in \"select 1 as n\".");
    }
    return out.substring(0, end);
  }

  private int afterComment(int at) {
    if (text.startsWith("--", at)) {
      int end = at;
      while (end < text.length() && text.charAt(end) != '\n' && text.charAt(end) != '\r') {
        end++;
      }
      return end;
    }
    int end = at;
    for (int depth = 0; end < text.length() && (depth > 0 || text.startsWith("/*", at)); ) {
      int step = text.startsWith("/*", end) ? 1 : text.startsWith("*/", end) ? -1 : 0;
      depth += step;
      end += step == 0 ? 1 : 2;
      if (depth == 0) {
        break;
      }
    }
    return end;
  }

  private int afterQuoted(int at) {
    char mark = text.charAt(at);
    Matcher dollars = mark == '$' ? DOLLAR_QUOTE.matcher(text).region(at, text.length()) : null;
    if (dollars != null && dollars.lookingAt()) {
      int close = text.indexOf(dollars.group(), dollars.end());
      return close < 0 ? text.length() : close + dollars.group().length();
    } else if (mark != '\'' && mark != '"' && mark != '`') {
      return at;
    }
    String prefix = text.substring(Math.max(0, at - 2), at);
    boolean escapes =
        dialect == SqlDialect.SPARK
            ? mark != '`' && !prefix.matches("(?is)\\W?r")
            : mark == '\'' && prefix.matches("(?is)\\W?e");
    for (int i = at + 1; i < text.length(); i++) {
      if (escapes && text.charAt(i) == '\\') {
        i++;
      } else if (text.charAt(i) == mark && !text.startsWith(String.valueOf(mark), ++i)) {
        return i;
      }
    }
    return text.length();
  }

  private String value(String name) {
    if (!parameters.has(name)) {
      String nearest = Spelling.nearest(name, parameters.names());
      throw NookError.name("this SQL has `$" + name + "`, but `params` does not")
          .hint(
              nearest == null
                  ? "Give it as in `{ " + name + " = … }`."
                  : "Did you mean `$" + nearest + "`?");
    }
    bound.add(name);
    Object value = parameters.get(name);
    if (value instanceof Query) {
      throw NookError.type("`" + name + "` is a query, not a value")
          .hint("Name it with no `$`: `from " + name + "`.");
    }
    if (!(value instanceof NookList list)) {
      return " " + single(value) + " ";
    }
    List<String> items = Stream.of(list.toArray()).map(this::single).toList();
    return items.isEmpty() ? "(select null where 1 = 0)" : "(" + String.join(", ", items) + ")";
  }

  private String single(@Nullable Object value) {
    if (dialect != null) {
      return dialect.literal(value);
    }
    SqlType type = SqlType.of(value);
    if (type == null || type.isOpaque()) {
      throw NookError.type("a database cannot take " + Values.describe(value) + " as a value")
          .hint("Give null, a boolean, a number or a string.");
    }
    values.add(value);
    return "?";
  }

  /** Defines the tables among the parameters that the text names. */
  private String withTables(TableFunction function, String body) {
    List<String> tables = new ArrayList<>();
    for (String name : parameters.names()) {
      Object value = parameters.get(name);
      boolean isTable =
          value instanceof Query || (value instanceof NookList && !bound.contains(name));
      if (!isTable || !words.contains(name.toLowerCase(Locale.ROOT))) {
        continue;
      } else if (dialect == null) {
        throw NookError.type("a table among `params` needs DuckDB, PostgreSQL or Spark")
            .hint("Give values alone.");
      }
      Relation plan = Sending.plan(link, function.source(1, value));
      Storing.refuseUnfitNames(plan);
      plan.uploads().stream().filter(upload -> !uploads.contains(upload)).forEach(uploads::add);
      // Unquoted, so that it is folded to small letters just as it is in the text.
      String alias =
          name.matches("[A-Za-z_]\\w*") && !body.contains(dialect.quote(name))
              ? name
              : dialect.quote(name);
      tables.add(alias + " as (" + plan.select(Relation.Column::alias, true) + ")");
    }
    if (tables.isEmpty()) {
      return body;
    }
    String defined = String.join(", ", tables);
    if (afterFirst < 4 || !body.regionMatches(true, afterFirst - 4, "with", 0, 4)) {
      return "with " + defined + " " + body;
    }
    Matcher recursive =
        Pattern.compile("(?i)\\s+recursive\\b").matcher(body).region(afterFirst, body.length());
    int at = recursive.lookingAt() ? recursive.end() : afterFirst;
    return body.substring(0, at) + " " + defined + "," + body.substring(at);
  }
}
