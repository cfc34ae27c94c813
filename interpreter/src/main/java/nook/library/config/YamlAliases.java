package nook.library.config;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import nook.runtime.text.Repr;
import org.snakeyaml.engine.v2.events.AliasEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.NodeEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.events.StreamEndEvent;

/**
 * Measures what a text's aliases stand for before any value is made, so that a few lines which
 * would expand without bound are refused at once and take no memory.
 */
final class YamlAliases {
  private static final int MOST_VALUES = 1_000_000;
  private static final int CHARACTERS_PER_VALUE = 20;

  /** How many values something has, and how deep they nest. */
  private record Extent(long values, int height) {}

  /** What an anchor stands for while its end has not been reached. */
  private static final Extent OPEN = new Extent(0, 0);

  private final YamlEvents events;
  private final Map<String, Extent> anchors = new HashMap<>();
  private long added;

  private YamlAliases(YamlEvents events) {
    this.events = events;
  }

  /** Fails if an alias has no anchor or is inside its own, or if they all add too much. */
  static void check(YamlEvents events) {
    YamlAliases aliases = new YamlAliases(events);
    for (Event event = events.next(); !(event instanceof StreamEndEvent); event = events.next()) {
      if (event instanceof NodeEvent node) {
        aliases.measure(node);
        aliases.anchors.clear();
      }
    }
  }

  private Extent measure(NodeEvent node) {
    String anchor = node.getAnchor().map(name -> name.getValue()).orElse(null);
    if (node instanceof AliasEvent) {
      return expand(node, Objects.requireNonNull(anchor));
    }
    if (anchor != null) {
      anchors.put(anchor, OPEN);
    }
    Extent extent =
        node instanceof ScalarEvent scalar
            ? new Extent(1 + scalar.getValue().length() / CHARACTERS_PER_VALUE, 0)
            : measureContents();
    if (anchor != null && anchors.get(anchor) == OPEN) {
      anchors.put(anchor, extent);
    }
    return extent;
  }

  private Extent measureContents() {
    long values = 1;
    int height = 0;
    while (events.next() instanceof NodeEvent child) {
      Extent extent = measure(child);
      values += extent.values;
      height = Math.max(height, extent.height);
    }
    return new Extent(values, height + 1);
  }

  private Extent expand(Event alias, String anchor) {
    Extent extent = anchors.get(anchor);
    String written = Repr.brief("*" + anchor);
    if (extent == null) {
      throw events
          .error(alias, "the alias " + written + " has no anchor above it")
          .hint("Mark the value with `&` and that name. If this is text, put it in quotes.");
    } else if (extent == OPEN) {
      throw events
          .error(alias, "the alias " + written + " is inside its own anchor")
          .hint("A value cannot hold itself.");
    } else if (events.depth() + extent.height > PlainData.DEEPEST) {
      throw events.tooDeep(alias);
    }
    added += extent.values;
    if (added > MOST_VALUES) {
      throw events
          .error(
              alias,
              "the aliases expand past the limit of " + Repr.grouped(MOST_VALUES) + " values")
          .hint("A small file that expands so far is usually made to use up memory.");
    }
    return extent;
  }
}
