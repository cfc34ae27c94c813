package nook.library.sql.plan;

import java.lang.reflect.RecordComponent;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import nook.runtime.error.NameErrors;
import nook.runtime.scope.Scope;
import nook.runtime.value.Block;
import nook.runtime.value.Marker;
import nook.syntax.Node;
import nook.syntax.Span;
import org.jspecify.annotations.Nullable;

/** The names of one call, while it is translated. */
final class Environment {
  final Map<String, Symbol> locals = new LinkedHashMap<>();

  /** The locals that are not private. */
  final Set<String> shown = new HashSet<>();

  /** The closure in whose text this call's block stands. */
  final Block closure;

  private final @Nullable Environment outer;
  private @Nullable Symbol subject;

  /** The names that are spelt {@code this.name}, and so are not the subject's when bare. */
  private final Set<String> spelt = new HashSet<>();

  Environment(Block closure, @Nullable Environment outer) {
    this.closure = closure;
    this.outer = outer;
  }

  void open(Symbol argument, Node.Body body) {
    subject = argument;
    if (body.span().text().contains("this")) {
      findSpelt(body);
    }
  }

  private void findSpelt(@Nullable Object part) {
    if (part instanceof Node.Member dot && dot.target() instanceof Node.This) {
      spelt.add(dot.name());
    } else if (part instanceof Node.Index index
        && index.target() instanceof Node.This
        && index.index() instanceof Node.Constant key) {
      spelt.add(String.valueOf(key.value()));
    } else if (part instanceof List<?> parts) {
      parts.forEach(this::findSpelt);
    } else if (part instanceof Record node
        && !(part instanceof Span
            || part instanceof Node.OpenBlock
            || part instanceof Node.Function)) {
      for (RecordComponent component : node.getClass().getRecordComponents()) {
        try {
          findSpelt(component.getAccessor().invoke(node));
        } catch (ReflectiveOperationException e) {
          throw new LinkageError("the tree's records are public", e);
        }
      }
    }
  }

  /** What {@code this} is, or null if it comes from outside the translated text. */
  @Nullable Symbol subject() {
    return subject != null || outer == null ? subject : outer.subject();
  }

  /** What a bare name means, or null. */
  @Nullable Symbol find(String name) {
    Symbol found = locals.get(name);
    if (found == null && !spelt.contains(name)) {
      found = inSubject(name);
      if (found != null && outer == null && closure.hasVariable(name)) {
        throw NameErrors.ambiguous(name);
      }
    }
    if (found != null) {
      return found;
    } else if (outer != null) {
      return outer.find(name);
    }
    Object value = closure.outer(name);
    return value == Marker.ABSENT ? null : new Symbol.Known(value);
  }

  private @Nullable Symbol inSubject(String name) {
    if (subject instanceof Symbol.Known known && known.value() instanceof Scope scope) {
      Object value = scope.extended(name);
      return value == Marker.ABSENT ? null : new Symbol.Known(value);
    }
    return subject instanceof Symbol.Fields row ? row.fields().get(name) : null;
  }

  /** Whether a name is a group's column that an assignment has hidden. */
  boolean hides(String name) {
    return locals.containsKey(name) && inSubject(name) instanceof Symbol.Series;
  }
}
