package nook.library.sql.plan;

import static nook.library.sql.engine.SqlType.BOOLEAN;
import static nook.library.sql.plan.Terms.make;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import nook.library.define.Builtin;
import nook.library.define.ColumnGetter;
import nook.library.sql.engine.EngineErrors;
import nook.library.sql.engine.SqlType;
import nook.library.sql.plan.Symbol.Fields;
import nook.library.sql.plan.Symbol.Known;
import nook.library.sql.plan.Symbol.Series;
import nook.library.sql.plan.Symbol.Term;
import nook.library.table.Table;
import nook.runtime.collection.NookList;
import nook.runtime.error.NameErrors;
import nook.runtime.error.NookError;
import nook.runtime.error.Spelling;
import nook.runtime.scope.Scope;
import nook.runtime.text.Repr;
import nook.runtime.value.Access;
import nook.runtime.value.Block;
import nook.runtime.value.Marker;
import nook.runtime.value.Operators;
import nook.runtime.value.Parameters;
import nook.syntax.Node;
import nook.syntax.Operator;
import nook.syntax.Pattern;
import nook.syntax.Span;
import org.jspecify.annotations.Nullable;

/** Evaluates a block's tree with symbols for values. Calls of the user's functions are inlined. */
public final class Translator {
  private static final int DEEPEST_CALL = 40;
  private static final int LONGEST_TERM = 5_000_000;

  private final Stage stage;
  private final Terms terms;
  private final Comparisons comparisons;
  private final LibraryCalls library;
  private int depth;

  /** How many branches the expression in hand is in, which not every row takes. */
  private int branches;

  public Translator(Stage stage) {
    this.stage = stage;
    terms = stage.terms;
    comparisons = new Comparisons(terms);
    library = new LibraryCalls(stage, this);
  }

  /** What a block gives for an argument. */
  public Symbol apply(Block block, Symbol argument) {
    return apply(new Known(block), argument);
  }

  Symbol apply(Symbol callee, Symbol argument) {
    return call(callee, List.of(argument), List.of());
  }

  /** The columns that a verb's block assigns. In {@code deriveOver} a list has one for each row. */
  public Map<String, Term> assigned(String verb, Block block, Symbol subject) {
    Symbol result = apply(block, subject);
    if (!(result instanceof Fields assigned)) {
      throw NookError.type(
              "`"
                  + verb
                  + "` needs a block that assigns the new columns, but it gave "
                  + Terms.describe(result))
          .hint("Give the value a name, and end with that: `" + verb + "(#{ total = … })`.");
    }
    Map<String, Term> columns = new LinkedHashMap<>();
    assigned
        .fields()
        .forEach(
            (name, value) -> {
              if (value instanceof Series && stage.collapses()) {
                throw Terms.untranslatable("the list in `" + name + "`");
              } else if (value != subject) {
                columns.put(
                    name,
                    value instanceof Series list
                        ? GroupCalls.whole(list, name)
                        : terms.term(value));
              }
            });
    return columns;
  }

  /** The last of the arguments have the names. */
  private Symbol call(Symbol callee, List<Symbol> arguments, List<String> names) {
    stage.source.link().machine.poll();
    if (callee instanceof Symbol.Nested nested) {
      return inline(
          nested.tree(),
          new Environment(nested.around().closure, nested.around()),
          arguments,
          names);
    }
    Object value = callee instanceof Known known ? known.value() : null;
    if (value instanceof ColumnGetter column) {
      return member(arguments.get(0), column.name(), false);
    } else if (value instanceof Builtin function) {
      return library.call(function, arguments, names);
    } else if (value instanceof Block block && block.tree() != null) {
      return inline(block.tree(), new Environment(block, null), arguments, names);
    }
    throw Terms.untranslatable("calling " + Terms.describe(callee));
  }

  private Symbol inline(Node tree, Environment call, List<Symbol> arguments, List<String> names) {
    if (++depth > DEEPEST_CALL) {
      throw Terms.untranslatable("a function that calls itself");
    }
    try {
      if (tree instanceof Node.OpenBlock open && arguments.size() <= 1 && names.isEmpty()) {
        arguments.forEach(subject -> call.open(subject, open.body()));
        return body(open.body(), call);
      } else if (tree instanceof Node.Function function) {
        bind(function, call, arguments, names);
        return body(function.body(), call);
      }
      throw Terms.untranslatable("this call");
    } catch (NookError error) {
      error.leave(tree instanceof Node.Function f && f.name() != null ? f.name() : "#{...}");
      throw error;
    } finally {
      depth--;
    }
  }

