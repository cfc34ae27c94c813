package nook.library.config;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import nook.library.define.DataPath;
import nook.runtime.Limits;
import nook.runtime.Machine;
import nook.runtime.collection.NookList;
import nook.runtime.error.NookError;
import nook.runtime.scope.Scope;
import nook.runtime.text.Repr;
import nook.runtime.value.Block;
import nook.runtime.value.Marker;
import nook.runtime.value.Value;
import nook.runtime.value.Values;
import org.jspecify.annotations.Nullable;

/**
 * Checks that a format can hold a value, and gives it as Java's maps and lists. A writer that is
 * given those cannot fail half way.
 */
final class PlainData {
  /** How deep what is read or written may nest. Other programs' readers give up near here. */
  static final int DEEPEST = 200;

  enum Format {
    YAML,
    TOML
  }

  private final Machine machine;
  private final Format format;
  private final Set<Object> inside = Collections.newSetFromMap(new IdentityHashMap<>());

  private PlainData(Machine machine, Format format) {
    this.machine = machine;
    this.format = format;
  }

  static @Nullable Object of(@Nullable Object value, Format format, Machine machine) {
    return new PlainData(machine, format).plain(value, DataPath.TOP);
  }

  private @Nullable Object plain(@Nullable Object source, DataPath path) {
    machine.poll();
    Object value = source instanceof Value other ? other.data() : source;
    if (value instanceof Block || value == Marker.ABSENT) {
      throw refusal(NookError.TYPE, "the " + Values.type(source), path)
          .hint(
              "`withInherited(s, blocks = \"call\")` puts what each open block gives in its place,"
                  + " and `blocks = \"drop\"` leaves blocks out. `remove` takes out any name.");
    } else if (format == Format.TOML && value == null) {
      throw refusal(NookError.VALUE, "the null", path)
          .hint("TOML has no null. Leave it out, or put a value in its place.");
    } else if (format == Format.TOML && value instanceof BigInteger) {
      throw refusal(NookError.VALUE, "the integer", path)
          .hint("Its integers have 64 bits. Write this one as text, with `str`.");
    } else if (value instanceof String text) {
      return whole(text, path);
    } else if (source == null || value == null || !Repr.isContainer(value)) {
      return value;
    } else if (!inside.add(source)) {
      throw NookError.value(
              format
                  + " cannot hold a cycle: the "
                  + Values.type(source)
                  + place(path)
                  + " is inside itself")
          .hint("Take that link out, or put a name or a number in its place.");
    } else if (inside.size() > DEEPEST) {
      throw NookError.value("the value" + place(path) + " nests more than " + DEEPEST + " deep")
          .hint("JSON has no such limit: use `toJson` or `writeJson`.");
    }
    Object container =
        value instanceof Scope scope ? map(scope, path) : list((NookList) value, path);
    inside.remove(source);
    return container;
  }

  private Map<String, @Nullable Object> map(Scope scope, DataPath path) {
    Map<String, @Nullable Object> map = new LinkedHashMap<>();
    for (String name : scope.names()) {
      map.put(whole(name, path), plain(scope.get(name), path.to(name)));
    }
    return map;
  }

  private List<@Nullable Object> list(NookList items, DataPath path) {
    List<@Nullable Object> list = new ArrayList<>(Limits.listSize(items.size()));
    for (long i = 0; i < items.size(); i++) {
      list.add(plain(items.get(i), path.to(i)));
    }
    return list;
  }

  private String whole(String text, DataPath path) {
    if (text.codePoints().anyMatch(c -> Character.getType(c) == Character.SURROGATE)) {
      throw refusal(NookError.VALUE, "the half of a surrogate pair", path)
          .hint("Write a whole character, as in \"\\u{1F600}\".");
    }
    return text;
  }

  private NookError refusal(String kind, String what, DataPath path) {
    return new NookError(kind, format + " cannot hold " + what + place(path));
  }

  private static String place(DataPath path) {
    return path.isTop() ? "" : " at `" + path + "`";
  }
}
