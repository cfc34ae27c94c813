package nook.library.sql.engine;

import java.util.Locale;
import nook.runtime.value.Values;
import org.jspecify.annotations.Nullable;

/** What a column of a query holds. Saved queries have these names. */
public enum SqlType {
  /** Nothing but nulls. */
  NULL("null"),
  BOOLEAN("boolean"),
  INTEGER("integer"),
  FLOAT("float"),
  /** Floats, of which a list might have had some as integers. So their text is not known. */
  NUMBER("float"),
  DECIMAL("decimal"),
  STRING("string"),
  DATE("date"),
  TIMESTAMP("time"),
  INSTANT("time"),
  /** Of a type that Nook lacks, such as a UUID, and fetched as text. */
  OTHER("string"),
  LIST("list"),
  SCOPE("scope"),
  JSON("JSON"),
  /** Text that starts with {@code s} for a string and with {@code n} for a number. */
  MIXED("mixed");

  /** What users read. */
  public final String word;

  SqlType(String word) {
    this.word = word;
  }

  public boolean isNumber() {
    return this == INTEGER || this == DECIMAL || isFloat();
  }

  public boolean isFloat() {
    return this == FLOAT || this == NUMBER;
  }

  /** Whether its values are strings in Nook. */
  public boolean isText() {
    return this == STRING || this == OTHER || isTime();
  }

  public boolean isTime() {
    return this == DATE || this == TIMESTAMP || this == INSTANT;
  }

  /** Whether its values can only be passed along, and not compared. */
  public boolean isOpaque() {
    return compareTo(LIST) >= 0;
  }

  /** The type of a Nook value, or null if no column can hold it. */
  public static @Nullable SqlType of(@Nullable Object value) {
    return switch (Values.type(value)) {
      case "null" -> NULL;
      case "boolean" -> BOOLEAN;
      case "integer" -> INTEGER;
      case "float" -> FLOAT;
      case "string" -> STRING;
      case "list" -> LIST;
      case "scope" -> SCOPE;
      default -> null;
    };
  }

  /** The type that holds the values of both, or null if there is none. */
  public @Nullable SqlType with(SqlType other) {
    if (this == other || other == NULL) {
      return this;
    } else if (this == NULL) {
      return other;
    } else if (isNumber() && other.isNumber()) {
      return isFloat() || other.isFloat() ? NUMBER : DECIMAL;
    }
    return isText() && other.isText() ? STRING : null;
  }

  /** The type for what a driver calls a column's. */
  static SqlType named(String typeName) {
    String name = typeName.toLowerCase(Locale.ROOT);
    if (name.endsWith("]") || name.startsWith("_") || name.startsWith("array")) {
      return LIST;
    }
    return switch (name.split("[(<]", 2)[0]) {
      case "void", "null", "\"null\"" -> NULL;
      case "boolean", "bool" -> BOOLEAN;
      case "tinyint", "smallint", "int", "integer", "bigint", "hugeint", "int2", "int4", "int8" ->
          INTEGER;
      case "utinyint", "usmallint", "uinteger", "ubigint", "uhugeint" -> INTEGER;
      case "smallserial", "serial", "bigserial" -> INTEGER;
      case "float", "real", "double", "float4", "float8" -> FLOAT;
      case "decimal", "numeric" -> DECIMAL;
      case "varchar", "text", "string" -> STRING;
      case "date" -> DATE;
      case "timestamp", "timestamp_s", "timestamp_ms", "timestamp_ns", "timestamp_ntz" -> TIMESTAMP;
      case "timestamptz", "timestamp with time zone" -> INSTANT;
      case "struct", "map" -> SCOPE;
      case "json", "jsonb" -> JSON;
      default -> OTHER;
    };
  }
}
