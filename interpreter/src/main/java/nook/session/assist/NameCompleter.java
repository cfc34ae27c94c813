package nook.session.assist;

import java.util.ArrayList;
import java.util.List;
import nook.library.Library;
import nook.library.define.Declaration;
import nook.runtime.scope.Root;
import nook.runtime.scope.Scope;
import nook.runtime.text.Repr;
import nook.runtime.value.Block;
import nook.runtime.value.Value;
import nook.runtime.value.Values;
import nook.session.assist.Completion.Kind;
import nook.session.assist.CursorScope.Opened;
import nook.session.assist.Prefix.Level;
import nook.syntax.Words;

/** Completes code: names, keywords, what follows a dot, and named arguments. */
final class NameCompleter {
  private final Prefix prefix;
  private final CursorScope around;
  private final Matches matches;

  /** Those before the word that is being typed. */
  private final List<TokenTree> pieces;

  private NameCompleter(Prefix prefix, CursorScope around, String typed) {
    this.prefix = prefix;
    this.around = around;
    matches = new Matches(typed);
    List<TokenTree> all = prefix.innermost().pieces();
    pieces = typed.isEmpty() ? all : all.subList(0, all.size() - 1);
  }

  static Completion complete(Prefix prefix, CursorScope around, int cursor) {
    List<TokenTree> all = prefix.innermost().pieces();
    TokenTree last = TokenTree.at(all, all.size() - 1);
    boolean touching = last.start() + last.text().length() == cursor;
    if (touching && last.sort() == TokenTree.Sort.NUMBER) {
      return new Completion(cursor, cursor, List.of());
    }
    String typed = touching && last.isWord() ? last.text() : "";
    return new NameCompleter(prefix, around, typed)
        .collect()
        .between(cursor - typed.length(), cursor);
  }

  private Matches collect() {
    if (TokenTree.at(pieces, pieces.size() - 1).isDot()) {
      Object target = around.valueOf(pieces, pieces.size() - 1);
      if (target instanceof Scope scope) {
        addMembers(scope);
      } else if (target instanceof Value value) {
        addMembers(value);
      }
      return matches;
    }
    int depth = prefix.levels.size() - 1;
    if (prefix.innermost().bracket().equals("[")
        && pieces.isEmpty()
        && matches.typed().isEmpty()
        && around.target(depth) instanceof Scope scope) {
      for (String name : scope.names()) {
        matches.add(name, Repr.of(name), Kind.KEY, "");
      }
      return matches;
    }
    if (around.callee(depth) instanceof Block block) {
      addParameters(block);
    }
    addBareNames();
    return matches;
  }

  /** A dot finds the notebook's variables too, but they would bury the scope's own names. */
  private void addMembers(Scope scope) {
    addInherited(scope);
    if (matches.isEmpty() && !matches.typed().isEmpty()) {
      for (Scope base = scope; base != null; base = base.parent) {
        addOwn(base, false, Kind.PROPERTY);
      }
    }
  }

  private void addMembers(Value value) {
    for (String name : value.members()) {
      if (matches.fits(name) && Words.isWord(name)) {
        if (value.isMethod(name) && value.member(name) instanceof Block block) {
          matches.add(name, Kind.FUNCTION, block.signature());
        } else {
          matches.add(name, Kind.PROPERTY, "");
        }
      }
    }
  }

  private void addInherited(Scope heir) {
    Scope scope = heir;
    do {
      addOwn(scope, false, Kind.PROPERTY);
      matches.endGroup();
      scope = scope.parent;
    } while (scope != null && !(scope instanceof Root));
  }

  private void addOwn(Scope scope, boolean privateToo, Kind kind) {
    boolean hidden = privateToo && matches.typed().startsWith("_");
    for (String name : hidden ? scope.allNames() : scope.names()) {
      if (matches.fits(name) && Words.isWord(name)) {
        Object value = CursorScope.peek(scope, name);
        if (value instanceof Block block) {
          matches.add(name, Kind.FUNCTION, block.signature());
        } else {
          matches.add(name, kind, Values.type(value));
        }
      }
    }
  }

