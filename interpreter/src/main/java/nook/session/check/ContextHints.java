package nook.session.check;

import java.util.List;
import java.util.Objects;
import nook.runtime.error.ForeignNames;
import nook.runtime.error.NookError;
import nook.runtime.value.Block;
import nook.syntax.Node;
import nook.syntax.Operator;
import nook.syntax.Trees;
import org.jspecify.annotations.Nullable;

/** Hints for a failed call, name or index, from how it is written. */
final class ContextHints {
  private static final String FILE_TYPES =
      "csv tsv json txt xlsx parquet yaml yml toml png nook md";

  private final NookError error;
  private final Outline outline;
  private final Site site;

  ContextHints(NookError error, Outline outline, Site site) {
    this.error = error;
    this.outline = outline;
    this.site = site;
  }

  @Nullable String hint() {
    String hint = null;
    if (site.node instanceof Node.Name name && says("is not defined")) {
      hint = forName(name.name());
    } else if (site.node instanceof Node.Call call) {
      hint = forCall(call);
    } else if (site.node instanceof Node.Member member
        && member.target() instanceof Node.Name module
        && !outline.isVariable(site, module.name())
        && says("a block has no names")) {
      hint = ForeignNames.inModule(module.name(), member.name(), outline.earlier.root);
    } else if (site.node instanceof Node.Index index) {
      return forIndex(index);
    } else if (Trees.constant(site.node) instanceof Number
        && site.around() instanceof Node.Binary either
        && either.operator() == Operator.OR
        && either.left() instanceof Node.Binary first
        && first.operator() == Operator.EQUAL) {
      hint =
          "Each side of `or` is a whole condition. For one of several, write `%s in [%s, %s]`."
              .formatted(
                  Findings.code(first.left(), "x"),
                  Findings.code(first.right(), "a"),
                  Findings.code(site.node, "b"));
    }
    return hint == null && says("a block") && !says("needs a block") ? forLibraryName() : hint;
  }

  private boolean says(String words) {
    return error.sentence().contains(words);
  }

  private @Nullable String forName(String name) {
    String old = String.valueOf(error.hint());
    if (site.around() instanceof Node.Member member) {
      Site whole = Objects.requireNonNull(site.parent);
      String path = Findings.code(member, "data.csv");
      boolean isPath =
          Findings.isAmong(member.name(), FILE_TYPES)
              && whole.around() instanceof Node.Call call
              && call.callee() != member;
      return isPath
          ? "A file's name is text, so put it in quotes: `\"" + path + "\"`."
          : ForeignNames.inModule(name, member.name(), outline.earlier.root);
    } else if (site.around() instanceof Node.Call call && call.callee() == site.node) {
      return isUsersOwn(old) ? null : ForeignNames.called(name);
    }
    Site block = site.block();
    if (block != null
        && block.node instanceof Node.OpenBlock
        && block.around() instanceof Node.Call
        && old.startsWith("Assign it first")) {
      return "Inside `#{ … }`, the argument is `this`. To name it, write `function(%s) { … }`."
          .formatted(name);
    }
    return null;
  }

  /** Whether a hint offers one of the user's own names, which is likelier than a habit. */
  private boolean isUsersOwn(String hint) {
    return hint.startsWith("Did you mean `")
        && outline.isVariable(site, hint.substring(hint.indexOf('`') + 1, hint.lastIndexOf('`')));
  }

  /** An operand that is a function only because nothing else has its name. */
  private @Nullable String forLibraryName() {
    List<Node> operands =
        site.node instanceof Node.Call call ? Trees.positional(call) : Trees.operands(site.node);
    if (!operands.isEmpty() && site.node instanceof Node.Call) {
      operands = operands.subList(0, operands.size() == 1 ? 1 : 0);
    }
    Site block = site.block();
    for (Node operand : site.node instanceof Node.Name ? List.of(site.node) : operands) {
      if (operand instanceof Node.Name name
          && !outline.isVariable(site, name.name())
          && outline.earlier.root.library(name.name()) instanceof Block) {
        String advice =
            block != null && block.node instanceof Node.OpenBlock
                ? "This block's argument has no `%1$s`, so that is the library's function. Where"
                    + " it may be missing, write `this?.%1$s ?? 0`."
                : "`%1$s` is the library's function, since no variable has that name. Assign"
                    + " `%1$s = …` first, or call it: `%1$s(…)`.";
        return advice.formatted(name.name());
      }
    }
    return null;
  }

