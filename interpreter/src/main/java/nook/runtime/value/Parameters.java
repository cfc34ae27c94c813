package nook.runtime.value;

import static nook.runtime.value.Marker.ABSENT;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import nook.runtime.collection.NookList;
import nook.runtime.error.NookError;
import nook.runtime.error.Spelling;
import org.jspecify.annotations.Nullable;

/** A parameter list, and the matching of a call's arguments to it. */
public final class Parameters {
  /**
   * One parameter.
   *
   * @param label its name, or its text if it is a pattern
   * @param nameable whether a named argument can fill it
   */
  public record Parameter(String label, boolean nameable, boolean optional, boolean splat) {}

  private final String callee;
  private final String signature;
  private final Parameter[] parameters;
  private final int splat;

  /**
   * A parameter list.
   *
   * @param callee what errors call the function, such as {@code `area`}
   * @param signature what errors show as the way to call it
   */
  public Parameters(String callee, String signature, List<Parameter> parameters) {
    this.callee = callee;
    this.signature = signature;
    this.parameters = parameters.toArray(new Parameter[0]);
    int found = -1;
    for (int i = 0; i < this.parameters.length; i++) {
      found = this.parameters[i].splat ? i : found;
    }
    splat = found;
  }

  public int size() {
    return parameters.length;
  }

  public Parameter get(int index) {
    return parameters[index];
  }

  /** How many positional arguments fill the parameters one for one; -1 if there is a splat. */
  public int arity() {
    return splat < 0 ? parameters.length : -1;
  }

  /** The parameters that a named argument can fill. */
  public List<String> names() {
    List<String> names = new ArrayList<>();
    for (Parameter parameter : parameters) {
      if (parameter.nameable && !parameter.splat) {
        names.add(parameter.label);
      }
    }
    return names;
  }

  /** A value for each parameter: a list for the splat, and absent for one that is left out. */
  public @Nullable Object[] bind(@Nullable Object[] arguments, String[] names) {
    return names.length == 0 && arguments.length == arity() ? arguments : match(arguments, names);
  }

  /**
   * What {@link #bind} does, as each parameter's index among the arguments, or null if it fails.
   */
  public int @Nullable [] order(int count, String[] names) {
    Object[] indexes = new Object[count];
    for (int i = 0; i < count; i++) {
      indexes[i] = i;
    }
    try {
      @Nullable Object[] bound = bind(indexes, names);
      int[] order = new int[bound.length];
      for (int i = 0; i < order.length; i++) {
        order[i] = bound[i] instanceof Integer index ? index : -1;
      }
      return splat < 0 ? order : null;
    } catch (NookError misfit) {
      return null;
    }
  }

  private @Nullable Object[] match(@Nullable Object[] arguments, String[] names) {
    int positional = arguments.length - names.length;
    if (splat < 0 && positional > parameters.length) {
      throw mismatch(callee + " takes " + expected() + ", but got " + positional);
    }
    @Nullable Object[] bound = new Object[parameters.length];
    Arrays.fill(bound, ABSENT);
    for (int i = 0; i < names.length; i++) {
      int index = indexOf(names[i]);
      if (bound[index] != ABSENT || ((splat < 0 || index < splat) && index < positional)) {
        throw mismatch(callee + " got `" + names[i] + "` twice");
      }
      bound[index] = arguments[positional + i];
    }
    place(arguments, positional, bound);
    for (int i = 0; i < bound.length; i++) {
      if (bound[i] == ABSENT && !parameters[i].optional) {
        throw mismatch(callee + " needs a value for `" + parameters[i].label + "`");
      }
    }
    return bound;
  }

  /**
   * Deals values out to the places in {@code bound} that are still absent. Those after the splat
   * are served from the end, the ones that must have a value first; the splat gets what is over.
   */
  private void place(@Nullable Object[] values, int count, @Nullable Object[] bound) {
    if (splat < 0) {
      System.arraycopy(values, 0, bound, 0, count);
      return;
    }
    int spare = count;
    for (int i = 0; i < bound.length; i++) {
      spare -= i != splat && bound[i] == ABSENT && !parameters[i].optional ? 1 : 0;
    }
    boolean[] served = new boolean[bound.length];
    for (int i = 0; i < bound.length; i++) {
      if (i != splat && bound[i] == ABSENT) {
        served[i] = !parameters[i].optional || spare > 0;
        spare -= served[i] && parameters[i].optional ? 1 : 0;
      }
    }
    int next = 0;
    for (int i = 0; i < bound.length; i++) {
      if (i == splat) {
        bound[i] = new NookList(Arrays.copyOfRange(values, next, next + Math.max(0, spare)));
        next += Math.max(0, spare);
      } else if (served[i] && next < count) {
        bound[i] = values[next++];
      }
    }
  }

  private int indexOf(String name) {
    for (int i = 0; i < parameters.length; i++) {
      if (parameters[i].nameable && i != splat && parameters[i].label.equals(name)) {
        return i;
      }
    }
    NookError error = mismatch(callee + " has no parameter `" + name + "`");
    String nearest = Spelling.nearest(name, names());
    throw nearest == null ? error : error.hint("Did you mean `" + nearest + "`?");
  }

  private String expected() {
    boolean someOptional = false;
    for (Parameter parameter : parameters) {
      someOptional |= parameter.optional;
    }
    return (someOptional ? "at most " : "") + Values.count(parameters.length, "argument");
  }

  private NookError mismatch(String sentence) {
    return NookError.type(sentence).hint("Call it as `" + signature + "`.");
  }
}
