package nook.notebook.saved;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import nook.ir.Closure;
import nook.library.define.Builtin;
import nook.runtime.Secrets;
import nook.runtime.collection.NookList;
import nook.runtime.error.NookError;
import nook.runtime.scope.Binding;
import nook.runtime.scope.Root;
import nook.runtime.scope.Scope;
import nook.runtime.scope.Shape;
import nook.runtime.value.Block;
import nook.runtime.value.Gap;
import nook.runtime.value.Marker;
import nook.runtime.value.Media;
import nook.runtime.value.Value;
import nook.runtime.value.Values;
import org.jspecify.annotations.Nullable;

/**
 * Writes values, each as a piece of its own. A piece refers to the objects that earlier ones have,
 * so what values share stays shared. Values that a program cannot tell apart give the same bytes.
 */
public final class ValueWriter {
  /** What the one who asks for the writing decides. */
  public interface Client {
    /** What to write in place of a value that cannot, or must not, be saved. */
    Gap gapFor(Object value, String was);

    /** Is called every few thousand values, and may throw to stop the work. */
    void poll();
  }

  /**
   * One value's bytes.
   *
   * @param needs the earlier pieces that it refers to, by their order of writing
   */
  public record Piece(byte[] bytes, List<Integer> needs) {}

  private static final int POLL_EVERY = 2048;

  /** A longer string has a place to itself. Shorter ones push each other out. */
  private static final int LONGEST_SHORT = 64;

  /** How far to look for a password in the parts of a value that may need it to be restored. */
  private static final int DEEPEST_PARTS = 40;

  private final Root root;
  private final boolean standalone;
  private final Secrets secrets;
  private final boolean hasSecrets;
  private final Client client;
  private final ObjectNumbers objects = new ObjectNumbers();

  /** By the number of its first object, each piece that has any. */
  private final TreeMap<Integer, Integer> earlier = new TreeMap<>();

  private final IdentityHashMap<Value, NookList> parts = new IdentityHashMap<>();
  private int pieces;
  private int untilPoll = POLL_EVERY;

  // These belong to the piece that is being written.
  private ByteSink out = new ByteSink(0);
  private int first;
  private final Map<Integer, Integer> needs = new LinkedHashMap<>();
  private final Map<Shape, Integer> shapes = new HashMap<>();
  private final Map<String, Integer> longStrings = new HashMap<>();
  private @Nullable String @Nullable [] shortStrings;
  private @Nullable BlockWriter blocks;

  /**
   * A writer.
   *
   * @param standalone whether the values leave their roots behind, as in a file of their own
   */
  public ValueWriter(Root root, boolean standalone, Secrets secrets, Client client) {
    this.root = root;
    this.standalone = standalone;
    this.secrets = secrets;
    this.client = client;
    hasSecrets = !secrets.all().isEmpty();
  }

  /**
   * Writes the next piece.
   *
   * @throws ByteSink.TooLarge past so many bytes
   */
  public Piece write(@Nullable Object value, long limit) {
    out = new ByteSink(limit);
    first = objects.size();
    needs.clear();
    shapes.clear();
    longStrings.clear();
    shortStrings = null;
    blocks = null;
    value(value);
    for (int next = first; next < objects.size(); next++) {
      body(objects.get(next));
    }
    if (objects.size() > first) {
      earlier.put(first, pieces);
    }
    pieces++;
    return new Piece(out.toArray(), List.copyOf(needs.keySet()));
  }

  void value(@Nullable Object value) {
    if (--untilPoll <= 0) {
      untilPoll = POLL_EVERY;
      client.poll();
    }
    if (value instanceof Long integer) {
      out.octet(Tag.INTEGER);
      out.signed(integer);
    } else if (value instanceof String text) {
      if (hasSecrets && secrets.areIn(text)) {
        gap(client.gapFor(text, "password"));
      } else {
        string(text);
      }
    } else if (value instanceof Double number) {
      out.octet(Tag.FLOAT);
      out.fixed(Double.doubleToLongBits(number));
    } else if (value == null) {
      out.octet(Tag.NULL);
    } else if (value instanceof Boolean truth) {
      out.octet(truth ? Tag.TRUE : Tag.FALSE);
    } else if (value instanceof Scope scope) {
      scope(scope);
    } else if (!writtenBefore(value)) {
      rarer(value);
    }
  }

  private void rarer(Object value) {
    if (value instanceof NookList list) {
      list(list);
    } else if (value instanceof BigInteger big) {
      byte[] bytes = big.toByteArray();
      out.octet(Tag.BIG_INTEGER);
      out.number(bytes.length);
      out.bytes(bytes);
    } else if (value instanceof Block block) {
      block(block);
    } else if (value instanceof Binding) {
      head(Tag.VARIABLE, value);
    } else if (value == Marker.ABSENT) {
      out.octet(Tag.UNSET);
    } else if (value instanceof Gap gap) {
      gap(gap);
    } else {
      other(Values.other(value));
    }
  }

