package nook.session.check;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import nook.ir.Closure;
import nook.runtime.collection.NookList;
import nook.runtime.scope.Root;
import nook.runtime.scope.Scope;
import nook.syntax.Node;
import nook.syntax.Source;
import nook.syntax.Span;
import org.jspecify.annotations.Nullable;

/** The names that a cell starts with: those of its root, and of a file's cells before it. */
final class EarlierNames {
  /** How many items of a list are looked at. */
  private static final int SAMPLE = 8;

  private static final Span NOWHERE = new Span(new Source("", ""), 0, 0);

  final Root root;
  private final Map<String, @Nullable Node> written = new HashMap<>();

  EarlierNames(Root root) {
    this.root = root;
  }

  boolean has(String name) {
    return written.containsKey(name) || root.holds(name, true);
  }

  /** Notes a name, with its value if the text shows it. */
  void put(String name, @Nullable Node value) {
    written.put(name, value);
  }

  /** Notes that a name's value is no longer known. */
  void forget(String name) {
    written.replace(name, null);
  }

  /** A name's value as it was written, or as it might have been; null if that is not known. */
  @Nullable Node valueOf(String name) {
    if (written.containsKey(name)) {
      return written.get(name);
    }
    Object value = root.peek(name);
    Node call = AssignedCalls.of(root.machine()).get(root, name);
    boolean telling = value instanceof Number || value instanceof Closure;
    return call == null || telling ? asNode(value, 2) : call;
  }

  /** The same, but only from the text of the cells that were checked. */
  @Nullable Node asWritten(String name) {
    return written.get(name);
  }

  static @Nullable Node asNode(@Nullable Object value, int depth) {
    if (value instanceof Closure closure) {
      return closure.face().written();
    } else if (value instanceof Number || value instanceof String || value instanceof Boolean) {
      return new Node.Constant(NOWHERE, value);
    } else if (value instanceof Scope) {
      return new Node.ScopeLiteral(NOWHERE, new Node.Body(NOWHERE, List.of()));
    }
    if (!(value instanceof NookList list) || depth == 0) {
      return null;
    }
    List<Node> items = new ArrayList<>();
    for (int i = 0; i < Math.min(list.size(), SAMPLE); i++) {
      Node item = asNode(list.get(i), depth - 1);
      items.add(item == null ? new Node.Constant(NOWHERE, null) : item);
    }
    return new Node.ListLiteral(NOWHERE, items);
  }
}
