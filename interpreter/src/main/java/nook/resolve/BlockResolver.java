package nook.resolve;

import static nook.resolve.Exprs.apply;
import static nook.resolve.Exprs.constant;
import static nook.resolve.Exprs.local;
import static nook.resolve.Exprs.orElse;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import nook.ir.Code;
import nook.ir.Expr;
import nook.ir.Primitive;
import nook.ir.Variable;
import nook.resolve.LexicalContext.Kind;
import nook.runtime.scope.ReadSite;
import nook.runtime.value.Parameters;
import nook.runtime.value.Parameters.Parameter;
import nook.syntax.Node;
import nook.syntax.Pattern;
import org.jspecify.annotations.Nullable;

/** Resolves open blocks, functions and the callbacks of {@code defer}. */
final class BlockResolver {
  private static final String OPEN = "#{...}";

  private final Resolver resolver;

  BlockResolver(Resolver resolver) {
    this.resolver = resolver;
  }

  /** Makes a block, which may be being assigned to a name with a comment above it. */
  Expr closure(Node node, @Nullable String assignedTo, @Nullable String doc) {
    CodeBuilder builder = new CodeBuilder(resolver.builder);
    resolver.builder = builder;
    LexicalContext call = resolver.enter(Kind.SUBJECT, node);
    Variable subject = builder.slots.all().get(Code.RECEIVER);
    if (node instanceof Node.OpenBlock) {
      subject = builder.keep(orElse(local(builder.parameter(0)), local(subject)));
      call.scope = subject;
      call.rule = ReadSite.Rule.SUBJECT;
    }
    if (call.plan.knows(ScopePlan.Fact.USES_THIS)) {
      call.subject = builder.keep(orElse(local(subject), resolver.scopes.subject(call.outer)));
    }
    Node.Body body = node instanceof Node.Function f ? f.body() : ((Node.OpenBlock) node).body();
    LexicalContext locals = resolver.scopes.open(Kind.LOCALS, body);
    Code.Face face;
    if (node instanceof Node.Function function) {
      takeParameters(function.parameters().items(), locals);
      face = face(function, assignedTo, doc);
    } else {

      face = new Code.Face(assignedTo == null ? OPEN : assignedTo, OPEN, null, node, doc);
    }
    resolver.statements.body(body.statements(), Destination.RETURN.ending(locals));
    resolver.leave(call);
    return finish(face);
  }

  private Expr finish(Code.Face face) {
    CodeBuilder builder = resolver.builder;
    resolver.builder = Objects.requireNonNull(builder.outer);
    Code code =
        new Code(resolver.root, builder.close(), builder.slots, face, builder.uses.finish());
    code.free = new LinkedHashMap<>();
    for (Map.Entry<String, List<LexicalContext>> name : builder.free.entrySet()) {
      code.free.put(name.getKey(), places(builder, name.getKey(), name.getValue()));
    }

    code.captured = builder.captured;
    code.outermost = resolver.outermost;
    resolver.made.add(code);
    return new Expr.NewClosure(code, builder.captures.toArray(new Expr[0]));
  }

  private static List<Code.Outer> places(
      CodeBuilder builder, String name, List<LexicalContext> around) {
    List<Code.Outer> places = new ArrayList<>();
    for (LexicalContext context : around) {
      if (context.kind != Kind.TOP) {
        Variable scope = context.scope;
        int capture = builder.captureOf(scope == null ? context.slot(name).variable : scope);
        if (capture >= 0) {
          places.add(
              new Code.Outer(
                  capture,
                  scope == null ? null : context.rule,
                  context.kind == Kind.LOCALS || context.kind == Kind.BOUND));
        }
      }
    }
    return places;
  }

  private void takeParameters(List<Pattern.Item> items, LexicalContext locals) {
    for (int i = 0; i < items.size(); i++) {
      Expr given = local(resolver.builder.parameter(i));
      Expr value = resolver.patterns.orDefault(given, items.get(i).fallback(), List.of());
      for (PatternResolver.Match match : resolver.patterns.match(items.get(i).pattern(), value)) {
        if (match.leaf() instanceof Pattern.Variable name) {
          resolver.scopes.assignParameter(locals, name, match.value());
        }
      }
    }
  }

  private static Code.Face face(
      Node.Function function, @Nullable String assignedTo, @Nullable String doc) {
    List<Parameter> parameters = new ArrayList<>();
    List<String> texts = new ArrayList<>();
    for (Pattern.Item item : function.parameters().items()) {
      Node fallback = item.fallback();
      boolean named = item.pattern() instanceof Pattern.Variable;
      String label =
          item.pattern() instanceof Pattern.Variable name
              ? name.name()
              : oneLine(item.pattern().span().text());
      parameters.add(new Parameter(label, named, fallback != null, item.splat()));
      String text = !item.splat() ? label : named ? label + "..." : "...";
      texts.add(fallback == null ? text : text + " = " + oneLine(fallback.span().text()));
    }
    String list = "(" + String.join(", ", texts) + ")";
    String name = function.name() == null ? assignedTo : function.name();
    Parameters matching =
        name == null
            ? new Parameters("this function", "function" + list, parameters)
            : new Parameters("`" + name + "`", name + list, parameters);
    String signature = "function" + (function.name() == null ? "" : " " + function.name()) + list;
    return new Code.Face(name == null ? signature : name, signature, matching, function, doc);
  }

  private static String oneLine(String text) {
    return text.indexOf('\n') < 0 ? text : text.replaceAll("\\s*\n\\s*", " ");
  }

  /**
   * Makes the callback: a block with no locals of its own, so that it assigns as its place does.
   */
  Expr defer(Node.Defer defer) {
    CodeBuilder outer = resolver.builder;
    List<Node> places = new ArrayList<>();
    List<Variable> fixed = new ArrayList<>();
    for (Pattern leaf : PatternResolver.leaves(defer.targets())) {
      if (leaf instanceof Pattern.Place written) {
        AssignmentResolver.Place place = resolver.assignments.place(written.place());
        places.add(place.written());
        fixed.add(outer.keep(place.target()));
        fixed.add(outer.keep(place.index()));
      }
    }
    CodeBuilder builder = new CodeBuilder(outer);
    resolver.builder = builder;
    int next = 0;
    for (PatternResolver.Match match :
        resolver.patterns.matchLoosely(defer.targets(), local(builder.parameter(0)))) {
      if (match.leaf() instanceof Pattern.Variable name) {
        resolver.scopes.assign(resolver.scopes.holder(name), name, match.value());
      } else {
        Expr target = builder.reach(outer, fixed.get(2 * next), null);
        Expr index = builder.reach(outer, fixed.get(2 * next + 1), null);
        resolver.assignments.store(
            new AssignmentResolver.Place(places.get(next++), target, index), match.value());
      }
    }
    Destination.RETURN.give(builder, constant(null));
    Parameters any =
        new Parameters(
            "this callback",
            "callback(values...)",
            List.of(new Parameter("values", false, false, true)));
    Expr assign = finish(new Code.Face("defer", OPEN, any, defer, null));
    return outer.effect(
        apply(defer.span(), Primitive.DEFER, resolver.control.waitFor(defer), assign));
  }
}