  private @Nullable String forCall(Node.Call call) {
    String function = outline.called(site, call);
    List<Node> arguments = Trees.positional(call);
    String first = arguments.isEmpty() ? "xs" : Findings.code(arguments.get(0), "xs");
    String second = arguments.size() < 2 ? "x" : Findings.code(arguments.get(1), "x");
    for (Node.Argument argument : call.arguments()) {
      if (argument.name() != null && says("has no parameter `" + argument.name() + "`")) {
        return forArgument(function, argument.name(), first, Findings.code(argument.value(), "f"));
      }
    }
    boolean tooMany = says(" takes ");
    boolean ofText = says("needs a list for `xs`, but got the string") && arguments.size() == 2;
    String hint =
        switch (function) {
          case "std" ->
              "`std` holds the library. For a standard deviation, write `stdev(%s)`."
                  .formatted(first);
          case "set" ->
              says("needs a value") && arguments.size() < 2
                  ? "`set` assigns a name in a scope. To make a set, write `setOf(%s)`."
                      .formatted(arguments.isEmpty() ? "" : first)
                  : null;
          case "pop" ->
              tooMany
                  ? "`pop` takes out the last item. For another, write `remove(%s, %s)`."
                      .formatted(first, second)
                  : null;
          case "sum", "mean", "median", "stdev", "variance" ->
              tooMany ? "Put the values in a list: `%s([a, b, c])`.".formatted(function) : null;
          case "count" ->
              ofText
                  ? "To count a piece of text, write `len(split(%s, %s)) - 1`."
                      .formatted(first, second)
                  : says("needs a block") && says("the integer")
                      ? "To count one value, write `count(%s, #{ this == %s })`."
                          .formatted(first, second)
                      : null;
          case "find" ->
              ofText ? "To search text, write `indexOf(%s, %s)`.".formatted(first, second) : null;
          case "format" ->
              first.contains("{") || first.startsWith("\"%")
                  ? "`format` shapes one value. To put values into text, write `\"${x}\"`."
                  : null;
          default -> null;
        };
    return hint == null && arguments.size() == 1 && says("needs a value for")
        ? forOneArgument(call, arguments.get(0), function.isEmpty())
        : hint;
  }

  private static @Nullable String forArgument(
      String function, String name, String first, String value) {
    return switch (function + " " + name) {
      case "max key", "min key", "sort key", "max by", "min by", "sort by" ->
          "Write `%sBy(%s, %s)`.".formatted(function, first, value);
      case "sort reverse", "sortBy reverse", "sort decreasing", "sortBy decreasing" ->
          "Nook calls this `descending`.";
      case "sort ascending", "sortBy ascending" -> "Write `descending = true`, or leave it out.";
      case "print sep" -> "Join the values first: `print(join([a, b], %s))`.".formatted(value);
      case "print flush" -> "Leave it out: what is printed shows at once.";
      case "print file" -> "`warn` writes to standard error, and `writeText` to a file.";
      default -> null;
    };
  }

  /** A scope or a list that holds all the arguments, given as one. */
  private @Nullable String forOneArgument(Node.Call call, Node argument, boolean usersOwn) {
    Node value = outline.meaning(site, argument);
    if (argument instanceof Node.Name name && Outline.binder(site, name.name()) == null) {
      Node held = EarlierNames.asNode(outline.earlier.root.peek(name.name()), 1);
      value = held == null ? value : held;
    }
    int gap = call.callee().span().end();
    boolean afterWith = call.span().source().text().startsWith(" with ", gap);
    if (value instanceof Node.ListLiteral list) {
      return usersOwn && list.items().size() > 1
          ? "A list is one argument. To give its items one by one, write " + spread(call, argument)
          : null;
    }
    boolean scope = value instanceof Node.ScopeLiteral || value instanceof Node.Extend;
    return (scope && (usersOwn || afterWith)) || (afterWith && value instanceof Node.Name)
        ? toSpread(call, argument)
        : null;
  }

  static String toSpread(Node.Call call, Node scope) {
    return "A scope is one argument. To give its names as arguments, write " + spread(call, scope);
  }

  private static String spread(Node.Call call, Node argument) {
    return "`%s(%s...)`."
        .formatted(Findings.code(call.callee(), "f"), Findings.code(argument, "s"));
  }

  private @Nullable String forIndex(Node.Index index) {
    String list = Findings.code(index.target(), "xs");
    if (says("a list's index")
        && Trees.constant(index.index()) instanceof String column
        && !column.matches("-?\\d+")) {
      return "For a column of a table, write `%s | map(%s)`."
          .formatted(list, Findings.code(index.index(), "name"));
    }
    Site binder = index.index() instanceof Node.Name i ? Outline.binder(site, i.name()) : null;
    if (says("out of range")
        && binder != null
        && binder.node instanceof Node.For loop
        && loop.items() instanceof Node.Range range
        && range.inclusive()
        && outline.called(site, range.to()).equals("len")) {
      return "Indexes start at 0, and `..` includes its end. Write `0..<len(%s)`.".formatted(list);
    }
    return null;
  }
}
