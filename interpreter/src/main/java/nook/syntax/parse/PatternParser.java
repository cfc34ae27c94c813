package nook.syntax.parse;

import java.util.ArrayList;
import java.util.List;
import nook.syntax.Node;
import nook.syntax.Pattern;
import nook.syntax.Span;
import nook.syntax.SyntaxError;
import nook.syntax.Token;
import nook.syntax.TokenKind;
import org.jspecify.annotations.Nullable;

/**
 * Parses patterns. Where {@code places} is true (left of {@code =} and in {@code defer}), a dot or
 * an index may stand for a name.
 */
final class PatternParser {
  private PatternParser() {}

  // pattern = name | "_" | place | "[" items "]" | "{" fields "}"
  static Pattern pattern(TokenCursor in, boolean places) {
    if (in.at(TokenKind.OPEN_BRACKET)) {
      return items(in, places);
    } else if (in.at(TokenKind.OPEN_BRACE)) {
      return fields(in, places);
    } else if (places && atPlace(in)) {
      Node place = OperandParser.operand(in);
      if (!isPlace(place)) {
        throw ParseErrors.notAssignable(place, TokenKind.ASSIGN);
      }
      return new Pattern.Place(place.span(), place);
    }
    Span span = in.span(in.next);
    String name = name(in, in.rules.inParameters() ? "a parameter" : "a variable");
    return name.equals("_") ? new Pattern.Skip(span) : new Pattern.Variable(span, name, false);
  }

  /** Takes a name that is being given to something. */
  static String name(TokenCursor in, String bearer) {
    if (in.next.kind.isReserved()) {
      throw ParseErrors.reservedName(in, bearer);
    } else if (!in.at(TokenKind.NAME)) {
      throw in.expected(
          "a name", "A name starts with a letter or `_`, and has no quotes around it.");
    }
    return in.text(in.take());
  }

  private static boolean atPlace(TokenCursor in) {
    TokenKind after = in.peek(1).kind;
    return (in.at(TokenKind.NAME) || in.at(TokenKind.THIS) || in.at(TokenKind.SELF))
        && (after == TokenKind.DOT
            || after == TokenKind.OPTIONAL_DOT
            || after == TokenKind.OPEN_BRACKET
            || after == TokenKind.OPEN_PAREN);
  }

  /** Whether a node is a dot or an index that can be assigned to. */
  static boolean isPlace(Node node) {
    return (node instanceof Node.Member || node instanceof Node.Index) && !isOptional(node);
  }

  /** Whether a {@code ?.} stands in the chain that a node ends. */
  static boolean isOptional(Node node) {
    Node link = node;
    while (true) {
      if (link instanceof Node.Member member) {
        if (member.optional()) {
          return true;
        }
        link = member.target();
      } else if (link instanceof Node.Index index) {
        link = index.target();
      } else if (link instanceof Node.Call call) {
        link = call.callee();
      } else {
        return false;
      }
    }
  }

  // items = [item {"," item} [","]], between the brackets or parentheses that are next
  static Pattern.Items items(TokenCursor in, boolean places) {
    Token first = in.openBracket();
    List<Pattern.Item> items = new ArrayList<>();
    boolean splatted = false;
    while (!in.at(first.kind.closer())) {
      Token start = in.next;
      Pattern.Item item = item(in, places);
      if (item.splat() && splatted) {
        throw new SyntaxError(
            in.since(start),
            "this is a second `...` in one list, so the items could be shared out in many ways",
            "Keep one `...`, and give each of the other items a name of its own.");
      }
      splatted |= item.splat();
      items.add(item);
      if (!in.take(TokenKind.COMMA)) {
        break;
      }
    }
    in.closeBracket();
    return new Pattern.Items(in.since(first), items);
  }

  // item = pattern ["=" expression] | [name | place] "..."
  private static Pattern.Item item(TokenCursor in, boolean places) {
    if (in.at(TokenKind.ELLIPSIS)) {
      return new Pattern.Item(new Pattern.Skip(in.span(in.take())), null, true);
    }
    Pattern pattern = pattern(in, places);
    if (!in.at(TokenKind.ELLIPSIS)) {
      return new Pattern.Item(pattern, fallback(in), false);
    }
    if (pattern instanceof Pattern.Items || pattern instanceof Pattern.Fields) {
      throw in.error(
          in.next,
          "`...` cannot follow a pattern",
          "Gather the items under a name, as in `rest...`, and take that list apart afterwards.");
    }
    in.take();
    if (in.at(TokenKind.ASSIGN)) {
      throw in.error(
          in.next,
          "a name with `...` cannot have a default",
          "Remove the default: with nothing to gather, the name gets `[]`.");
    }
    return new Pattern.Item(pattern, null, true);
  }

  private static @Nullable Node fallback(TokenCursor in) {
    return in.take(TokenKind.ASSIGN) ? ExpressionParser.expression(in) : null;
  }

  // fields = {field ("," | newline)}
  private static Pattern fields(TokenCursor in, boolean places) {
    Token first = in.openBracket();
    List<Pattern.Field> fields = new ArrayList<>();
    while (!in.at(TokenKind.CLOSE_BRACE)) {
      fields.add(field(in, places));
      if (!in.take(TokenKind.COMMA) && !in.take(TokenKind.SEMICOLON) && !in.next.startsLine) {
        break;
      }
    }
    in.closeBracket();
    return new Pattern.Fields(in.since(first), fields);
  }

  // field = (name | (word | STRING) ":" pattern) ["=" expression]
  private static Pattern.Field field(TokenCursor in, boolean places) {
    Token first = in.next;
    String name;
    Pattern pattern;
    if (in.at(TokenKind.STRING) || (first.kind.isWord() && in.peek(1).kind == TokenKind.COLON)) {
      name = in.at(TokenKind.STRING) ? StringLiteral.plain(in) : in.text(in.take());
      if (!in.take(TokenKind.COLON)) {
        throw in.expected("`:`", "Say which variable gets it: `{ \"unit price\": price }`.");
      }
      pattern = pattern(in, places);
    } else {
      name = name(in, "a variable");
      pattern = new Pattern.Variable(in.span(first), name, false);
    }
    Node fallback = fallback(in);
    return new Pattern.Field(in.since(first), name, pattern, fallback);
  }

  /** The variables that a pattern binds, in order, as a new list. */
  static List<Pattern.Variable> variables(Pattern pattern) {
    List<Pattern.Variable> found = new ArrayList<>();
    collect(pattern, found);
    return found;
  }

  private static void collect(Pattern pattern, List<Pattern.Variable> found) {
    if (pattern instanceof Pattern.Variable variable) {
      found.add(variable);
    } else if (pattern instanceof Pattern.Items items) {
      for (Pattern.Item item : items.items()) {
        collect(item.pattern(), found);
      }
    } else if (pattern instanceof Pattern.Fields fields) {
      for (Pattern.Field field : fields.fields()) {
        collect(field.pattern(), found);
      }
    }
  }
}
