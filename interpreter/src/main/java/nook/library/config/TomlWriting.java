package nook.library.config;

import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import nook.runtime.Limits;
import nook.runtime.Machine;
import nook.runtime.error.NookError;
import nook.runtime.scope.Scope;
import nook.runtime.text.Repr;
import nook.runtime.value.Value;
import nook.runtime.value.Values;
import org.jspecify.annotations.Nullable;

/** Makes TOML 1.0 text of a scope. */
public final class TomlWriting {
  private static final Pattern BARE_KEY = Pattern.compile("[\\w-]+");

  private final Machine machine;
  private final StringBuilder out = new StringBuilder();

  private TomlWriting(Machine machine) {
    this.machine = machine;
  }

  public static String text(Machine machine, @Nullable Object value) {
    Object data = value instanceof Value other ? other.data() : value;
    if (!(data instanceof Scope)
        || !(PlainData.of(value, PlainData.Format.TOML, machine) instanceof Map<?, ?> top)) {
      throw NookError.type("TOML needs a scope at the top, but got " + Values.describe(value))
          .hint("Give it a name, as in `{ items = xs }`.");
    }
    TomlWriting writing = new TomlWriting(machine);
    writing.table(top, "");
    return writing.out.toString();
  }

  /** A header ends the table above it, so plain values come first. */
  private void table(Map<?, ?> table, String prefix) {
    table.forEach(
        (name, value) -> {
          if (!hasHeader(value)) {
            pair(name, value);
            add("\n");
          }
        });
    table.forEach(
        (name, value) -> {
          String path = prefix + key(name);
          if (value instanceof Map<?, ?> inner) {
            if (inner.isEmpty() || !inner.values().stream().allMatch(TomlWriting::hasHeader)) {
              header("[" + path + "]");
            }
            table(inner, path + ".");
          } else if (hasHeader(value)) {
            for (Object item : (List<?>) value) {
              header("[[" + path + "]]");
              table((Map<?, ?>) item, path + ".");
            }
          }
        });
  }

  private static boolean hasHeader(Object value) {
    return value instanceof Map
        || (value instanceof List<?> list
            && !list.isEmpty()
            && list.stream().allMatch(Map.class::isInstance));
  }

  private void header(String text) {
    add((out.isEmpty() ? "" : "\n") + text + "\n");
  }

  private void pair(Object name, Object value) {
    add(key(name) + " = ");
    inline(value);
  }

  private void inline(Object value) {
    String gap = "";
    if (value instanceof Map<?, ?> map) {
      add("{");
      for (Map.Entry<?, ?> entry : map.entrySet()) {
        add(gap + " ");
        pair(entry.getKey(), entry.getValue());
        gap = ",";
      }
      add(map.isEmpty() ? "}" : " }");
    } else if (value instanceof List<?> list) {
      add("[");
      for (Object item : list) {
        add(gap);
        inline(item);
        gap = ", ";
      }
      add("]");
    } else {
      add(value instanceof String text ? quoted(text) : Repr.of(value));
    }
  }

  private static String key(Object name) {
    String text = (String) name;
    return BARE_KEY.matcher(text).matches() ? text : quoted(text);
  }

  private static String quoted(String text) {
    StringBuilder quoted = new StringBuilder("\"");
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      int simple = "\"\\\n\r\t".indexOf(c);
      if (simple >= 0) {
        quoted.append('\\').append("\"\\nrt".charAt(simple));
      } else if (Character.isISOControl(c)) {
        quoted.append("\\u").append(HexFormat.of().toHexDigits(c));
      } else {
        quoted.append(c);
      }
    }
    return quoted.append('"').toString();
  }

  private void add(String text) {
    machine.poll();
    Limits.stringLength((long) out.length() + text.length());
    out.append(text);
  }
}
