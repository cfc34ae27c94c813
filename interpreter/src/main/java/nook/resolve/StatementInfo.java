package nook.resolve;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import nook.ir.Code;
import nook.ir.Statement;
import nook.ir.Variable;
import nook.runtime.scope.Scope;
import nook.runtime.value.Marker;
import nook.syntax.Span;
import org.jspecify.annotations.Nullable;

/** A statement's place in the resolver's contexts, which only a debugger asks about. */
record StatementInfo(Span span, boolean isCaught, CodeBuilder builder, LexicalContext context)
    implements Statement {
  @Override
  public List<Link> chain(@Nullable Object[] slots) {
    List<Link> chain = new ArrayList<>();
    for (LexicalContext around = context; around != null; around = around.outer) {
      Kind kind = kind(around);
      if (kind != null && around.scope == null) {
        chain.add(new Link(kind, null, variables(around)));
      } else if (kind != null && read(around, around.scope, slots) instanceof Scope scope) {
        chain.add(new Link(kind, scope, Map.of()));
      }
    }
    return chain;
  }

  private static @Nullable Kind kind(LexicalContext around) {
    return switch (around.kind) {
      case TOP, EARLIER -> null;
      case LOCALS -> Kind.LOCALS;
      case BOUND -> Kind.LOOP;
      case LITERAL -> Kind.LITERAL;
      case WITH, EXTEND -> Kind.ENTERED;
      case SUBJECT -> around.scope == null ? null : Kind.SUBJECT;
    };
  }

  private Map<String, Variable> variables(LexicalContext around) {
    Map<String, Variable> variables = new LinkedHashMap<>();
    for (LexicalContext.Slot slot : around.order) {
      Variable variable = here(around, slot.variable);
      // A construct inside a loop still has what its last round left in the slots.
      boolean leftOver = around.loopDepth > 0 && !slot.boxed && slot.declaredAt >= span.start();
      if (variable != null && !leftOver) {
        variables.put(slot.name, variable);
      }
    }
    return variables;
  }

  @Override
  public @Nullable Object subject(@Nullable Object[] slots) {
    for (LexicalContext around = context; around != null; around = around.outer) {
      Variable variable = around.subject;
      if (variable == null && around.kind == LexicalContext.Kind.SUBJECT) {
        variable =
            around.scope == null ? around.builder.slots.all().get(Code.RECEIVER) : around.scope;
      }
      Object subject = read(around, variable, slots);
      if (subject != Marker.ABSENT) {
        return subject;
      }
    }
    return Marker.ABSENT;
  }

  private @Nullable Object read(
      LexicalContext around, @Nullable Variable variable, @Nullable Object[] slots) {
    Variable held = variable == null ? null : here(around, variable);
    return held == null ? Marker.ABSENT : slots[held.slot];
  }

  /** This block's slot for a variable, or null for one around it that it did not capture. */
  private @Nullable Variable here(LexicalContext around, Variable variable) {
    if (around.builder == builder) {
      return variable;
    }
    int capture = builder.captureOf(variable);
    return capture < 0 ? null : builder.slots.captures().get(capture);
  }
}