  private void bind(
      Node.Function function, Environment call, List<Symbol> arguments, List<String> names) {
    List<Pattern.Item> items = function.parameters().items();
    List<Parameters.Parameter> parameters = new ArrayList<>();
    for (Pattern.Item item : items) {
      if (item.splat()) {
        throw Terms.untranslatable("a function with `...`");
      }
      parameters.add(
          new Parameters.Parameter(
              item.pattern().span().text(), true, item.fallback() != null, false));
    }
    String name = Objects.requireNonNullElse(function.name(), "function");
    @Nullable Object[] bound =
        new Parameters("`" + name + "`", name + function.parameters().span().text(), parameters)
            .bind(arguments.toArray(), names.toArray(Block.NO_NAMES));
    for (int i = 0; i < bound.length; i++) {
      Pattern.Item item = items.get(i);
      Symbol value =
          bound[i] instanceof Symbol given
              ? given
              : of(Objects.requireNonNull(item.fallback()), call);
      assign(item.pattern(), value, call);
    }
  }

  private void assign(Pattern target, Symbol value, Environment call) {
    if (target instanceof Pattern.Variable variable) {
      boolean isColumn = depth == 1 && branches == 0 && !stage.collapses();
      call.locals.put(
          variable.name(),
          isColumn && value instanceof Term term ? stage.spill(variable.name(), term) : value);
      if (variable.quoted() || !variable.name().startsWith("_")) {
        call.shown.add(variable.name());
      }
    } else if (target instanceof Pattern.Fields pattern
        && pattern.fields().stream().allMatch(field -> field.fallback() == null)) {
      pattern
          .fields()
          .forEach(field -> assign(field.pattern(), member(value, field.name(), false), call));
    } else if (!(target instanceof Pattern.Skip)) {
      throw at(target.span(), Terms.untranslatable("this assignment"));
    }
  }

  /** Assignments, and then perhaps one expression. */
  private Symbol body(Node.Body body, Environment call) {
    List<Node> statements = body.statements();
    for (Node statement : statements) {
      if (statement instanceof Node.Assign assign) {
        assign(assign.target(), of(assign.value(), call), call);
      } else if (statement == statements.get(statements.size() - 1)) {
        return of(statement, call);
      } else {
        throw at(statement.span(), Terms.untranslatable("this statement"));
      }
    }
    Map<String, Symbol> fields = new LinkedHashMap<>(call.locals);
    fields.keySet().retainAll(call.shown);
    return statements.isEmpty() ? new Known(null) : new Fields(fields);
  }

  private static NookError at(Span span, NookError error) {
    error.at(span);
    return error;
  }

  private Symbol of(Node node, Environment names) {
    try {
      Symbol symbol = evaluate(node, names);
      if (symbol instanceof Term term && term.sql().length() > LONGEST_TERM) {
        throw Terms.untranslatable("an expression this large");
      }
      return symbol;
    } catch (NookError error) {
      throw at(node.span(), error);
    }
  }

