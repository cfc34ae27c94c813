package nook.syntax;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What can be asked of any node, for code that does not care which kind it is. */
public final class Trees {
  private Trees() {}

  /** A node without the parentheses around it. */
  public static Node bare(Node node) {
    Node inner = node;
    while (inner instanceof Node.Group group) {
      inner = group.inner();
    }
    return inner;
  }

  /** The value of a constant; null for any other node. */
  public static @Nullable Object constant(@Nullable Node node) {
    return node instanceof Node.Constant constant ? constant.value() : null;
  }

  /** A call's arguments that have no name, the piped one first. */
  public static List<Node> positional(Node.Call call) {
    List<Node> values = new ArrayList<>();
    add(values, call.piped());
    for (Node.Argument argument : call.arguments()) {
      add(values, argument.name() == null ? argument.value() : null);
    }
    return values;
  }

  /** The names that a pattern binds. */
  public static List<String> names(@Nullable Pattern pattern) {
    List<String> names = new ArrayList<>();
    take(pattern, names, new ArrayList<>());
    return names;
  }

  /** The expressions and statements directly inside a node, apart from those in its bodies. */
  public static List<Node> operands(Node node) {
    List<Node> all = new ArrayList<>();
    if (node instanceof Node.Binary binary) {
      add(all, binary.left(), binary.right());
    } else if (node instanceof Node.Call call) {
      add(all, call.piped(), call.callee());
      for (Node.Argument argument : call.arguments()) {
        all.add(argument.value());
      }
      add(all, call.named());
    } else if (node instanceof Node.Member member) {
      all.add(member.target());
    } else if (node instanceof Node.Index index) {
      add(all, index.target(), index.index());
    } else if (node instanceof Node.Range range) {
      add(all, range.from(), range.to());
    } else if (node instanceof Node.ListLiteral list) {
      return list.items();
    } else if (node instanceof Node.Template template) {
      return template.parts();
    } else if (node instanceof Node.Group group) {
      all.add(group.inner());
    } else if (node instanceof Node.Spread spread) {
      all.add(spread.list());
    } else if (node instanceof Node.Negate negate) {
      all.add(negate.operand());
    } else if (node instanceof Node.Not not) {
      all.add(not.operand());
    } else {
      addOfStatement(node, all);
    }
    return all;
  }

  private static void addOfStatement(Node node, List<Node> all) {
    if (node instanceof Node.Assign assign) {
      take(assign.target(), new ArrayList<>(), all);
      all.add(assign.value());
    } else if (node instanceof Node.Update update) {
      add(all, update.target(), update.value());
    } else if (node instanceof Node.If choice) {
      for (Node.Branch branch : choice.branches()) {
        all.add(branch.condition());
      }
    } else if (node instanceof Node.Switch choice) {
      all.add(choice.subject());
      for (Node.When when : choice.whens()) {
        all.addAll(when.values());
      }
    } else if (node instanceof Node.For loop) {
      take(loop.item(), new ArrayList<>(), all);
      all.add(loop.items());
    } else if (node instanceof Node.While loop) {
      all.add(loop.condition());
    } else if (node instanceof Node.Function function) {
      take(function.parameters(), new ArrayList<>(), all);
    } else if (node instanceof Node.Defer defer) {
      take(defer.targets(), new ArrayList<>(), all);
    } else if (node instanceof Node.Do block) {
      all.addAll(block.parameters());
    } else {
      add(all, soleOperand(node));
    }
  }

  private static @Nullable Node soleOperand(Node node) {
    if (node instanceof Node.Return exit) {
      return exit.value();
    } else if (node instanceof Node.Throw thrown) {
      return thrown.value();
    } else if (node instanceof Node.With with) {
      return with.scope();
    } else if (node instanceof Node.Extend extend) {
      return extend.base();
    } else if (node instanceof Node.ExportAssign export) {
      return export.assign();
    }
    return node instanceof Node.ExportDefault export ? export.value() : null;
  }

  /** The bodies directly inside a node, in order. */
  public static List<Node.Body> bodies(Node node) {
    List<Node.Body> all = new ArrayList<>();
    if (node instanceof Node.If choice) {
      for (Node.Branch branch : choice.branches()) {
        all.add(branch.body());
      }
      add(all, choice.otherwise());
    } else if (node instanceof Node.Switch choice) {
      for (Node.When when : choice.whens()) {
        all.add(when.body());
      }
      add(all, choice.otherwise());
    } else if (node instanceof Node.Try attempt) {
      add(all, attempt.body(), attempt.handler());
      add(all, attempt.last());
    } else {
      add(all, soleBody(node));
    }
    return all;
  }

  private static Node.@Nullable Body soleBody(Node node) {
    if (node instanceof Node.OpenBlock block) {
      return block.body();
    } else if (node instanceof Node.Function function) {
      return function.body();
    } else if (node instanceof Node.ScopeLiteral literal) {
      return literal.body();
    } else if (node instanceof Node.For loop) {
      return loop.body();
    } else if (node instanceof Node.While loop) {
      return loop.body();
    } else if (node instanceof Node.With with) {
      return with.body();
    } else if (node instanceof Node.Extend extend) {
      return extend.body();
    } else if (node instanceof Node.Do block) {
      return block.body();
    }
    return node instanceof Node.Await await ? await.body() : null;
  }

  /** Sorts a pattern's parts into the names that it binds and the expressions that it holds. */
  private static void take(@Nullable Pattern pattern, List<String> names, List<Node> operands) {
    if (pattern instanceof Pattern.Variable variable) {
      names.add(variable.name());
    } else if (pattern instanceof Pattern.Place place) {
      operands.add(place.place());
    } else if (pattern instanceof Pattern.Items items) {
      for (Pattern.Item item : items.items()) {
        take(item.pattern(), names, operands);
        add(operands, item.fallback());
      }
    } else if (pattern instanceof Pattern.Fields fields) {
      for (Pattern.Field field : fields.fields()) {
        take(field.pattern(), names, operands);
        add(operands, field.fallback());
      }
    }
  }

  private static <T> void add(List<T> all, @Nullable T part) {
    if (part != null) {
      all.add(part);
    }
  }

  private static <T> void add(List<T> all, @Nullable T first, @Nullable T second) {
    add(all, first);
    add(all, second);
  }
}
