package nook.session.check;

import java.util.ArrayList;
import java.util.List;
import nook.ir.Closure;
import nook.runtime.error.NookError;
import nook.runtime.scope.Root;
import nook.runtime.scope.Scope;
import nook.syntax.Node;
import nook.syntax.Trees;
import org.jspecify.annotations.Nullable;

/** Traces an unwanted null or scope back to the function whose last statement gave it. */
final class Origins {
  /** How many calls a value is followed through. */
  private static final int MOST_CALLS = 4;

  private final NookError error;
  private final Root root;
  private final boolean gotNull;
  private final boolean gotScope;

  private Origins(NookError error, Root root) {
    this.error = error;
    this.root = root;
    String sentence = error.sentence();
    String got = sentence.substring(sentence.lastIndexOf(" but ") + 1).replaceAll("\".*\"", "");
    gotNull = got.matches("(?s).*\\bnulls?\\b.*");
    gotScope =
        (got.contains("a scope") && !got.contains("a scope with a scope"))
            || got.endsWith("scopes")
            || sentence.startsWith("a scope's names");
  }

  static @Nullable String hint(NookError error, Diagnosis.Located at, Root root) {
    Origins origins = new Origins(error, root);
    if (!error.kind().equals(NookError.TYPE) || !(origins.gotNull || origins.gotScope)) {
      return null;
    }
    List<Node> suspects = new ArrayList<>(Trees.operands(at.site().node));
    suspects.add(at.site().node);
    if (at.site().node instanceof Node.Call call) {
      for (Node argument : Trees.positional(call)) {
        suspects.addAll(argument instanceof Node.ListLiteral list ? list.items() : List.of());
      }
    }
    for (Node suspect : suspects) {
      String hint = origins.trace(suspect, at, 1);
      if (hint != null) {
        return hint;
      }
    }
    return null;
  }

  /** Follows a value through variables, and through a parameter to the frame of its caller. */
  private @Nullable String trace(Node value, Diagnosis.Located at, int caller) {
    Outline outline = at.outline();
    Site site = at.site();
    Node node = outline.meaning(site, value);
    if (node instanceof Node.Function
        && value instanceof Node.Name name
        && !outline.called(site, site.node).isEmpty()) {
      return explain("`" + name.name() + "`", node, outline, site, 0); // The library called it.
    } else if (node instanceof Node.Name name) {
      Node assigned = outline.lastAssigned(site, name.name());
      if (assigned == null) {
        return traceArgument(name.name(), site, caller);
      }
      node = assigned;
    } else if (node instanceof Node.Index index
        && outline.called(site, outline.meaning(site, index.target())).equals("map")) {
      node = outline.meaning(site, index.target());
    }
    if (!(node instanceof Node.Call call)) {
      return null;
    }
    Node callee = call.callee();
    List<Node> arguments = Trees.positional(call);
    if (outline.called(site, call).equals("map") && arguments.size() == 2) {
      callee = arguments.get(1);
    }
    Node block = blockOf(callee, outline, site);
    String name =
        callee instanceof Node.Name || callee instanceof Node.Member
            ? "`" + Findings.code(callee, "f") + "`"
            : "the block";
    return block == null ? null : explain(name, block, outline, site, 0);
  }

  private @Nullable String traceArgument(String name, Site site, int caller) {
    Site binder = Outline.binder(site, name);
    if (binder == null
        || binder != site.block()
        || !(binder.node instanceof Node.Function function)
        || caller >= Math.min(error.frames().size(), MOST_CALLS)) {
      return null;
    }
    Diagnosis.Located from = Diagnosis.locate(error.frames().get(caller).span(), root);
    if (from == null
        || !(from.site().node instanceof Node.Call call)
        || !from.outline().called(from.site(), call).isEmpty()) {
      return null;
    }
    int at = Trees.names(function.parameters()).indexOf(name);
    List<Node> arguments = Trees.positional(call);
    if (gotScope
        && at == 0
        && arguments.size() == 1
        && function.parameters().items().size() > 1
        && arguments.get(0) instanceof Node.Name given
        && root.peek(given.name()) instanceof Scope scope
        && scope.has(name)) {
      return ContextHints.toSpread(call, given);
    }
    return at >= 0 && at < arguments.size() ? trace(arguments.get(at), from, caller + 1) : null;
  }

  private @Nullable Node blockOf(Node callee, Outline outline, Site site) {
    Node block = outline.meaning(site, callee);
    Object held = null;
    if (block instanceof Node.Name name && Outline.binder(site, name.name()) == null) {
      held = root.peek(name.name());
    } else if (block instanceof Node.Member member
        && member.target() instanceof Node.Name owner
        && Outline.binder(site, owner.name()) == null
        && root.peek(owner.name()) instanceof Scope scope) {
      held = scope.extended(member.name());
    }
    if (held instanceof Closure closure) {
      return closure.face().written();
    }
    return block instanceof Node.Function || block instanceof Node.OpenBlock ? block : null;
  }

  private @Nullable String explain(String name, Node block, Outline outline, Site site, int calls) {
    Node last = Endings.of(block);
    if (gotScope && Endings.givesLocals(block) && last instanceof Node.Assign assign) {
      List<String> names = Trees.names(assign.target());
      return "The scope came from %s, which ends in an assignment and so gives its locals. To give"
              .formatted(name)
          + " the value, end it with `%s`.".formatted(names.size() == 1 ? names.get(0) : "…");
    } else if (calls < MOST_CALLS
        && last instanceof Node.Call call
        && call.callee() instanceof Node.Name inner
        && outline.meaning(site, inner) instanceof Node.Function function) {
      return explain("`" + inner.name() + "`", function, outline, site, calls + 1);
    } else if (!gotNull) {
      return null;
    }
    String from = "The null came from " + name + ", which ends in ";
    if (Endings.isPlainLoop(last)) {
      return from + "a loop. " + Endings.afterLoop(last);
    } else if (last instanceof Node.If choice && choice.otherwise() == null) {
      return from + "an `if` that may run no branch. Give that an `else`.";
    } else if (last instanceof Node.If || last instanceof Node.Try || last instanceof Node.Switch) {
      for (Node.Body branch : Trees.bodies(last)) {
        if (Endings.isPlainLoop(Endings.last(branch))) {
          return from + "a loop. " + Endings.afterLoop(Endings.last(branch));
        }
      }
    }
    return switch (outline.called(site, last)) {
      case "print" -> from + "`print`. That shows a value and gives none: end in the value itself.";
      case "each" -> from + "`each`. To collect a list, use `map`.";
      default -> null;
    };
  }
}