  private void head(int tag, Object object) {
    out.octet(tag);
    objects.add(object);
  }

  /** Refers to an object, if it has been written. */
  private boolean writtenBefore(Object object) {
    int number = objects.find(object);
    if (number >= first) {
      out.octet(Tag.AGAIN);
      out.number(number - first);
    } else if (number >= 0) {
      Map.Entry<Integer, Integer> piece = Objects.requireNonNull(earlier.floorEntry(number));
      Integer known = needs.putIfAbsent(piece.getValue(), needs.size());
      out.octet(Tag.ELSEWHERE);
      out.number(known == null ? needs.size() - 1 : known);
      out.number(number - piece.getKey());
    }
    return number >= 0;
  }

  private void string(String text) {
    int place;
    boolean known;
    if (text.length() > LONGEST_SHORT) {
      Integer before = longStrings.putIfAbsent(text, longStrings.size());
      known = before != null;
      place = Tag.STRING_PLACES + (before == null ? longStrings.size() - 1 : before);
    } else {
      // A place that comes from the text stays the same when other strings come and go.
      place = text.hashCode() & (Tag.STRING_PLACES - 1);
      shortStrings = shortStrings == null ? new String[Tag.STRING_PLACES] : shortStrings;
      known = text.equals(shortStrings[place]);
      shortStrings[place] = text;
    }
    out.octet(known ? Tag.STRING_AGAIN : Tag.STRING);
    out.number(place);
    if (!known) {
      out.text(text);
      untilPoll -= text.length() / LONGEST_SHORT;
    }
  }

  private void gap(Gap gap) {
    out.octet(Tag.GAP);
    out.text(gap.was());
    out.text(gap.cell());
    out.fixed(gap.number());
  }

  private void list(NookList list) {
    if (list.isRange()) {
      NookList range = list.unfollowed();
      head(Tag.RANGE, list);
      out.signed(range.size() > 0 ? (Long) Objects.requireNonNull(range.get(0)) : 0);
      out.signed(range.size() > 1 ? stride(range) : 1);
      out.number(range.size());
    } else {
      head(Tag.LIST, list);
      out.octet(list.readOnly ? Tag.FROZEN : 0);
    }
  }

  private static long stride(NookList range) {
    return (Long) Objects.requireNonNull(range.get(1))
        - (Long) Objects.requireNonNull(range.get(0));
  }

  private void scope(Scope scope) {
    if (scope instanceof Root other) {
      if (standalone) {
        throw NookError.value("the root itself cannot be written to a file")
            .hint("Write a copy of its names, `own(this)`, or just the ones that you need.");
      }
      root(other);
    } else if (writtenBefore(scope)) {
      return;
    } else if (hasSecrets && holdsSecret(scope)) {
      gap(client.gapFor(scope, "scope"));
    } else if (scope.isFrozen() && scope.shape.isDictionary() && isLibrary(scope)) {
      fromLibrary("std", root);
    } else {
      if (isUnwritten(scope.parent)) {
        ancestors(scope);
      }
      scopeHead(scope);
    }
  }

  private boolean isLibrary(Scope scope) {
    return scope.has("writeValue") && scope == root.library("std");
  }

  /** Whether a password is in a name that came from data, or in what a scope shows as. */
  boolean holdsSecret(Scope scope) {
    if (scope instanceof Media media) {
      return media.bundle().values().stream().anyMatch(secrets::areIn);
    }
    return scope.shape.isDictionary()
        && !(scope instanceof Root)
        && !isLibrary(scope)
        && scope.allNames().stream().anyMatch(secrets::areIn);
  }

  private boolean isUnwritten(@Nullable Scope parent) {
    return parent != null
        && !(parent instanceof Root)
        && objects.find(parent) < 0
        && !isLeftOut(parent);
  }

  private boolean isLeftOut(Scope parent) {
    return parent instanceof Root ? standalone : hasSecrets && holdsSecret(parent);
  }

  /** A scope cannot be made before its parent, so the furthest ancestor comes first. */
  private void ancestors(Scope heir) {
    List<Scope> line = new ArrayList<>();
    for (Scope next = heir.parent; next != null && isUnwritten(next); next = next.parent) {
      line.add(next);
    }
    for (int i = line.size() - 1; i >= 0; i--) {
      out.octet(Tag.ANCESTOR);
      scopeHead(line.get(i));
    }
  }

