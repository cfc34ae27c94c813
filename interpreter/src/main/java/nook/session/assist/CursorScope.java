package nook.session.assist;

import static nook.runtime.value.Marker.ABSENT;

import java.util.ArrayList;
import java.util.List;
import nook.library.define.LazyTable;
import nook.runtime.collection.NookList;
import nook.runtime.scope.Root;
import nook.runtime.scope.Scope;
import nook.runtime.scope.Shape;
import nook.runtime.value.Block;
import nook.runtime.value.Value;
import nook.session.assist.Prefix.Level;
import nook.session.assist.TokenTree.Sort;
import org.jspecify.annotations.Nullable;

/** What the names at a cursor stand for, as far as that is known without running anything. */
final class CursorScope {
  /** Only so many of the innermost brackets are looked at, which keeps deep code quick. */
  private static final int DEEPEST = 100;

  private static final int LONGEST_INDEX = 18;

  /**
   * A scope whose names can be written bare.
   *
   * @param entered whether by {@code with}, which reaches private names too
   */
  record Opened(Scope scope, boolean entered) {}

  final Root root;

  /** The innermost first. The root is not among them. */
  final List<Opened> opened = new ArrayList<>();

  private final List<Level> levels;

  CursorScope(Root root, Prefix prefix) {
    this.root = root;
    levels = prefix.levels;
    for (int depth = outermost(); depth < levels.size(); depth++) {
      open(depth);
    }
  }

  private int outermost() {
    return Math.max(1, levels.size() - DEEPEST);
  }

  private void open(int depth) {
    List<TokenTree> before = before(depth);
    String bracket = levels.get(depth).bracket();
    if (bracket.equals("{")) {
      TokenTree keyword = TokenTree.at(before, chainStart(before, before.size()) - 1);
      if ((keyword.is("with") || keyword.is("extend")) && target(depth) instanceof Scope scope) {
        opened.add(0, new Opened(scope, keyword.is("with")));
      }
    } else if (bracket.equals("#{")) {
      Scope subject = row(depth - 1);
      if (subject != null) {
        opened.add(0, new Opened(subject, false));
      }
    }
  }

  /** The pieces that lead up to the bracket of a level. */
  private List<TokenTree> before(int depth) {
    return depth > 0 ? levels.get(depth - 1).pieces() : List.of();
  }

  /** The value that is written just before the bracket of a level, or absent. */
  @Nullable Object target(int depth) {
    return valueOf(before(depth), before(depth).size());
  }

  /** What the level gives arguments to, by {@code f(…)} or {@code f with {…}}, or absent. */
  @Nullable Object callee(int depth) {
    Object value = valueOf(before(depth), calleeEnd(depth));
    return value instanceof Value.Callable callable ? callable.block() : value;
  }

  /** Where the callee of a level ends among the pieces before it; 0 if it is no call. */
  int calleeEnd(int depth) {
    int end = before(depth).size();
    String bracket = levels.get(depth).bracket();
    if (bracket.equals("{") && TokenTree.at(before(depth), end - 1).is("with")) {
      return end - 1;
    }
    return bracket.equals("(") ? end : 0;
  }

  /** The depth of the innermost call whose callee is known; 0 if there is none. */
  int innermostCall() {
    for (int depth = levels.size() - 1; depth >= outermost(); depth--) {
      if (callee(depth) instanceof Block) {
        return depth;
      }
    }
    return 0;
  }

  /** The first row of the table that the call of a level works on: piped, or its first argument. */
  @Nullable Scope row(int depth) {
    if (!levels.get(depth).bracket().equals("(")) {
      return null;
    }
    List<TokenTree> pieces = before(depth);
    int end = chainStart(pieces, pieces.size()) - 1;
    Object source = ABSENT;
    if (!TokenTree.at(pieces, end).is("|")) {
      List<TokenTree> arguments = levels.get(depth).pieces();
      int comma = 0;
      while (comma < arguments.size() && !arguments.get(comma).is(",")) {
        comma++;
      }
      source = valueOf(arguments, comma);
    }
    // Most steps of a pipe keep the columns, so its source is the best guess.
    while (TokenTree.at(pieces, end).is("|")) {
      source = valueOf(pieces, end);
      end = chainStart(pieces, TokenTree.at(pieces, end - 1).isGroup("(") ? end - 1 : end) - 1;
    }
    if (source instanceof LazyTable query) {
      return new Scope(Shape.of(query.columns()), new Object[query.columns().size()], null);
    }
    return source instanceof NookList rows && rows.size() > 0 && rows.get(0) instanceof Scope row
        ? row
        : null;
  }

