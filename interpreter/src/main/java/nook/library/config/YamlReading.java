package nook.library.config;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import nook.runtime.Warnings;
import nook.runtime.collection.NookList;
import nook.runtime.scope.Root;
import nook.runtime.scope.Scope;
import nook.runtime.text.Repr;
import nook.runtime.value.Numbers;
import nook.runtime.value.Values;
import org.jspecify.annotations.Nullable;
import org.snakeyaml.engine.v2.events.AliasEvent;
import org.snakeyaml.engine.v2.events.CollectionStartEvent;
import org.snakeyaml.engine.v2.events.DocumentStartEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.NodeEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.events.SequenceStartEvent;
import org.snakeyaml.engine.v2.events.StreamEndEvent;

/** Makes values of YAML text. An alias gives a copy, so changing one place changes no other. */
final class YamlReading {
  private static final String STANDARD = "tag:yaml.org,2002:";

  /** The standard tags that say what a scalar is, with Nook's word for it. */
  private static final Map<String, String> SCALAR_TYPES =
      Map.of("null", "null", "bool", "boolean", "int", "integer", "float", "float");

  private static final Set<String> PLAIN_TAGS =
      Set.of("str", "seq", "map", "set", "omap", "pairs", "timestamp", "binary", "merge");

  /** What an anchor marks: the event that starts it, and its value. */
  private record Anchored(NodeEvent node, @Nullable Object value) {}

  private final Root root;
  private final YamlEvents events;
  private final Map<String, Anchored> anchors = new HashMap<>();
  private boolean warned;

  private YamlReading(Root root, YamlEvents events) {
    this.root = root;
    this.events = events;
  }

  /**
   * The one document of a text, or with {@code all} the list of them.
   *
   * @param shown what an error calls the text
   */
  static @Nullable Object read(Root root, String text, String shown, boolean all) {
    if (text.contains("*")) {
      YamlAliases.check(new YamlEvents(root.machine(), text, shown));
    }
    NookList documents =
        new YamlReading(root, new YamlEvents(root.machine(), text, shown)).documents(all);
    return all ? documents : documents.size() == 0 ? null : documents.get(0);
  }

  private NookList documents(boolean all) {
    NookList documents = new NookList();
    for (Event event = events.next(); !(event instanceof StreamEndEvent); event = events.next()) {
      if (event instanceof NodeEvent node) {
        documents.add(value(node));
      } else if (event instanceof DocumentStartEvent && documents.size() > 0 && !all) {
        throw events
            .error(event, "a second document starts here")
            .hint("Add `all = true` to get a list of them.");
      }
    }
    return documents;
  }

  private @Nullable Object value(NodeEvent node) {
    if (node instanceof AliasEvent alias) {
      return InheritedCopy.of(target(alias).value, InheritedCopy.Blocks.KEEP, root);
    }
    Anchored opening = new Anchored(node, null);
    node.getAnchor().ifPresent(anchor -> anchors.put(anchor.getValue(), opening));
    Object value;
    if (node instanceof ScalarEvent scalar) {
      value = scalar(scalar);
    } else {
      ((CollectionStartEvent) node).getTag().ifPresent(tag -> passOver(tag, node));
      value = node instanceof SequenceStartEvent ? list() : scope();
    }
    // If the name was used again inside, that later use is the one that counts.
    node.getAnchor()
        .ifPresent(
            anchor -> anchors.replace(anchor.getValue(), opening, new Anchored(node, value)));
    return value;
  }

  private Anchored target(AliasEvent alias) {
    return Objects.requireNonNull(anchors.get(alias.getAlias().getValue()));
  }

  private @Nullable Object scalar(ScalarEvent scalar) {
    String tag = scalar.getTag().orElse(null);
    String text = YamlEscapes.restored(scalar.getValue());
    if (tag == null) {
      return scalar.isPlain() ? YamlScalars.value(text) : text;
    }
    String wanted = SCALAR_TYPES.get(standardName(tag));
    if (wanted == null) {
      passOver(tag, scalar);
      return text;
    }
    Object value = YamlScalars.value(text);
    if (wanted.equals("float") && value instanceof Number number) {
      return Numbers.toFloat(number);
    } else if (!Values.type(value).equals(wanted)) {
      throw events
          .error(scalar, Repr.brief(text) + " does not fit its tag `!!" + standardName(tag) + "`")
          .hint("Change the value, or take the tag away.");
    }
    return value;
  }

  private static String standardName(String tag) {
    return tag.startsWith(STANDARD) ? tag.substring(STANDARD.length()) : "";
  }

  /** A tag of some other program's builds nothing, and the user should know that it is lost. */
  private void passOver(String tag, Event event) {
    if (!warned && !tag.equals("!") && !PLAIN_TAGS.contains(standardName(tag))) {
      warned = true;
      Warnings.of(root.machine())
          .give(
              events.place(event)
                  + ": the tag "
                  + Repr.brief(tag.replace(STANDARD, "!!"))
                  + " is left out, as are any others. What it marks is read as plain data.");
    }
  }

  private NookList list() {
    NookList items = new NookList();
    while (events.next() instanceof NodeEvent item) {
      items.add(value(item));
    }
    return items;
  }

  private Scope scope() {
    Scope own = new Scope();
    Scope merged = null;
    while (events.next() instanceof NodeEvent key) {
      String name = name(key);
      boolean merges =
          name.equals("<<")
              && key instanceof ScalarEvent scalar
              && scalar
                  .getTag()
                  .map(tag -> standardName(tag).equals("merge"))
                  .orElse(scalar.isPlain());
      if (merges ? merged != null : own.has(name)) {
        throw events
            .error(key, "the key " + Repr.brief(name) + " is there twice")
            .hint(
                merges
                    ? "To merge several, list them: `<<: [*a, *b]`."
                    : "Take one away, or check its indentation.");
      }
      Object value = value((NodeEvent) events.next());
      if (merges) {
        merged = merge(key, value);
      } else {
        own.putKey(name, value);
      }
    }
    if (merged == null) {
      return own;
    }
    for (String name : own.names()) {
      merged.putKey(name, own.get(name));
    }
    return merged;
  }

  /** A key is a name, so it stays as it was written, even where it looks like a number. */
  private String name(NodeEvent key) {
    if (!((key instanceof AliasEvent alias ? target(alias).node : key)
        instanceof ScalarEvent scalar)) {
      throw events
          .error(key, "this key is a list or a mapping, and a scope's names are text")
          .hint("If it is meant as text, such as a template's `{{ name }}`, put it in quotes.");
    }
    if (scalar.isPlain() && scalar.getValue().startsWith("\u00a0")) {
      Warnings.of(root.machine())
          .give(events.place(key) + ": this key is not indented. " + PastedText.NO_BREAK_SPACE);
    }
    if (scalar == key && key.getAnchor().isPresent()) {
      value(key);
    }
    return YamlEscapes.restored(scalar.getValue());
  }

  /** What {@code <<} brings in. Of several mappings, the first that has a name counts. */
  private Scope merge(Event key, @Nullable Object value) {
    NookList sources = value instanceof NookList list ? list : NookList.of(value);
    Scope merged = new Scope();
    for (int i = 0; i < sources.size(); i++) {
      if (!(sources.get(i) instanceof Scope source)) {
        throw events
            .error(key, "`<<` merges mappings, but got " + Values.describe(sources.get(i)))
            .hint("Write `<<: *name`, where `&name` marks a mapping.");
      }
      for (String name : source.names()) {
        if (!merged.has(name)) {
          merged.putKey(name, source.get(name));
        }
      }
    }
    return merged;
  }
}
