package nook.library.sql.engine;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.sql.Array;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Struct;
import java.sql.Timestamp;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.HexFormat;
import java.util.Map;
import nook.runtime.collection.NookList;
import nook.runtime.scope.Scope;
import nook.runtime.text.Repr;
import nook.runtime.value.Values;
import org.jspecify.annotations.Nullable;

/** Makes Nook's values of what a driver gives. */
final class JdbcValues {
  private JdbcValues() {}

  static @Nullable Object read(ResultSet results, int column) throws SQLException {
    return of(results.getObject(column));
  }

  private static @Nullable Object of(@Nullable Object value) throws SQLException {
    if (value == null
        || value instanceof String
        || value instanceof Long
        || value instanceof Double
        || value instanceof Boolean) {
      return value;
    } else if (value instanceof BigInteger big) {
      return Values.integer(big);
    } else if (value instanceof BigDecimal decimal) {
      boolean whole = decimal.scale() <= 0 || decimal.stripTrailingZeros().scale() <= 0;
      return whole ? Values.integer(decimal.toBigInteger()) : (Object) decimal.doubleValue();
    } else if (value instanceof Number number) {
      return number instanceof Float ? (Object) number.doubleValue() : (Object) number.longValue();
    } else if (value instanceof Array array) {
      return of(array.getArray());
    } else if (value instanceof Object[] items) {
      NookList list = new NookList();
      for (Object item : items) {
        list.add(of(item));
      }
      return list;
    } else if (value instanceof Struct struct) {
      return of(fields(struct));
    } else if (value instanceof Map<?, ?> map) {
      Scope scope = new Scope();
      for (Map.Entry<?, ?> entry : map.entrySet()) {
        scope.put(Repr.text(of(entry.getKey())), of(entry.getValue()));
      }
      return scope;
    }
    return text(value);
  }

  /** JDBC has no names for a struct's fields, but DuckDB does. */
  private static Object fields(Struct struct) throws SQLException {
    try {
      return struct.getClass().getMethod("getMap").invoke(struct);
    } catch (ReflectiveOperationException nameless) {
      return struct.getAttributes();
    }
  }

  private static String text(Object value) {
    if (value instanceof Timestamp time) {
      return text(time.toLocalDateTime());
    } else if (value instanceof LocalDateTime time) {
      return time.format(DateTimeFormatter.ISO_LOCAL_DATE_TIME);
    } else if (value instanceof OffsetDateTime time) {
      return text(time.withOffsetSameInstant(ZoneOffset.UTC).toLocalDateTime()) + "+00:00";
    } else if (value instanceof LocalTime time) {
      return time.format(DateTimeFormatter.ISO_LOCAL_TIME);
    }
    return value instanceof byte[] bytes ? HexFormat.of().formatHex(bytes) : value.toString();
  }
}