  /** Where the name, dots and indexes that end before {@code end} start; {@code end} if none do. */
  static int chainStart(List<TokenTree> pieces, int end) {
    int index = end - 1;
    while (true) {
      TokenTree piece = TokenTree.at(pieces, index);
      if (piece.isGroup("[")) {
        index--;
      } else if (!piece.isWord()) {
        return end;
      } else if (TokenTree.at(pieces, index - 1).isDot()) {
        index -= 2;
      } else {
        return index;
      }
    }
  }

  /** The value of the chain that ends before {@code end}, or absent. */
  @Nullable Object valueOf(List<TokenTree> pieces, int end) {
    int start = chainStart(pieces, end);
    Object value = start == end ? ABSENT : bare(pieces.get(start).text());
    for (int i = start + 1; i < end; i++) {
      TokenTree step = pieces.get(i);
      if (step.isWord()) {
        value = member(value, step.text());
      } else if (!step.isDot()) {
        value = index(value, step.inside());
      }
    }
    return value;
  }

  private static @Nullable Object member(@Nullable Object value, String name) {
    if (value instanceof Scope scope) {
      return inherited(scope, name, true);
    }
    return value instanceof Value other ? other.member(name) : ABSENT;
  }

  /** The value of a bare name, or absent. */
  @Nullable Object bare(String name) {
    if (name.equals("this") || name.equals("self")) {
      return opened.isEmpty() ? root : opened.get(0).scope();
    }
    for (Opened around : opened) {
      Scope scope = around.scope();
      Object found =
          around.entered() && scope.holds(name, true)
              ? peek(scope, name)
              : inherited(scope, name, false);
      if (found != ABSENT) {
        return found;
      }
    }
    return root.holds(name, true) ? root.peek(name) : root.library(name);
  }

  private static @Nullable Object inherited(Scope heir, String name, boolean fromRoot) {
    for (Scope scope = heir; scope != null; scope = scope.parent) {
      if (scope.has(name) && (fromRoot || scope == heir || !(scope instanceof Root))) {
        return peek(scope, name);
      }
    }
    return ABSENT;
  }

  /** The value of an own name, by a read that does not count as a cell's. */
  static @Nullable Object peek(Scope scope, String name) {
    return scope instanceof Root top ? top.peek(name) : scope.own(name, true);
  }

  private @Nullable Object index(@Nullable Object value, List<TokenTree> inside) {
    boolean negative = TokenTree.at(inside, 0).is("-");
    Object key =
        inside.size() == (negative ? 2 : 1) ? constant(inside.get(inside.size() - 1)) : ABSENT;
    if (value instanceof Scope scope && key instanceof String name && scope.has(name)) {
      return peek(scope, name);
    }
    if (value instanceof NookList list && key instanceof Long number) {
      long signed = negative ? -number : number;
      long index = signed < 0 ? signed + list.size() : signed;
      return index >= 0 && index < list.size() ? list.get(index) : ABSENT;
    }
    return ABSENT;
  }

  private @Nullable Object constant(TokenTree piece) {
    String text = piece.text();
    if (piece.sort() == Sort.NUMBER) {
      boolean plain = text.length() <= LONGEST_INDEX && text.chars().allMatch(Character::isDigit);
      return plain ? Long.valueOf(text) : ABSENT;
    }
    if (piece.sort() == Sort.STRING) {
      return text;
    }
    return piece.isWord() ? bare(text) : ABSENT;
  }
}
