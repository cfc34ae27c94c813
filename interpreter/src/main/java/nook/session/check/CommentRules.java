package nook.session.check;

import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import nook.runtime.text.Strings;
import nook.runtime.value.Block;
import nook.syntax.Lexer;
import nook.syntax.Node;
import nook.syntax.Operator;
import nook.syntax.Source;
import nook.syntax.Span;
import nook.syntax.SyntaxError;
import nook.syntax.Token;
import nook.syntax.TokenKind;
import nook.syntax.Trees;
import nook.syntax.parse.Parser;
import org.jspecify.annotations.Nullable;

/**
 * Tells the {@code //} that was meant to divide from the many that are comments.
 *
 * <p>It divides if a value that may be a number stands before it, it is spaced as an operator is,
 * and all that follows is arithmetic on numbers and known names which does not state the result.
 */
final class CommentRules {
  private static final int LONGEST_DIVISOR = 120;
  private static final String GIVE_NUMBERS = "len sum abs int floor ceil round min max count div";

  private final Outline outline;
  private final Site site;

  private CommentRules(Outline outline, Site site) {
    this.outline = outline;
    this.site = site;
  }

  static void check(Source source, Outline outline, Findings found) {
    String text = source.text();
    List<Token> tokens = text.contains("//") ? Lexer.tokens(text) : List.of();
    Map<Integer, Site> byEnd = null;
    for (int i = 1; i < tokens.size(); i++) {
      Token comment = tokens.get(i);
      Token before = tokens.get(i - 1);
      if (comment.mayDivide(before, text) && comment.end - comment.start <= LONGEST_DIVISOR) {
        byEnd = byEnd == null ? valuesByEnd(outline) : byEnd;
        Site left = byEnd.get(before.end);
        if (left != null) {
          Span place = new Span(source, comment.start, comment.end);
          new CommentRules(outline, left).check(place, found);
        }
      }
    }
  }

  /** The outermost expression that ends at each place. */
  private static Map<Integer, Site> valuesByEnd(Outline outline) {
    Map<Integer, Site> byEnd = new HashMap<>();
    for (Site site : outline.sites) {
      if (!(site.node instanceof Node.Assign
          || site.node instanceof Node.Update
          || site.node instanceof Node.ExportAssign
          || site.node instanceof Node.ExportDefault
          || site.node instanceof Node.Return)) {
        byEnd.putIfAbsent(site.node.span().end(), site);
      }
    }
    return byEnd;
  }

  private void check(Span comment, Findings found) {
    boolean updates = comment.text().startsWith("//=");
    Node right = arithmetic(comment.text().substring(updates ? 3 : 2));
    if (right == null) {
      return;
    } else if (updates) {
      if (site.fate != Site.Fate.USED && isPlace(site.node)) {
        found.add(
            comment,
            "`//` starts a comment, so `%1$s` stays as it is. Write `%1$s := div(%1$s, %2$s)`.",
            Findings.code(site.node, "n"),
            Findings.code(right, "2"));
      }
      return;
    }
    Node dividend = site.node;
    while (true) {
      if (dividend instanceof Node.Binary binary && isLoose(binary.operator())) {
        dividend = binary.right();
      } else if (dividend instanceof Node.Range range && range.to() != null) {
        dividend = range.to();
      } else {
        break;
      }
    }
    Node divisor = right;
    while (divisor instanceof Node.Binary binary && binary.operator() != Operator.POWER) {
      divisor = binary.left();
    }
    // Comments are often set off by several spaces. But brackets around a whole value have no
    // other reason than the operator that follows.
    boolean spaced = comment.start() - site.node.span().end() <= 1;
    if ((spaced || site.node instanceof Node.Group || isAssignedToItself())
        && divides(dividend, divisor)
        && !statesResult(right)) {
      found.add(
          comment,
          "`//` starts a comment, so nothing is divided. To divide and round down, write"
              + " `div(%s, %s)`.",
          Findings.code(Trees.bare(dividend), "a"),
          Findings.code(Trees.bare(divisor), "b"));
    }
  }