  private void scopeHead(Scope scope) {
    Shape shape = scope.shape;
    if (scope instanceof Media media) {
      head(Tag.MEDIA, scope);
      shape(shape);
      out.texts(media.bundle().keySet());
      out.texts(media.bundle().values());
      return;
    }
    Scope parent = scope.parent == null || isLeftOut(scope.parent) ? null : scope.parent;
    out.octet(shape.isDictionary() ? Tag.DICTIONARY : Tag.SCOPE);
    out.octet(
        (shape.isFrozen() ? Tag.FROZEN : 0) | (shape.isHeir() && parent != null ? Tag.HEIR : 0));
    value(parent);
    objects.add(scope);
    if (!shape.isDictionary()) {
      shape(shape);
    }
  }

  private void shape(Shape shape) {
    Integer known = shapes.get(shape);
    out.number(known == null ? shapes.size() : known);
    if (known == null) {
      shapes.put(shape, shapes.size());
      out.number(shape.size());
      for (int i = 0; i < shape.size(); i++) {
        name(shape.name(i), shape.isPrivate(i));
      }
    }
  }

  private void name(String name, boolean isPrivate) {
    string(name);
    if (name.startsWith("_")) {
      out.flag(isPrivate);
    }
  }

  /** Writes a root that code belongs to. */
  void root(Root other) {
    if (other == root && !standalone) {
      out.octet(Tag.ROOT);
    } else if (!writtenBefore(other)) {
      head(Tag.MODULE, other);
      out.text(standalone ? "" : other.directory().toString());
    }
  }

  void rootNames(Root other, List<String> names) {
    out.number(names.size());
    for (String name : names) {
      String doc = other.doc(name);
      name(name, !other.has(name));
      out.optionalText(doc == null || secrets.areIn(doc) ? null : doc);
      value(other.own(name, true));
    }
  }

  private BlockWriter blocks() {
    blocks = blocks == null ? new BlockWriter(this, secrets) : blocks;
    return blocks;
  }

  private void block(Block block) {
    List<String> recipe = block.recipe();
    if (block instanceof Closure closure && !(hasSecrets && blocks().holdsSecret(closure))) {
      out.octet(Tag.BLOCK);
      blocks().head(closure, out);
      objects.add(closure);
    } else if (recipe != null) {
      head(Tag.RECIPE, block);
      out.texts(recipe);
    } else if (block instanceof Builtin builtin
        && builtin.equals(root.library(builtin.declaration().name()))) {
      fromLibrary(builtin.declaration().name(), builtin.root());
    } else {
      gap(client.gapFor(block, "block"));
    }
  }

  private void fromLibrary(String name, Root user) {
    out.octet(Tag.LIBRARY);
    out.text(name);
    if (standalone) {
      out.octet(Tag.ROOT);
    } else {
      root(user);
    }
  }

  private void other(Value value) {
    NookList saved = value.saved();
    // A set or a map can do with a gap in any place. A heap's order and a query's plan cannot.
    boolean keyed = value instanceof Value.Mapping || value.type().equals("set");
    int depth = value instanceof Value.Collection ? 2 : DEEPEST_PARTS;
    if (saved == null || (hasSecrets && !keyed && hasSecretPart(saved, depth))) {
      gap(client.gapFor(value, value.noun()));
    } else {
      head(Tag.OTHER, value);
      out.text(value.type());
      parts.put(value, saved);
    }
  }

  private boolean hasSecretPart(@Nullable Object part, int depth) {
    if (part instanceof String text) {
      return secrets.areIn(text);
    }
    NookList inside =
        part instanceof Scope scope
            ? new NookList(scope.values())
            : part instanceof NookList list ? list : null;
    for (int i = 0; inside != null && depth > 0 && i < inside.used; i++) {
      if (hasSecretPart(inside.held(i), depth - 1)) {
        return true;
      }
    }
    return false;
  }

  private void body(Object object) {
    if (object instanceof Scope scope) {
      scopeBody(scope);
    } else if (object instanceof NookList list) {
      if (!list.isRange()) {
        items(list);
      }
    } else if (object instanceof Closure closure) {
      blocks().body(closure, standalone, out);
    } else if (object instanceof Binding variable) {
      value(variable.get());
    } else if (object instanceof Value other) {
      items(Objects.requireNonNull(parts.remove(other)));
    }
  }

  private void items(NookList list) {
    out.number(list.used);
    for (int i = 0; i < list.used; i++) {
      value(list.held(i));
    }
  }

  private void scopeBody(Scope scope) {
    if (!scope.shape.isDictionary()) {
      for (int i = 0; i < scope.shape.size(); i++) {
        value(scope.at(i));
      }
    } else if (scope instanceof Root module) {
      out.flag(module.isFrozen() && !standalone);
      rootNames(module, standalone ? List.of() : module.allNames());
    } else {
      List<String> names = scope.allNames();
      @Nullable Object @Nullable [] values = names.size() == scope.size() ? scope.values() : null;
      out.number(names.size());
      for (int i = 0; i < names.size(); i++) {
        String name = names.get(i);
        name(name, values == null && !scope.has(name));
        value(values == null ? scope.own(name, true) : values[i]);
      }
    }
  }
}
