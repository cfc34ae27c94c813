package nook.runtime.value;

import java.util.ArrayList;
import java.util.List;
import nook.runtime.collection.NookList;
import nook.runtime.scope.Scope;
import org.jspecify.annotations.Nullable;

/** The {@code s...} of {@code f(s...)}: it stands among a call's arguments until the call. */
public final class NamedArguments {
  private final List<String> names;
  private final NookList values;

  private NamedArguments(Scope scope) {
    names = List.copyOf(scope.names());
    values = new NookList(Access.values(scope).toArray());
  }

  /** Adds what {@code value...} stands for in a call: a scope's own names, or else its items. */
  public static void spread(NookList arguments, @Nullable Object value) {
    if (value instanceof Scope scope) {
      arguments.add(new NamedArguments(scope));
    } else {
      Access.spread(arguments, value);
    }
  }

  /** Calls with arguments among which scopes may be spread; the last ones have the given names. */
  public static @Nullable Object call(
      @Nullable Object callee, Object receiver, NookList arguments, String[] names) {
    if (!isAmong(arguments)) {
      return Calls.call(callee, receiver, arguments, names);
    }
    NookList positional = new NookList();
    NookList named = new NookList();
    List<String> allNames = new ArrayList<>();
    int firstNamed = arguments.used - names.length;
    for (int i = 0; i < arguments.used; i++) {
      if (arguments.get(i) instanceof NamedArguments spread) {
        allNames.addAll(spread.names);
        named.addAll(spread.values);
      } else if (i < firstNamed) {
        positional.add(arguments.get(i));
      } else {
        allNames.add(names[i - firstNamed]);
        named.add(arguments.get(i));
      }
    }
    positional.addAll(named);
    return positional.size() == 0
        ? Calls.callWith(callee, receiver, positional, new Scope())
        : Calls.call(callee, receiver, positional, allNames.toArray(Block.NO_NAMES));
  }

  private static boolean isAmong(NookList arguments) {
    for (int i = 0; i < arguments.used; i++) {
      if (arguments.get(i) instanceof NamedArguments) {
        return true;
      }
    }
    return false;
  }
}