  private boolean isAssignedToItself() {
    return site.node instanceof Node.Name name
        && site.around() instanceof Node.Assign assign
        && (site.owner == null || !(site.owner.node instanceof Node.ScopeLiteral))
        && Trees.names(assign.target()).contains(name.name());
  }

  /** Whether a name is a variable, or may be a column of the subject of an open block. */
  private boolean isKnown(String name) {
    Site block = site.block();
    return outline.isVariable(site, name)
        || (block != null && block.node instanceof Node.OpenBlock && outline.bindsSomewhere(name));
  }

  private static boolean isPlace(Node node) {
    return node instanceof Node.Name || node instanceof Node.Member || node instanceof Node.Index;
  }

  private static boolean isLoose(Operator operator) {
    return operator.compareTo(Operator.MULTIPLY) < 0 || operator.compareTo(Operator.POWER) > 0;
  }

  /** A comment's text as an expression, if it starts with one that holds only known names. */
  private @Nullable Node arithmetic(String comment) {
    int end = 0;
    TokenKind last = TokenKind.END;
    for (Token token : Lexer.tokens(comment)) {
      TokenKind kind = token.kind;
      if (kind == TokenKind.END
          || kind == TokenKind.SEMICOLON
          || kind == TokenKind.COMMENT
          || comment.startsWith("# ", token.start)
          || comment.substring(token.start).strip().equals(",")) {
        break;
      } else if (kind == TokenKind.NAME && last != TokenKind.DOT) {
        String name = token.text(comment);
        boolean called = comment.startsWith("(", token.end);
        if (!isKnown(name) && !(called && Findings.isAmong(name, GIVE_NUMBERS))) {
          return null;
        }
      } else if (kind == TokenKind.MINUS && last == TokenKind.NUMBER && token.start == end) {
        return null; // A span of values, as in 1-5.
      }
      last = kind;
      end = token.end;
    }
    try {
      List<Node> statements = Parser.parse(new Source("", comment.substring(0, end))).statements();
      return statements.size() == 1 ? statements.get(0) : null;
    } catch (SyntaxError prose) {
      return null;
    }
  }

  private boolean divides(Node dividend, Node divisor) {
    if (!mayBeNumber(dividend) || !mayBeNumber(divisor)) {
      return false;
    } else if (divisor instanceof Node.Name name
        && site.around() instanceof Node.Assign assign
        && Trees.names(assign.target()).contains(name.name())) {
      return false;
    }
    boolean whole = dividend == site.node;
    if (whole && site.fate == Site.Fate.DROPPED) {
      return false;
    }
    if (!(Trees.constant(divisor) instanceof Number number)) {
      return !(dividend instanceof Node.Call) || givesNumber(dividend) || isKept();
    }
    boolean plain = dividend instanceof Node.Name || dividend instanceof Node.Group;
    if (number.doubleValue() <= 1 || (number instanceof Double && !plain)) {
      return false;
    } else if (Trees.constant(dividend) instanceof Number first) {
      double ratio = first.doubleValue() / number.doubleValue();
      return !whole || ratio > (number.doubleValue() < 100 ? 1 : 2); // Else an earlier setting.
    } else if (dividend instanceof Node.Call call && !givesNumber(call)) {
      // After such a call, a number is more often its result, unless it is a usual divisor.
      List<Node> arguments = Trees.positional(call);
      return isKept()
          && Findings.isAmong(number.toString(), "2 10 60 100 1000")
          && !arguments.isEmpty()
          && !(arguments.get(0) instanceof Node.Constant);
    }
    // A variable that ends a cell is often followed by what it showed.
    return site.fate != Site.Fate.LOOKED_AT
        || !isPlace(site.node)
        || number.equals(2L)
        || !Double.isNaN(valueOf(site.node, 0));
  }

  private boolean isKept() {
    return site.fate == Site.Fate.USED || site.around() instanceof Node.Return;
  }

  private boolean givesNumber(Node node) {
    return Findings.isAmong(outline.called(site, node), GIVE_NUMBERS);
  }

