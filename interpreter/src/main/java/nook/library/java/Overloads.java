package nook.library.java;

import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Stream;
import nook.runtime.collection.NookList;
import nook.runtime.error.NookError;
import nook.runtime.value.Block;
import nook.runtime.value.Values;
import org.jspecify.annotations.Nullable;

/** The methods of one name, or a class's constructors, and the choice among them for a call. */
final class Overloads {
  private static final int MOST_LINKED = 12;

  /** Linking a call takes about as long as this many by reflection. */
  private static final int MISSES_BEFORE_LINKING = 50;

  private static final int MOST_LISTED = 30;

  /** The rounds of Java's own search, and then the same for what Java would want cast. */
  private record Round(ArgumentFit worst, boolean spread) {}

  private static final List<Round> ROUNDS =
      List.of(
          new Round(ArgumentFit.STRICT, false),
          new Round(ArgumentFit.BOXED, false),
          new Round(ArgumentFit.ARRAY, false),
          new Round(ArgumentFit.ARRAY, true),
          new Round(ArgumentFit.LOOSE, false),
          new Round(ArgumentFit.LOOSE, true));

  /**
   * A way to make a call.
   *
   * @param spread whether the last arguments are gathered into an array
   */
  private record Choice(Executable callee, Class<?>[] types, boolean spread) {
    Class<?> type(int argument) {
      int last = types.length - 1;
      return spread && argument >= last ? types[last].getComponentType() : types[argument];
    }
  }

  final JavaBridge bridge;

  /** Such as {@code Math.max}. */
  final String name;

  /** The block for a static method or a constructor. */
  final JavaMethod unattached = new JavaMethod.Bound(this, null);

  private final List<Executable> callees;
  private LinkedCall[] cache = {};

  /** Calls by reflection since one was last linked. */
  private int misses;

  Overloads(JavaBridge bridge, String name, List<Executable> callees) {
    this.bridge = bridge;
    this.name = name;
    this.callees = callees;
  }

  boolean isEmpty() {
    return callees.isEmpty();
  }

  /** Makes a call with the first {@code count} of four arguments, of which the rest are null. */
  @Nullable Object call(
      @Nullable Object target,
      int count,
      @Nullable Object a,
      @Nullable Object b,
      @Nullable Object c,
      @Nullable Object d) {
    for (LinkedCall linked : cache) {
      if (linked.takes(count, a, b, c, d)) {
        return bridge.call(linked.handle(), target, a, b, c, d);
      }
    }
    return search(target, Arrays.copyOf(new Object[] {a, b, c, d}, count));
  }

  @Nullable Object call(@Nullable Object target, @Nullable Object[] arguments) {
    if (arguments.length > LinkedCall.MOST_ARGUMENTS) {
      return search(target, arguments);
    }
    @Nullable Object[] four = Arrays.copyOf(arguments, LinkedCall.MOST_ARGUMENTS);
    return call(target, arguments.length, four[0], four[1], four[2], four[3]);
  }

  /** Makes a call the general way, by reflection, and links it if it has grown hot. */
  private @Nullable Object search(@Nullable Object target, @Nullable Object[] arguments) {
    Choice choice = choose(arguments);
    boolean linkable = !choice.spread && arguments.length <= LinkedCall.MOST_ARGUMENTS;
    if (linkable && cache.length < MOST_LINKED && ++misses == MISSES_BEFORE_LINKING) {
      misses = 0;
      LinkedCall linked = LinkedCall.of(choice.callee, arguments);
      if (linked != null) {
        cache = Stream.concat(Stream.of(linked), Stream.of(cache)).toArray(LinkedCall[]::new);
      }
    }
    return bridge.call(choice.callee, target, convert(arguments, choice));
  }

  private @Nullable Object[] convert(@Nullable Object[] arguments, Choice choice) {
    Type[] types = declaredTypes(choice.callee);
    ToJava converter = new ToJava(bridge, "an argument of `" + name + "`");
    @Nullable Object[] converted = new Object[types.length];
    int fixed = choice.spread ? types.length - 1 : types.length;
    for (int i = 0; i < fixed; i++) {
      converted[i] = converter.convert(arguments[i], types[i]);
    }
    if (choice.spread) {
      NookList rest = new NookList(Arrays.copyOfRange(arguments, fixed, arguments.length));
      converted[fixed] = converter.array(rest, choice.type(fixed));
    }
    return converted;
  }

  /** With their type arguments, unless those leave a parameter out or name a missing class. */
  private static Type[] declaredTypes(Executable callee) {
    try {
      Type[] generic = callee.getGenericParameterTypes();
      return generic.length == callee.getParameterCount() ? generic : callee.getParameterTypes();
    } catch (TypeNotPresentException e) {
      return callee.getParameterTypes();
    }
  }