  private Symbol evaluate(Node node, Environment names) {
    if (node instanceof Node.Constant constant) {
      return new Known(constant.value());
    } else if (node instanceof Node.Name name) {
      return name(name.name(), names);
    } else if (node instanceof Node.This && names.subject() != null) {
      return Objects.requireNonNull(names.subject());
    } else if (node instanceof Node.Group group) {
      return of(group.inner(), names);
    } else if (node instanceof Node.Template template) {
      return template(all(template.parts(), names));
    } else if (node instanceof Node.Negate negate) {
      Symbol x = of(negate.operand(), names);
      return x instanceof Known k
          ? new Known(Operators.negate(k.value()))
          : new Arithmetic(terms).unary("(-{0})", x);
    } else if (node instanceof Node.Not not) {
      Symbol x = of(not.operand(), names);
      return x instanceof Known k
          ? new Known(!Operators.test(k.value()))
          : Comparisons.not(terms.truth(x));
    } else if (node instanceof Node.Binary binary) {
      return binary(binary, names);
    } else if (node instanceof Node.If choice) {
      return choose(choice.branches(), 0, choice.otherwise(), names);
    } else if (node instanceof Node.Switch choice) {
      return select(choice, names);
    } else if (node instanceof Node.Member dot) {
      return member(of(dot.target(), names), dot.name(), dot.optional());
    } else if (node instanceof Node.Index index) {
      return index(of(index.target(), names), index.index(), names);
    } else if (node instanceof Node.Call call && call.named() == null) {
      return call(call, names);
    } else if (node instanceof Node.OpenBlock || node instanceof Node.Function) {
      return new Symbol.Nested(node, names);
    } else if (node instanceof Node.ListLiteral list) {
      List<Symbol> items = all(list.items(), names);
      @Nullable Object[] values = LibraryCalls.values(items);
      return values == null ? new Symbol.Items(items) : new Known(new NookList(values));
    } else if (node instanceof Node.ScopeLiteral literal) {
      return body(literal.body(), new Environment(names.closure, names));
    } else if (node instanceof Node.Range range
        && range.to() != null
        && of(range.from(), names) instanceof Known from
        && of(range.to(), names) instanceof Known to) {
      return new Known(
          Access.range(Access.bound(from.value()), Access.bound(to.value()), range.inclusive()));
    } else if (node instanceof Node.Return result && result.value() != null && branches == 0) {
      return of(result.value(), names);
    }
    throw Terms.untranslatable("`" + Repr.start(node.span().text().split("\n", 2)[0], 40) + "`");
  }

  private List<Symbol> all(List<Node> nodes, Environment names) {
    return nodes.stream().map(node -> of(node, names)).toList();
  }

  private Symbol name(String name, Environment names) {
    Symbol found = names.find(name);
    if (found == null) {
      throw NookError.name("`" + name + "` is neither a column of the query nor a variable")
          .hint(stage.source.nearest(name));
    }
    return found;
  }

  private Symbol template(List<Symbol> parts) {
    @Nullable Object[] values = LibraryCalls.values(parts);
    if (values != null) {
      return new Known(String.join("", Stream.of(values).map(Repr::text).toList()));
    }
    List<String> pieces = parts.stream().map(part -> terms.str(part).sql()).toList();
    return new Term("(" + String.join(" || ", pieces) + ")", SqlType.STRING);
  }

  private Symbol binary(Node.Binary node, Environment names) {
    Operator operator = node.operator();
    Symbol a = of(node.left(), names);
    if (operator == Operator.IF_NULL) {
      if (a instanceof Known known) {
        return known.value() == null ? of(node.right(), names) : a;
      }
      List<Term> both =
          terms.alike(List.of(terms.term(a), terms.term(branch(node.right(), names))));
      return make(both.get(0).type(), "coalesce({0}, {1})", both.get(0), both.get(1));
    } else if (operator == Operator.AND || operator == Operator.OR) {
      return logical(operator == Operator.AND, a, node.right(), names);
    }
    Symbol b = of(node.right(), names);
    if (a instanceof Known x && b instanceof Known y) {
      return new Known(Operators.apply(operator, x.value(), y.value()));
    }
    return operator.compares()
        ? comparisons.apply(operator, a, b)
        : new Arithmetic(terms).apply(operator, a, b);
  }

  private Symbol logical(boolean isAnd, Symbol a, Node right, Environment names) {
    if (a instanceof Known known) {
      return Operators.test(known.value()) == isAnd ? terms.truth(of(right, names)) : a;
    }
    Term b = terms.truth(branch(right, names));
    // SQL may work out both sides, so one that can fail waits for the other in a `case`.
    String lazy =
        isAnd ? "case when {0} then {1} else false end" : "case when {0} then true else {1} end";
    boolean mayFail = b.sql().contains(EngineErrors.MARK) || b.sql().contains("cast(substr(");
    return make(
        BOOLEAN, mayFail ? lazy : isAnd ? "({0} and {1})" : "({0} or {1})", terms.truth(a), b);
  }

  private Symbol branch(Node node, Environment names) {
    branches++;
    try {
      return of(node, names);
    } finally {
      branches--;
    }
  }

  private Symbol branch(Node.@Nullable Body body, Environment names) {
    if (body == null || body.statements().isEmpty()) {
      return new Known(null);
    } else if (body.statements().size() > 1 || body.statements().get(0) instanceof Node.Assign) {
      throw at(body.span(), Terms.untranslatable("a branch that is more than one expression"))
          .hint("Write `x = if … { a } else { b }`, or fetch the rows first, with `collect`.");
    }
    return branch(body.statements().get(0), names);
  }