  private boolean mayBeNumber(Node written) {
    Node node = outline.meaning(site, written);
    if (node instanceof Node.Constant constant) {
      return constant.value() instanceof Number;
    } else if (node instanceof Node.Binary binary) {
      return !binary.operator().compares();
    } else if (node instanceof Node.Call call) {
      String function = outline.called(site, call);
      return givesNumber(call)
          || Findings.isAmong(function, "sqrt float mean median get head last pop now timeBetween")
          || !(outline.earlier.root.library(function) instanceof Block);
    }
    return isPlace(node)
        || node instanceof Node.Negate
        || node instanceof Node.This
        || node instanceof Node.If;
  }

  private boolean statesResult(Node comment) {
    // Two names that happen to hold one value are still a division.
    if (site.node instanceof Node.Name && comment instanceof Node.Name) {
      return false;
    }
    return valueOf(site.node, 0) == valueOf(comment, 0);
  }

  /** The number that the text alone shows an expression to be, or else NaN. */
  private double valueOf(Node written, int depth) {
    Node node = outline.meaning(site, written);
    if (depth > 8) {
      return Double.NaN;
    } else if (Trees.constant(node) instanceof Number number) {
      return number.doubleValue();
    } else if (node instanceof Node.Negate negate) {
      return -valueOf(negate.operand(), depth + 1);
    } else if (node instanceof Node.Binary binary) {
      double a = valueOf(binary.left(), depth + 1);
      double b = valueOf(binary.right(), depth + 1);
      return switch (binary.operator()) {
        case ADD -> a + b;
        case SUBTRACT -> a - b;
        case MULTIPLY -> a * b;
        case DIVIDE -> a / b;
        case MODULO -> a - b * Math.floor(a / b);
        case POWER -> Math.pow(a, b);
        default -> Double.NaN;
      };
    } else if (node instanceof Node.Index index
        && outline.meaning(site, index.target()) instanceof Node.ListLiteral list
        && Trees.constant(index.index()) instanceof Long at
        && at < list.items().size()) {
      return valueOf(list.items().get(at.intValue()), depth + 1);
    } else if (node instanceof Node.Member member
        && outline.meaning(site, member.target()) instanceof Node.ScopeLiteral literal) {
      for (Node statement : literal.body().statements()) {
        if (statement instanceof Node.Assign assign
            && Trees.names(assign.target()).equals(List.of(member.name()))) {
          return valueOf(assign.value(), depth + 1);
        }
      }
    }
    return node instanceof Node.Call call ? resultOf(call, depth + 1) : Double.NaN;
  }

  private double resultOf(Node.Call call, int depth) {
    String function = outline.called(site, call);
    List<Node> items = Trees.positional(call);
    if (items.size() == 1) {
      Node only = outline.meaning(site, items.get(0));
      if (function.equals("len") && Trees.constant(only) instanceof String text) {
        return Strings.length(text);
      } else if (only instanceof Node.ListLiteral list) {
        items = list.items();
      } else if (only instanceof Node.Range range && range.to() != null) {
        double from = valueOf(range.from(), depth);
        double count = valueOf(range.to(), depth) - from + (range.inclusive() ? 1 : 0);
        return function.equals("len") ? count : count * (2 * from + count - 1) / 2;
      } else if (function.equals("len")) {
        return Double.NaN;
      }
    }
    DoubleSummaryStatistics values = new DoubleSummaryStatistics();
    for (Node item : items.subList(0, Math.min(items.size(), 16))) {
      values.accept(valueOf(item, depth + 2));
    }
    return switch (function) {
      case "len" -> items.size();
      case "sum" -> values.getSum();
      case "min" -> values.getMin();
      case "max" -> values.getMax();
      case "abs" -> Math.abs(values.getSum());
      case "int", "floor" -> Math.floor(values.getSum());
      case "ceil" -> Math.ceil(values.getSum());
      case "round" -> Math.floor(values.getSum() + 0.5);
      case "div" -> Math.floor(values.getMax() / values.getMin());
      default -> Double.NaN;
    };
  }
}
