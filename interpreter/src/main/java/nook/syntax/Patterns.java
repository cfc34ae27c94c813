package nook.syntax;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Parses patterns. Where {@code places} is true (left of {@code =} and in {@code defer}), a dot or
 * an index may stand for a name.
 */
final class Patterns {
  private Patterns() {}

  // pattern = name | "_" | place | "[" items "]" | "{" fields "}"
  static Pattern pattern(Cursor in, boolean places) {
    if (in.at(Kind.OPEN_BRACKET)) {
      return items(in, places);
    } else if (in.at(Kind.OPEN_BRACE)) {
      return fields(in, places);
    } else if (places && atPlace(in)) {
      Node place = Operands.operand(in);
      if (!isPlace(place)) {
        throw Slips.notAssignable(place, Kind.ASSIGN);
      }
      return new Pattern.Place(place.span(), place);
    }
    Span span = in.span(in.next);
    String name = name(in, in.rules.inParameters() ? "a parameter" : "a variable");
    return name.equals("_") ? new Pattern.Skip(span) : new Pattern.Variable(span, name, false);
  }

  /** Takes a name that is being given to something. */
  static String name(Cursor in, String bearer) {
    if (in.next.kind.isReserved()) {
      throw Slips.reservedName(in, bearer);
    } else if (!in.at(Kind.NAME)) {
      throw in.expected(
          "a name", "A name starts with a letter or `_`, and has no quotes around it.");
    }
    return in.text(in.take());
  }

  private static boolean atPlace(Cursor in) {
    Kind after = in.peek(1).kind;
    return (in.at(Kind.NAME) || in.at(Kind.THIS) || in.at(Kind.SELF))
        && (after == Kind.DOT
            || after == Kind.OPTIONAL_DOT
            || after == Kind.OPEN_BRACKET
            || after == Kind.OPEN_PAREN);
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
  static Pattern.Items items(Cursor in, boolean places) {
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
      if (!in.take(Kind.COMMA)) {
        break;
      }
    }
    in.closeBracket();
    return new Pattern.Items(in.since(first), items);
  }

  // item = pattern ["=" expression] | [name | place] "..."
  private static Pattern.Item item(Cursor in, boolean places) {
    if (in.at(Kind.ELLIPSIS)) {
      return new Pattern.Item(new Pattern.Skip(in.span(in.take())), null, true);
    }
    Pattern pattern = pattern(in, places);
    if (!in.at(Kind.ELLIPSIS)) {
      return new Pattern.Item(pattern, fallback(in), false);
    }
    if (pattern instanceof Pattern.Items || pattern instanceof Pattern.Fields) {
      throw in.error(
          in.next,
          "`...` cannot follow a pattern",
          "Gather the items under a name, as in `rest...`, and take that list apart afterwards.");
    }
    in.take();
    if (in.at(Kind.ASSIGN)) {
      throw in.error(
          in.next,
          "a name with `...` cannot have a default",
          "Remove the default: with nothing to gather, the name gets `[]`.");
    }
    return new Pattern.Item(pattern, null, true);
  }

  private static @Nullable Node fallback(Cursor in) {
    return in.take(Kind.ASSIGN) ? Expressions.expression(in) : null;
  }

  // fields = {field ("," | newline)}
  private static Pattern fields(Cursor in, boolean places) {
    Token first = in.openBracket();
    List<Pattern.Field> fields = new ArrayList<>();
    while (!in.at(Kind.CLOSE_BRACE)) {
      fields.add(field(in, places));
      if (!in.take(Kind.COMMA) && !in.take(Kind.SEMICOLON) && !in.next.startsLine) {
        break;
      }
    }
    in.closeBracket();
    return new Pattern.Fields(in.since(first), fields);
  }

  // field = (name | (word | STRING) ":" pattern) ["=" expression]
  private static Pattern.Field field(Cursor in, boolean places) {
    Token first = in.next;
    String name;
    Pattern pattern;
    if (in.at(Kind.STRING) || (first.kind.isWord() && in.peek(1).kind == Kind.COLON)) {
      name = in.at(Kind.STRING) ? StringText.plain(in) : in.text(in.take());
      if (!in.take(Kind.COLON)) {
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
