package nook.notebook.saved;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import nook.ir.Closure;
import nook.ir.Code;
import nook.ir.Outermost;
import nook.runtime.EventLoop;
import nook.runtime.Secrets;
import nook.runtime.scope.Root;
import nook.runtime.scope.Scope;

/** Writes the closures of one piece, each statement and each block's code only once. */
final class BlockWriter {
  /** A block's code, with the place of each saved capture in its closures. */
  private record Layout(SavedCode saved, int[] indexes) {}

  private record Rooted(SavedCode saved, Root root) {}

  private final ValueWriter values;
  private final Secrets secrets;
  private final IdentityHashMap<Outermost, SavedStatement> texts = new IdentityHashMap<>();
  private final Map<Code, Layout> layouts = new HashMap<>();
  private final Map<SavedStatement, Integer> statements = new HashMap<>();
  private final Map<Rooted, Integer> codes = new HashMap<>();

  /** The same numbers, found without comparing text. */
  private final Map<Code, Integer> numbers = new HashMap<>();

  private final Map<Code, Mentions> mentions = new HashMap<>();
  private final Map<Root, Set<String>> copied = new HashMap<>();

  BlockWriter(ValueWriter values, Secrets secrets) {
    this.values = values;
    this.secrets = secrets;
  }

  private Layout layout(Code code) {
    Layout layout = layouts.get(code);
    if (layout == null) {
      SavedStatement text =
          texts.computeIfAbsent(Objects.requireNonNull(code.outermost), SavedStatement::of);
      SavedCode saved = SavedCode.of(code, text);
      layout = new Layout(saved, saved.indexesIn(code));
      layouts.put(code, layout);
    }
    return layout;
  }

  boolean holdsSecret(Closure closure) {
    for (int i = 0; i < closure.code.captures.size(); i++) {
      if (closure.captured(i) instanceof Scope scope && values.holdsSecret(scope)) {
        return true;
      }
    }
    SavedStatement statement = layout(closure.code).saved.statement();
    return secrets.areIn(statement.text())
        || (statement.doc() != null && secrets.areIn(statement.doc()));
  }

  void head(Closure closure, ByteSink out) {
    Code code = closure.code;
    Integer known = numbers.get(code);
    if (known != null) {
      out.number(known);
      return;
    }
    SavedCode saved = layout(code).saved;
    int next = codes.size();
    known = codes.putIfAbsent(new Rooted(saved, code.root), next);
    numbers.put(code, known == null ? next : known);
    out.number(known == null ? next : known);
    if (known == null) {
      next = statements.size();
      known = statements.putIfAbsent(saved.statement(), next);
      out.number(known == null ? next : known);
      if (known == null) {
        saved.statement().writeTo(out);
      }
      saved.writeTo(out);
      values.root(code.root);
    }
  }

  /**
   * Writes what a closure captured.
   *
   * @param withCopies whether to add the names of its root that it mentions
   */
  void body(Closure closure, boolean withCopies, ByteSink out) {
    boolean hasRoot = false;
    for (int index : layout(closure.code).indexes) {
      Object captured = closure.captured(index);
      hasRoot |= captured == closure.code.root;
      if (captured instanceof Root root) {
        values.root(root);
      } else {
        values.value(captured instanceof EventLoop.Wait ? null : captured);
      }
    }
    values.rootNames(closure.code.root, withCopies ? toCopy(closure.code, hasRoot) : List.of());
  }

  private List<String> toCopy(Code code, boolean hasRoot) {
    Mentions mentioned = mentions.computeIfAbsent(code, Mentions::new);
    Set<String> done = copied.computeIfAbsent(code.root, root -> new HashSet<>());
    List<String> names = new ArrayList<>(mentioned.bare);
    if (hasRoot) {
      names.addAll(mentioned.entered);
    }
    names.removeIf(name -> !code.root.holds(name, true) || !done.add(name));
    return names;
  }
}
