package nook.session.check;

import java.util.List;
import java.util.Locale;
import nook.runtime.error.NookError;
import nook.runtime.error.Spelling;
import nook.syntax.Node;
import nook.syntax.Operator;
import nook.syntax.Pattern;
import nook.syntax.Trees;
import org.jspecify.annotations.Nullable;

/** Tests whose answer is the same whatever the value, and sums with text that was typed in. */
final class ComparisonRules {
  private static final String TAKE_TESTS = "filter count find any all derive";

  private final Outline outline;
  private final Findings found;

  ComparisonRules(Outline outline, Findings found) {
    this.outline = outline;
    this.found = found;
  }

  void check(Site site) {
    if (site.node instanceof Node.Binary binary) {
      checkOperator(site, binary);
    } else if (site.node instanceof Node.Switch choice) {
      for (Node.When when : choice.whens()) {
        for (Node value : when.values()) {
          checkWhen(site, choice.subject(), value);
        }
      }
    } else if (site.node instanceof Node.Try attempt
        && attempt.caught() instanceof Pattern.Variable caught
        && Character.isUpperCase(caught.name().charAt(0))
        && caught.name().endsWith("Error")) {
      found.add(
          caught.span(),
          "This catches every error, and only calls it `%s`. Write `catch e`, and test `e.kind`.",
          caught.name());
    }
  }

  private void checkOperator(Site site, Node.Binary binary) {
    Operator operator = binary.operator();
    if (operator == Operator.EQUAL || operator == Operator.NOT_EQUAL) {
      checkEqual(site, binary.left(), binary.right());
      checkEqual(site, binary.right(), binary.left());
    } else if ((operator == Operator.IN || operator == Operator.NOT_IN)
        && binary.right() instanceof Node.ListLiteral list) {
      checkListed(site, binary.left(), list);
    } else if (operator == Operator.ADD
        && Trees.constant(binary.right()) instanceof Number
        && outline.called(site, outline.meaning(site, binary.left())).equals("input")) {
      found.add(
          binary.span(), "`input` gives text, so this `+` joins. Write `int(input(…))` to add.");
    }
    Site block = site.block();
    if ((operator == Operator.EQUAL || operator == Operator.NOT_EQUAL)
        && Trees.constant(binary.left()) instanceof String
        && binary.right() instanceof Node.Constant
        && block != null
        && Findings.isAmong(outline.called(block, block.around()), TAKE_TESTS)) {
      found.add(
          binary.span(),
          "This compares the text %1$s itself. For the column, write `this[%1$s]`.",
          Findings.code(binary.left(), "\"name\""));
    }
  }

  private void checkListed(Site site, Node sought, Node.ListLiteral list) {
    if (list.items().size() == 1
        && list.items().get(0) instanceof Node.Range range
        && !(sought instanceof Node.ListLiteral || sought instanceof Node.Range)) {
      LoopRules.warnOfWrappedRange(range, found);
    }
    for (Node item : list.items()) {
      checkEqual(site, sought, item);
    }
  }

  private void checkWhen(Site site, Node subject, Node value) {
    Node meant = outline.meaning(site, subject);
    boolean condition = value instanceof Node.Binary binary && binary.operator().compares();
    boolean onTruth =
        Trees.constant(meant) instanceof Boolean
            || (meant instanceof Node.Binary binary && binary.operator().compares());
    if (value instanceof Node.Range && !(meant instanceof Node.ListLiteral)) {
      found.add(
          value.span(),
          "`when` compares with `==`, so no number fits a range. Write `if %s in %s { … }`.",
          Findings.code(subject, "x"),
          Findings.code(value, "1..5"));
    } else if (condition && !onTruth) {
      found.add(
          value.span(),
          "`when` compares `%s` with this condition's true or false. Write `if` and `else if`.",
          Findings.code(subject, "x"));
    }
    checkEqual(site, subject, value);
  }

  private void checkEqual(Site site, Node one, Node other) {
    switch (outline.called(site, outline.meaning(site, one))) {
      case "type" -> checkType(site, other);
      case "indexOf" -> {
        if (other instanceof Node.Negate negate
            && Long.valueOf(1).equals(Trees.constant(negate.operand()))) {
          found.add(
              other.span(), "`indexOf` gives null for a miss, never -1. Compare with `null`.");
        }
      }
      case "input" -> {
        if (Trees.constant(outline.meaning(site, other)) instanceof Number) {
          found.add(
              one.span(),
              "`input` gives text, which never equals a number. Write `int(input(…))`.");
        }
      }
      case "float" -> {
        if (one instanceof Node.Call call && call.span().text().matches("(?i)float\\(.nan.\\)")) {
          found.add(one.span(), "Nothing equals NaN, not even NaN. Write `isNaN(x)`.");
        }
      }
      default -> checkKind(site, one, other);
    }
  }

  private void checkType(Site site, Node other) {
    if (Trees.constant(other) instanceof String name) {
      String meant = typeFor(name.toLowerCase(Locale.ROOT));
      if (meant != null && !meant.equals(name)) {
        found.add(other.span(), "No type is called \"%s\". Write `\"%s\"`.", name, meant);
      }
    } else if (other instanceof Node.Name name && !outline.isVariable(site, name.name())) {
      if (Findings.isAmong(name.name(), "int float str set")) {
        found.add(
            other.span(),
            "`type` gives a name, and `%s` is a function. Write `\"%s\"`.",
            name.name(),
            String.valueOf(typeFor(name.name())));
      }
    } else if (other instanceof Node.Constant constant && constant.value() == null) {
      found.add(other.span(), "`type` gives a name. Write `\"null\"`, or `x == null`.");
    }
  }

  /** Nook's name for a type. Libraries bring more types, so an unknown name may be right. */
  private static @Nullable String typeFor(String name) {
    return switch (name) {
      case "int", "long", "bigint" -> "integer";
      case "number", "numeric", "num" -> "integer\"` or `\"float";
      case "double", "real", "decimal" -> "float";
      case "str", "text", "char", "character", "date", "datetime" -> "string";
      case "bool", "logical" -> "boolean";
      case "array", "tuple", "vector", "range", "data.frame", "dataframe" -> "list";
      case "dict", "dictionary", "object", "record", "hash" -> "scope";
      case "function", "func", "lambda", "closure", "callable" -> "block";
      case "none", "nonetype", "nil", "undefined" -> "null";
      case "null",
          "boolean",
          "integer",
          "float",
          "string",
          "list",
          "scope",
          "block",
          "set",
          "map" ->
          name;
      default -> Spelling.nearest(name, List.of("boolean", "integer", "string"));
    };
  }

  /** The kind of a caught error, against another language's name for it. */
  private void checkKind(Site site, Node one, Node other) {
    if (!(one instanceof Node.Member member
        && member.name().equals("kind")
        && member.target() instanceof Node.Name caught
        && Trees.constant(other) instanceof String kind)) {
      return;
    }
    String meant =
        switch (kind) {
          case "ZeroDivisionError", "OverflowError" -> NookError.ARITHMETIC;
          case "KeyError", "AttributeError", "ReferenceError" -> NookError.NAME;
          case "FileNotFoundError", "OSError" -> NookError.IO;
          default -> null;
        };
    Site binder = Outline.binder(site, caught.name());
    String text = other.span().source().text();
    if (meant != null
        && binder != null
        && binder.node instanceof Node.Try
        && !text.contains("kind = \"" + kind)) {
      found.add(other.span(), "Nook raises no %s. Write `\"%s\"`.", other.span().text(), meant);
    }
  }
}
