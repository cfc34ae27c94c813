package nook.library.define;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import nook.runtime.collection.NookList;
import nook.runtime.value.Marker;
import nook.runtime.value.Parameters;
import nook.runtime.value.Parameters.Parameter;
import org.jspecify.annotations.Nullable;

/** The parameters that a {@link Declaration} spells out. */
public final class Signature {
  private static final String SPLAT = "...";
  private static final String DEFAULT = " = ";

  public final Parameters parameters;

  /** For each parameter its default, or absent. */
  final @Nullable Object[] defaults;

  /** How many positional arguments a call must have. */
  final int required;

  Signature(Declaration declaration) {
    String text = declaration.signature();
    String inside = text.substring(text.indexOf('(') + 1, text.length() - 1);
    List<Parameter> all = new ArrayList<>();
    List<@Nullable Object> values = new ArrayList<>();
    int least = 0;
    for (int start = 0; start < inside.length(); ) {
      int comma = inside.indexOf(", ", start);
      int end = comma < 0 ? inside.length() : comma;
      String part = inside.substring(start, end);
      int equals = part.indexOf(DEFAULT);
      boolean splat = part.endsWith(SPLAT);
      int nameEnd = equals >= 0 ? equals : part.length() - (splat ? SPLAT.length() : 0);
      all.add(new Parameter(part.substring(0, nameEnd), true, equals >= 0, splat));
      values.add(equals < 0 ? Marker.ABSENT : literal(part.substring(equals + DEFAULT.length())));
      least += equals >= 0 || splat ? 0 : 1;
      start = end + 2;
    }
    parameters = new Parameters("`" + declaration.name() + "`", text, all);
    defaults = values.toArray();
    required = least;
  }

  private static @Nullable Object literal(String text) {
    return switch (text) {
      case "null" -> null;
      case "[]" -> NookList.range(0, 1, 0);
      case "true" -> true;
      case "false" -> false;
      case "\"\\n\"" -> "\n";
      default -> text.startsWith("\"") ? text.substring(1, text.length() - 1) : Long.valueOf(text);
    };
  }

  /** A value for each parameter, defaults filled in. */
  @Nullable Object[] bind(@Nullable Object[] arguments, String[] names) {
    int last = parameters.size() - 1;
    if (parameters.arity() < 0 && parameters.get(last).optional()) {
      // An option after the splat is given only by name, or `print(a, b)` would take `b` for `end`.
      String option = parameters.get(last).label();
      if (!Arrays.asList(names).contains(option)) {
        arguments = Arrays.copyOf(arguments, arguments.length + 1);
        arguments[arguments.length - 1] = defaults[last];
        names = Arrays.copyOf(names, names.length + 1);
        names[names.length - 1] = option;
      }
    }
    @Nullable Object[] bound = parameters.bind(arguments, names);
    for (int i = 0; i < bound.length; i++) {
      if (bound[i] == Marker.ABSENT) {
        bound[i] = defaults[i];
      }
    }
    return bound;
  }
}