  private Symbol choose(
      List<Node.Branch> all, int at, Node.@Nullable Body otherwise, Environment names) {
    if (at == all.size()) {
      return branch(otherwise, names);
    }
    Symbol test = branch(all.get(at).condition(), names);
    if (test instanceof Known known) {
      return Operators.test(known.value())
          ? branch(all.get(at).body(), names)
          : choose(all, at + 1, otherwise, names);
    }
    Term then = terms.term(branch(all.get(at).body(), names));
    return terms.choice(
        List.of(terms.truth(test)),
        List.of(then, terms.term(choose(all, at + 1, otherwise, names))));
  }

  private Term select(Node.Switch node, Environment names) {
    Symbol subject = of(node.subject(), names);
    List<Term> tests = new ArrayList<>();
    List<Term> values = new ArrayList<>();
    for (Node.When when : node.whens()) {
      tests.add(
          comparisons.apply(Operator.IN, subject, new Symbol.Items(all(when.values(), names))));
      values.add(terms.term(branch(when.body(), names)));
    }
    values.add(terms.term(branch(node.otherwise(), names)));
    return terms.choice(tests, values);
  }

  private Symbol member(Symbol target, String name, boolean optional) {
    if (target instanceof Fields scope) {
      Symbol found = scope.fields().get(name);
      if (found == null && !optional) {
        String nearest = Spelling.nearest(name, scope.fields().keySet());
        throw NookError.name("the query has no column " + Repr.brief(name))
            .hint(
                nearest == null
                    ? stage.source.nearest(name)
                    : "Did you mean " + Repr.of(nearest) + "?");
      }
      return found == null ? new Known(null) : found;
    } else if (target instanceof Known known && known.value() instanceof Scope scope) {
      Object found = optional ? scope.extended(name) : scope.lookUp(name);
      if (found == Marker.ABSENT && !optional) {
        throw NameErrors.inScope(scope, name, true, null);
      }
      return new Known(found == Marker.ABSENT ? null : found);
    } else if (target instanceof Term struct && struct.type() == SqlType.SCOPE) {
      return stage.probe("(" + struct.sql() + ")." + stage.dialect.quote(name));
    } else if (optional && Terms.typeOf(target) == SqlType.NULL) {
      return new Known(null);
    }
    throw Terms.untranslatable("`." + name + "` of " + Terms.describe(target));
  }

  private Symbol index(Symbol target, Node written, Environment names) {
    if (written instanceof Node.Range range && Terms.typeOf(target).isText()) {
      Symbol end = range.to() == null ? null : of(range.to(), names);
      return new ScalarCalls(terms).slice(target, of(range.from(), names), end, range.inclusive());
    }
    Symbol index = of(written, names);
    Object key = index instanceof Known known ? known.value() : null;
    if (target instanceof Known whole) {
      return index instanceof Known
          ? new Known(Access.index(whole.value(), key))
          : library.lookUp(whole, index, null);
    } else if (key instanceof String name) {
      return member(target, name, false);
    } else if (key instanceof Long at && target instanceof Series list && (at == 0 || at == -1)) {
      return new GroupCalls(stage).end(list, at < 0);
    } else if (key instanceof Long at && Terms.typeOf(target).isText()) {
      return new ScalarCalls(terms).character(target, at);
    }
    throw Terms.untranslatable("this index of " + Terms.describe(target));
  }

  private Symbol call(Node.Call node, Environment names) {
    List<Node> written = new ArrayList<>();
    List<String> labels = new ArrayList<>();
    if (node.piped() != null) {
      written.add(node.piped());
    }
    for (Node.Argument argument : node.arguments()) {
      written.add(argument.value());
      if (argument.name() != null) {
        labels.add(argument.name());
      }
    }
    Symbol callee = of(node.callee(), names);
    List<Symbol> arguments = all(written, names);
    try {
      return call(callee, arguments, labels);
    } catch (NookError error) {
      for (Node argument : written) {
        if (argument instanceof Node.Name name && names.hides(name.name())) {
          error.hint(Table.hiddenColumn(name.name()));
        }
      }
      throw error;
    }
  }
}
