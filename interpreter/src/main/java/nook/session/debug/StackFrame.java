package nook.session.debug;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import nook.ir.Code;
import nook.ir.Statement;
import nook.ir.Variable;
import nook.runtime.scope.Binding;
import nook.runtime.scope.Root;
import nook.runtime.scope.Scope;
import nook.runtime.scope.Shape;
import nook.runtime.value.Marker;
import nook.session.Engine;
import nook.syntax.Program;
import nook.syntax.Source;
import nook.syntax.Span;
import nook.syntax.parse.Parser;
import org.jspecify.annotations.Nullable;

/**
 * A call that is under way, or the top of a cell. Only the thread that runs it may ask anything.
 */
public final class StackFrame {
  /** One link of the scope chain, under the name that the manual has for it. */
  public record Names(String title, Scope scope) {}

  private final Engine engine;
  private final Code code;
  private final @Nullable Object[] slots;
  final @Nullable StackFrame caller;
  final int depth;

  /** Null before the first statement, as while a default is worked out. */
  @Nullable Statement statement;

  StackFrame(Engine engine, Code code, @Nullable Object[] slots, @Nullable StackFrame caller) {
    this.engine = engine;
    this.code = code;
    this.slots = slots;
    this.caller = caller;
    depth = caller == null ? 0 : caller.depth + 1;
  }

  /** What a trace calls it. */
  public String name() {
    return code.face == null ? span().source().name() : code.face.name();
  }

  public Span span() {
    return current().span();
  }

  private Statement current() {
    return Objects.requireNonNull(statement);
  }

  /** Where a bare name is looked for, innermost first. Names in slots come as a copy. */
  public List<Names> chain() {
    List<Names> chain = new ArrayList<>();
    for (Statement.Link link : current().chain(slots)) {
      Scope scope = link.scope() == null ? copy(link) : link.scope();
      if (link.scope() != null || !scope.allNames().isEmpty()) {
        chain.add(new Names(title(link.kind()), scope));
      }
    }
    Object subject = current().subject(slots);
    if (subject != Marker.ABSENT && chain.stream().noneMatch(names -> names.scope == subject)) {
      Scope holder = new Scope();
      holder.putKey("this", subject);
      boolean afterLocals =
          !chain.isEmpty() && current().chain(slots).get(0).kind() != Statement.Kind.SUBJECT;
      chain.add(afterLocals ? 1 : 0, new Names(title(Statement.Kind.SUBJECT), holder));
    }
    chain.add(new Names("Root", code.root));
    return chain;
  }

  private static String title(Statement.Kind kind) {
    return switch (kind) {
      case LOCALS -> "Locals";
      case LOOP -> "Loop or catch";
      case LITERAL -> "Literal";
      case ENTERED -> "Entered scope";
      case SUBJECT -> "Subject";
    };
  }

  private Scope copy(Statement.Link link) {
    Scope copy = new Scope();
    link.variables()
        .forEach(
            (name, variable) -> {
              Object value =
                  slots[variable.slot] instanceof Binding binding
                      ? binding.get()
                      : slots[variable.slot];
              if (value != Marker.ABSENT) {
                copy.putKey(name, value);
              }
            });
    return copy;
  }

  /**
   * Runs code that sees what the statement sees. What it assigns goes to the link that has the
   * name, or else to the root.
   */
  @Nullable Object evaluate(String text) {
    Program program = Parser.parse(new Source("the debugger", text));
    Map<String, Consumer<@Nullable Object>> setters = new HashMap<>();
    Scope before = new Scope();
    for (Statement.Link link : current().chain(slots)) {
      gather(link, before, setters);
    }
    Scope visible = new Scope(Shape.EMPTY, code.root);
    before.names().forEach(name -> visible.putKey(name, before.get(name)));
    for (String name : code.root.allNames()) {
      if (!code.root.has(name) && !visible.has(name)) {
        before.putKey(name, code.root.peek(name));
        visible.putKey(name, code.root.peek(name));
      }
    }
    Object subject = current().subject(slots);
    Object value =
        engine.evalAs(subject == Marker.ABSENT ? code.root : subject, visible, program, code.root);
    Scope assigned = new Scope();
    for (String name : visible.allNames()) {
      Object now = visible.own(name, true);
      if (now != before.get(name)) {
        setters.getOrDefault(name, to -> code.root.assign(name, to)).accept(now);
        assigned.putKey(name, now);
      }
    }
    return value == visible ? assigned : value;
  }

  /** Adds the names of a link that no inner one hides, each with the way to assign it. */
  private void gather(
      Statement.Link link, Scope into, Map<String, Consumer<@Nullable Object>> setters) {
    Scope own = link.scope() == null ? copy(link) : link.scope();
    boolean inherits =
        link.kind() == Statement.Kind.ENTERED || link.kind() == Statement.Kind.SUBJECT;
    for (Scope scope = own;
        scope != null && !(scope instanceof Root);
        scope = inherits ? scope.parent : null) {
      for (String name :
          scope == own && link.kind() != Statement.Kind.SUBJECT
              ? scope.allNames()
              : scope.names()) {
        if (!into.has(name)) {
          into.putKey(name, scope.own(name, true));
          Variable variable = link.variables().get(name);
          setters.put(
              name, variable == null ? to -> own.assign(name, to) : to -> set(variable, to));
        }
      }
    }
  }

  private void set(Variable variable, @Nullable Object value) {
    if (slots[variable.slot] instanceof Binding binding) {
      binding.set(value);
    } else {
      slots[variable.slot] = value;
    }
  }
}
