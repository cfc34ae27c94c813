package nook.ir;

import static nook.runtime.value.Marker.ABSENT;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import nook.runtime.error.NookError;
import nook.runtime.scope.Binding;
import nook.runtime.scope.ReadSite;
import nook.runtime.scope.Scope;
import nook.runtime.value.Block;
import nook.runtime.value.Parameters;
import nook.syntax.Node;
import org.jspecify.annotations.Nullable;

/** A block that is written in Nook: its code, and what it captured where it was written. */
public final class Closure extends Block {
  /** How many captured values are in fields. */
  public static final int FIELDS = 3;

  public final Code code;

  /** For engines: the first of the captured values, which are set as the closure is made. */
  public @Nullable Object value0;

  public @Nullable Object value1;
  public @Nullable Object value2;

  /** For engines: the values after those. */
  @SuppressWarnings("NullAway.Init") // It is read only if there are any.
  public @Nullable Object[] rest;

  /** For engines: a closure whose captured values are yet to be set. */
  public Closure(Code code) {
    this.code = code;
  }

  public Closure(Code code, @Nullable Object[] captured) {
    this(code);
    value0 = captured.length > 0 ? captured[0] : null;
    value1 = captured.length > 1 ? captured[1] : null;
    value2 = captured.length > 2 ? captured[2] : null;
    if (captured.length > FIELDS) {
      rest = Arrays.copyOfRange(captured, FIELDS, captured.length);
    }
  }

  /** One of the values that this captured. */
  public @Nullable Object captured(int index) {
    return switch (index) {
      case 0 -> value0;
      case 1 -> value1;
      case 2 -> value2;
      default -> rest[index - FIELDS];
    };
  }

  /** Whether so many positional arguments can go straight to the code's body. */
  public boolean takes(int count) {
    return (code.directCounts & (1 << count)) != 0;
  }

  @Override
  public @Nullable Object call0(Object receiver) {
    return takes(0)
        ? code.body.run(this, receiver, ABSENT, ABSENT, ABSENT, ABSENT)
        : super.call0(receiver);
  }

  @Override
  public @Nullable Object call1(Object receiver, @Nullable Object a) {
    return takes(1)
        ? code.body.run(this, receiver, a, ABSENT, ABSENT, ABSENT)
        : super.call1(receiver, a);
  }

  @Override
  public @Nullable Object call2(Object receiver, @Nullable Object a, @Nullable Object b) {
    return takes(2)
        ? code.body.run(this, receiver, a, b, ABSENT, ABSENT)
        : super.call2(receiver, a, b);
  }

  @Override
  public @Nullable Object call3(
      Object receiver, @Nullable Object a, @Nullable Object b, @Nullable Object c) {
    return takes(3)
        ? code.body.run(this, receiver, a, b, c, ABSENT)
        : super.call3(receiver, a, b, c);
  }

  @Override
  public @Nullable Object call4(
      Object receiver,
      @Nullable Object a,
      @Nullable Object b,
      @Nullable Object c,
      @Nullable Object d) {
    return takes(4) ? code.body.run(this, receiver, a, b, c, d) : super.call4(receiver, a, b, c, d);
  }

  @Override
  public @Nullable Object call(Object receiver, @Nullable Object[] arguments, String[] names) {
    Parameters parameters = face().parameters();
    if (parameters == null) {
      return code.body.run(this, receiver, subject(arguments, names), ABSENT, ABSENT, ABSENT);
    }
    @Nullable Object[] bound = parameters.bind(arguments, names);
    if (bound.length > Body.DIRECT) {
      return code.body.run(this, receiver, bound, ABSENT, ABSENT, ABSENT);
    }
    return code.body.run(this, receiver, at(bound, 0), at(bound, 1), at(bound, 2), at(bound, 3));
  }

  private static @Nullable Object at(@Nullable Object[] bound, int index) {
    return index < bound.length ? bound[index] : ABSENT;
  }

  /** An open block's one argument: the positional one, or the named ones as a scope. */
  private static @Nullable Object subject(@Nullable Object[] arguments, String[] names) {
    int given = arguments.length - names.length + Math.min(1, names.length);
    if (given > 1) {
      throw NookError.type("an open block takes at most 1 argument, but got " + given)
          .hint("For several parameters, write a function: `function(a, b) { … }`.");
    }
    if (names.length == 0) {
      return given == 0 ? ABSENT : arguments[0];
    }
    Scope subject = new Scope();
    for (int i = 0; i < names.length; i++) {
      if (subject.has(names[i])) {
        throw NookError.type("this block got `" + names[i] + "` twice").hint("Leave one out.");
      }
      subject.put(names[i], arguments[i]);
    }
    return subject;
  }

  /** How this presents itself. */
  public Code.Face face() {
    return Objects.requireNonNull(code.face);
  }

  @Override
  public String signature() {
    return face().signature();
  }

  @Override
  public boolean isOpen() {
    return face().parameters() == null;
  }

  @Override
  public List<String> parameterNames() {
    Parameters parameters = face().parameters();
    return parameters == null ? List.of() : parameters.names();
  }

  @Override
  public String source() {
    return face().written().span().text();
  }

  @Override
  public @Nullable String doc() {
    return face().doc();
  }

  @Override
  public Node tree() {
    return face().written();
  }

  @Override
  public Set<String> freeNames() {
    return code.free.keySet();
  }

  @Override
  public @Nullable Object outer(String name) {
    for (Code.Outer place : code.free.getOrDefault(name, List.of())) {
      Object found = read(place, name);
      if (found != ABSENT) {
        return found;
      }
    }
    return code.root.binding(name).get();
  }

  @Override
  public boolean hasVariable(String name) {
    for (Code.Outer place : code.free.getOrDefault(name, List.of())) {
      if (read(place, name) != ABSENT) {
        return place.isVariable();
      }
    }
    return false;
  }

  private @Nullable Object read(Code.Outer place, String name) {
    Object held = captured(place.capture());
    if (place.rule() != null) {
      return new ReadSite(name, place.rule(), code.root).read(held);
    }
    return held instanceof Binding binding ? binding.get() : held;
  }
}
