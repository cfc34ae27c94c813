package nook.library.sql.engine;

import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import nook.runtime.error.NookError;
import nook.runtime.text.Repr;
import nook.runtime.value.Values;
import org.jspecify.annotations.Nullable;

/** An engine that verbs can be translated for, and how names and values are written in its SQL. */
public enum SqlDialect {
  DUCKDB("DuckDB", "hugeint", "double", "varchar"),
  POSTGRESQL("PostgreSQL", "numeric(1000, 0)", "double precision", "text"),
  SPARK("Spark", "decimal(38, 0)", "double", "string");

  public final String title;
  private final String wideInteger;
  private final String real;
  private final String text;

  SqlDialect(String title, String wideInteger, String real, String text) {
    this.title = title;
    this.wideInteger = wideInteger;
    this.real = real;
    this.text = text;
  }

  /** Any text as the name of a column or a table. */
  public String quote(String name) {
    String mark = this == SPARK ? "`" : "\"";
    return mark + whole(name).replace(mark, mark + mark) + mark;
  }

  /** What the engine calls a type. For integers that is its widest, so that sums do not wrap. */
  public String typeName(SqlType type) {
    return switch (type) {
      case BOOLEAN -> "boolean";
      case INTEGER -> wideInteger;
      case FLOAT, NUMBER, DECIMAL -> real;
      case DATE -> "date";
      case TIMESTAMP -> "timestamp";
      case INSTANT -> this == SPARK ? "timestamp" : "timestamptz";
      default -> text;
    };
  }

  public String cast(String sql, SqlType type) {
    return "cast(" + sql + " as " + typeName(type) + ")";
  }

  /** A null, a boolean, a number or a string as SQL that can stand wherever an operand can. */
  public String literal(@Nullable Object value) {
    if (value instanceof String string) {
      return string(string);
    } else if (value instanceof Double) {
      return cast("'" + value + "'", SqlType.FLOAT);
    } else if (value instanceof BigInteger || Long.valueOf(Long.MIN_VALUE).equals(value)) {
      return cast("'" + value + "'", SqlType.INTEGER);
    } else if (value instanceof Long number && number < 0) {
      return "(" + number + ")";
    } else if (value == null || value instanceof Long || value instanceof Boolean) {
      return String.valueOf(value);
    }
    throw NookError.type(title + " cannot take " + Values.describe(value) + " as a value")
        .hint("Give null, a boolean, a number or a string. `toJson` makes a string of others.");
  }

  /** No form here depends on a setting that says what a backslash means. */
  private String string(String value) {
    boolean hasNul = value.indexOf('\0') >= 0;
    if (this == DUCKDB && hasNul) {
      List<String> parts = Stream.of(value.split("\0", -1)).map(this::string).toList();
      return "(" + String.join(" || chr(0) || ", parts) + ")";
    } else if (this == SPARK && !value.matches("[\\p{L}\\p{N} .,:_+-]*")) {
      // Spark also replaces ${name} in a statement before it parses it.
      byte[] bytes = encodable(value).getBytes(StandardCharsets.UTF_8);
      return "cast(x'" + HexFormat.of().formatHex(bytes) + "' as string)";
    }
    String quoted = "'" + whole(value).replace("'", "''") + "'";
    return this == POSTGRESQL && value.contains("\\") ? "E" + quoted.replace("\\", "\\\\") : quoted;
  }

  private String whole(String value) {
    if (value.indexOf('\0') >= 0) {
      throw NookError.value(title + " cannot hold the character \"\\0\" in " + Repr.brief(value))
          .hint("Take it out first, with `replace`.");
    }
    return encodable(value);
  }

  /** A driver would turn half of a surrogate pair into a question mark. */
  static String encodable(String value) {
    for (int i = 0; i < value.length(); i++) {
      if (Character.isSurrogate(value.charAt(i)) && value.codePointAt(i++) < 0x10000) {
        throw NookError.value("a database cannot hold half of a surrogate pair")
            .hint("Write a whole character, as in \"\\u{1F600}\".");
      }
    }
    return value;
  }

  /** What a new connection is told, so that it counts as the translation expects. */
  List<String> settings() {
    return switch (this) {
      case DUCKDB -> List.of("set TimeZone = 'UTC'");
      case POSTGRESQL -> List.of("set timezone = 'UTC'", "set standard_conforming_strings = on");
      case SPARK ->
          List.of(
              "set spark.sql.variable.substitute = false",
              "set spark.sql.ansi.enabled = true",
              "set spark.sql.session.timeZone = UTC");
    };
  }
}