  private void addParameters(Block block) {
    TokenTree previous = TokenTree.at(pieces, pieces.size() - 1);
    if (!pieces.isEmpty() && !previous.is(",") && !previous.is("\n") && !previous.is(";")) {
      return;
    }
    List<String> open = new ArrayList<>(block.parameterNames());
    for (int i = 0; i < pieces.size(); i++) {
      if (TokenTree.at(pieces, i + 1).is("=")) {
        open.remove(pieces.get(i).text());
      }
    }
    for (String name : open) {
      matches.add(name, name + " = ", Kind.PARAMETER, "");
    }
    matches.endGroup();
  }

  private void addBareNames() {
    for (Opened opened : around.opened) {
      addOwn(opened.scope(), opened.entered(), Kind.PROPERTY);
      addInherited(opened.scope());
    }
    addOwn(around.root, true, Kind.VARIABLE);
    addWritten();
    matches.endGroup();
    for (String name : Library.names()) {
      Declaration declared = matches.fits(name) ? Library.declaration(name) : null;
      if (declared != null && declared.isFunction()) {
        matches.add(name, Kind.FUNCTION, declared.signature());
      } else {
        matches.add(name, Kind.VARIABLE, "");
      }
    }
    matches.endGroup();
    for (String keyword : Words.reserved()) {
      matches.add(keyword, Kind.KEYWORD, "");
    }
  }

  /** Adds the names that the code before the cursor binds, though it has not run. */
  private void addWritten() {
    List<Level> levels = prefix.levels;
    for (int depth = 0; depth < levels.size(); depth++) {
      Level level = levels.get(depth);
      boolean innermost = depth == levels.size() - 1;
      if (!level.bracket().equals("(")) {
        addAssigned(innermost ? pieces : level.pieces());
      }
      if (!innermost && levels.get(depth + 1).bracket().equals("{")) {
        addHeading(level.pieces());
      }
    }
  }

  private void addAssigned(List<TokenTree> written) {
    for (int i = 0; i < written.size(); i++) {
      TokenTree piece = written.get(i);
      TokenTree previous = TokenTree.at(written, i - 1);
      if (previous.is("function") && piece.isWord()) {
        matches.add(piece.text(), Kind.FUNCTION, "");
      } else if (TokenTree.at(written, i + 1).is("=") && !previous.isDot() && !previous.isWord()) {
        addBound(piece);
      }
    }
  }

  /** Adds the parameters, or the loop or catch variables, of the body that follows the pieces. */
  private void addHeading(List<TokenTree> written) {
    int last = written.size() - 1;
    TokenTree before = TokenTree.at(written, last - 1);
    if (before.is("catch")
        || before.is("do")
        || before.is("function")
        || TokenTree.at(written, last - 2).is("function")) {
      addBound(written.get(last));
      return;
    }
    int start = last;
    while (start >= 0 && !written.get(start).is("for") && !written.get(start).isGroup("{")) {
      start--;
    }
    if (TokenTree.at(written, start).is("for")) {
      for (int i = start + 1; i <= last && !written.get(i).is("in"); i++) {
        addBound(written.get(i));
      }
    }
  }

  /** Adds a name, or the names directly in a pattern or a parameter list. */
  private void addBound(TokenTree target) {
    List<TokenTree> parts = target.isWord() ? List.of(target) : target.inside();
    for (int i = 0; i < parts.size(); i++) {
      TokenTree previous = TokenTree.at(parts, i - 1);
      if (parts.get(i).isWord()
          && (i == 0 || previous.is(",") || previous.is(":") || previous.is("\n"))
          && !TokenTree.at(parts, i + 1).is(":")) {
        matches.add(parts.get(i).text(), Kind.VARIABLE, "");
      }
    }
  }
}