  private Choice choose(@Nullable Object[] arguments) {
    Map<Choice, ArgumentFit> fits = new LinkedHashMap<>();
    for (Executable callee : callees) {
      int count = callee.getParameterCount();
      if (count == arguments.length) {
        rate(new Choice(callee, callee.getParameterTypes(), false), arguments, fits);
      }
      if (callee.isVarArgs() && count - 1 <= arguments.length) {
        rate(new Choice(callee, callee.getParameterTypes(), true), arguments, fits);
      }
    }
    for (Round round : ROUNDS) {
      List<Choice> fitting = new ArrayList<>();
      fits.forEach(
          (choice, fit) -> {
            if (choice.spread == round.spread && fit.compareTo(round.worst) <= 0) {
              fitting.add(choice);
            }
          });
      if (!fitting.isEmpty()) {
        return mostSpecific(fitting, arguments);
      }
    }
    throw noFit(arguments, fits.keySet());
  }

  private void rate(Choice choice, @Nullable Object[] arguments, Map<Choice, ArgumentFit> fits) {
    ArgumentFit worst = ArgumentFit.STRICT;
    for (int i = 0; i < arguments.length && worst != ArgumentFit.NONE; i++) {
      worst = worst.orWorse(ArgumentFit.of(arguments[i], choice.type(i), bridge));
    }
    fits.put(choice, worst);
  }

  private Choice mostSpecific(List<Choice> fitting, @Nullable Object[] arguments) {
    List<Choice> best = new ArrayList<>(fitting);
    best.removeIf(
        loser ->
            fitting.stream()
                .anyMatch(
                    other -> beats(other, loser, arguments) && !beats(loser, other, arguments)));
    if (best.size() == 1) {
      return best.get(0);
    }
    List<Executable> tied = (best.isEmpty() ? fitting : best).stream().map(Choice::callee).toList();
    boolean hasBlock = Arrays.stream(arguments).anyMatch(Block.class::isInstance);
    throw NookError.type(
            "more than one form of `" + name + "` fits " + describe(arguments) + ":" + list(tied))
        .hint(
            hasBlock
                ? "Say which interface a block is by calling that, as in `Runnable(#{ … })`."
                : "Pass values that only one of them takes.");
  }

  private boolean beats(Choice a, Choice b, @Nullable Object[] arguments) {
    for (int i = 0; i < arguments.length; i++) {
      if (!ArgumentFit.prefers(arguments[i], a.type(i), b.type(i), bridge)) {
        return false;
      }
    }
    int past = arguments.length;
    return !a.spread
        || Math.max(a.types.length, b.types.length) <= past
        || ArgumentFit.isNarrower(a.type(past), b.type(past));
  }

  private NookError noFit(@Nullable Object[] arguments, Set<Choice> ofThatLength) {
    String reason = null;
    for (Choice choice : ofThatLength) {
      for (int i = 0; i < arguments.length && reason == null; i++) {
        reason = ToJava.misfit(arguments[i], choice.type(i));
      }
    }
    return NookError.type(
            "`" + name + "` cannot take " + describe(arguments) + ". It takes:" + list(callees))
        .hint(reason);
  }

  private static String describe(@Nullable Object[] arguments) {
    StringJoiner all = new StringJoiner(", ", "(", ")");
    for (int i = 0; i < Math.min(arguments.length, MOST_LISTED); i++) {
      all.add(Values.describe(arguments[i]));
    }
    return all.toString();
  }

  private String list(List<Executable> forms) {
    List<String> lines = signatures(forms);
    String shown = "\n    " + String.join("\n    ", lines.stream().limit(MOST_LISTED).toList());
    int left = lines.size() - MOST_LISTED;
    return left > 0 ? shown + "\n    and " + left + " more" : shown;
  }

  /** Each form as Java declares it, the shortest first. */
  List<String> signatures() {
    return signatures(callees);
  }

  private static List<String> signatures(List<Executable> forms) {
    return forms.stream()
        .sorted(
            Comparator.comparing(Executable::getParameterCount)
                .thenComparing(Overloads::parameters))
        .map(Overloads::signature)
        .toList();
  }

  private static String signature(Executable callee) {
    if (!(callee instanceof Method method)) {
      return callee.getDeclaringClass().getSimpleName() + parameters(callee);
    }
    return (Modifier.isStatic(method.getModifiers()) ? "static " : "")
        + method.getReturnType().getSimpleName()
        + " "
        + method.getName()
        + parameters(method);
  }

  private static String parameters(Executable callee) {
    StringJoiner all = new StringJoiner(", ", "(", ")");
    for (Class<?> type : callee.getParameterTypes()) {
      all.add(type.getSimpleName());
    }
    return callee.isVarArgs() ? all.toString().replace("[])", "...)") : all.toString();
  }
}
