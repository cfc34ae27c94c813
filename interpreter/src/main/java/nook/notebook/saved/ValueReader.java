package nook.notebook.saved;

import java.math.BigInteger;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import nook.ir.Capture;
import nook.ir.Closure;
import nook.ir.Code;
import nook.runtime.EventLoop;
import nook.runtime.Machine;
import nook.runtime.collection.NookList;
import nook.runtime.error.NookError;
import nook.runtime.scope.Binding;
import nook.runtime.scope.Root;
import nook.runtime.scope.Scope;
import nook.runtime.scope.Shape;
import nook.runtime.text.Repr;
import nook.runtime.value.Gap;
import nook.runtime.value.Marker;
import nook.runtime.value.Media;
import nook.runtime.value.Value;
import nook.runtime.value.Values;
import org.jspecify.annotations.Nullable;

/**
 * Reads one piece that a {@link ValueWriter} wrote. It runs no Nook code, and whatever the bytes
 * are, it gives a sound value or throws {@link Unreadable}.
 */
public final class ValueReader {
  /** What the pieces that are read together have in common. */
  public static final class Shared {
    private final Root root;
    private final boolean standalone;
    private final Map<Gap, Object> alive;
    private @Nullable Linker linker;

    /**
     * The start of a reading.
     *
     * @param alive what the gaps stood for, if this process still has it
     */
    public Shared(Root root, boolean standalone, Map<Gap, Object> alive) {
      this.root = root;
      this.standalone = standalone;
      this.alive = alive;
    }
  }

  private record Linked(Code code, int[] indexes) {}

  private final Shared shared;
  private final Machine machine;
  private final ByteSource in;
  private final List<ValueReader> needs;
  private final List<Object> objects = new ArrayList<>();
  private final List<SavedShape> layouts = new ArrayList<>();
  private final List<SavedStatement> statements = new ArrayList<>();
  private final List<Linked> codes = new ArrayList<>();
  private final Set<Gap> gaps = new LinkedHashSet<>();
  private final Blanks blanks = new Blanks();

  /** How each closure's captures are saved, in the order of their bodies. */
  private final Deque<Linked> unfilled = new ArrayDeque<>();

  private final List<Scope> toFreeze = new ArrayList<>();
  private @Nullable String[] strings = {};
  private int places = Tag.STRING_PLACES;

  /** How many values the heads so far have promised. Each will take a byte at least. */
  private long owed;

  private final @Nullable Object result;

  /**
   * Reads all of a piece.
   *
   * @param needs the pieces that it refers to
   */
  public ValueReader(Shared shared, ByteSource in, List<ValueReader> needs) {
    this.shared = shared;
    this.in = in;
    this.needs = needs;
    machine = shared.root.machine();
    result = value();
    for (int next = 0; next < objects.size(); next++) {
      machine.poll();
      body(objects.get(next));
    }
    in.finish();
    for (Scope scope : toFreeze) {
      scope.freeze();
    }
    blanks.fill(machine);
  }

  public @Nullable Object result() {
    return result;
  }

  /** What was not kept. */
  public Set<Gap> gaps() {
    return gaps;
  }

  private @Nullable Object value() {
    Object value = any();
    if (value == Marker.ABSENT
        || value instanceof Binding
        || (shared.standalone && value instanceof Root)) {
      throw misplaced();
    }
    return value;
  }

  private static Unreadable misplaced() {
    return Unreadable.damaged("a value is of the wrong kind for its place");
  }

  private @Nullable Object any() {
    int tag = in.octet();
    for (; tag == Tag.ANCESTOR; tag = in.octet()) {
      scope(in.octet());
    }
    return switch (tag) {
      case Tag.NULL -> null;
      case Tag.FALSE -> false;
      case Tag.TRUE -> true;
      case Tag.INTEGER -> in.signed();
      case Tag.FLOAT -> Double.longBitsToDouble(in.fixed());
      case Tag.STRING, Tag.STRING_AGAIN -> string(tag);
      case Tag.SCOPE, Tag.DICTIONARY, Tag.MEDIA -> scope(tag);
      case Tag.LIST -> list();
      default -> rarer(tag);
    };
  }

  private Object rarer(int tag) {
    return switch (tag) {
      case Tag.BIG_INTEGER -> big();
      case Tag.RANGE -> range();
      case Tag.BLOCK -> closure();
      case Tag.VARIABLE -> numbered(new Binding(Marker.ABSENT));
      case Tag.UNSET -> Marker.ABSENT;
      case Tag.LIBRARY -> fromLibrary();
      case Tag.RECIPE -> {
        List<String> recipe = in.texts();
        yield numbered(
            known(machine.services().remake(recipe, shared.root), "a block of the library"));
      }
      case Tag.OTHER -> {
        String type = in.text();
        yield numbered(
            known(
                machine.services().blank(type, shared.root),
                "a value of the type " + Repr.brief(type)));
      }
      case Tag.GAP -> gap();
      default -> reference(tag);
    };
  }

  /** What has been read already, or a root. */
  private Object reference(int tag) {
    return switch (tag) {
      case Tag.AGAIN -> objects.get(in.below(objects.size()));
      case Tag.ELSEWHERE -> {
        List<Object> theirs = needs.get(in.below(needs.size())).objects;
        yield theirs.get(in.below(theirs.size()));
      }
      case Tag.ROOT -> shared.root;
      case Tag.MODULE -> numbered(new Root(machine, directory(in.text())));
      default -> throw misplaced();
    };
  }

  private Path directory(String saved) {
    try {
      return shared.standalone ? shared.root.directory() : Path.of(saved);
    } catch (InvalidPathException e) {
      return shared.root.directory();
    }
  }

  private static <T> T known(@Nullable T found, String what) {
    if (found == null) {
      throw new Unreadable("it holds " + what + " that this Nook does not have");
    }
    return found;
  }

  private <T> T numbered(T object) {
    objects.add(object);
    return object;
  }

  private void promise(int values) {
    owed += values;
    in.need(owed);
  }

  private Object big() {
    byte[] bytes = in.bytes(in.count());
    try {
      return Values.integer(new BigInteger(bytes));
    } catch (NumberFormatException | ArithmeticException | NookError e) {
      throw Unreadable.damaged("an integer has no digits, or too many");
    }
  }

  private String string(int tag) {
    int place = in.below(places + 1);
    if (place >= strings.length) {
      strings = Arrays.copyOf(strings, Math.max(Tag.STRING_PLACES, 2 * place));
    }
    if (tag == Tag.STRING) {
      places = Math.max(places, place + 1);
      strings[place] = in.text();
    }
    String text = tag == Tag.STRING || tag == Tag.STRING_AGAIN ? strings[place] : null;
    if (text == null) {
      throw misplaced();
    }
    return text;
  }

  private Object gap() {
    Gap gap = new Gap(in.text(), in.text(), in.fixed());
    Object alive = shared.alive.get(gap);
    if (alive == null) {
      gaps.add(gap);
    }
    return alive == null ? gap : alive;
  }

  private NookList list() {
    NookList list = new NookList();
    list.readOnly = in.flag();
    return numbered(list);
  }

  private NookList range() {
    long first = in.signed();
    long step = in.signed();
    long count = in.number();
    BigInteger last =
        BigInteger.valueOf(step)
            .multiply(BigInteger.valueOf(Math.max(0, count - 1)))
            .add(BigInteger.valueOf(first));
    if (count < 0 || step == 0 || last.bitLength() >= Long.SIZE) {
      throw Unreadable.damaged("a range has no end");
    }
    return numbered(NookList.range(first, step, count));
  }

  private Scope scope(int tag) {
    if (tag == Tag.MEDIA) {
      return media();
    }
    int flags = in.below(Tag.FROZEN + Tag.HEIR + 1);
    Scope parent = parent();
    if ((parent == null && (flags & Tag.HEIR) != 0)
        || (tag != Tag.SCOPE && tag != Tag.DICTIONARY)) {
      throw misplaced();
    }
    if (tag == Tag.DICTIONARY) {
      Scope scope = new Scope((flags & Tag.HEIR) != 0 ? Shape.EMPTY_HEIR : Shape.EMPTY, parent);
      scope.becomeDictionary();
      if ((flags & Tag.FROZEN) != 0) {
        toFreeze.add(scope);
      }
      return numbered(scope);
    }
    return withRoom(new Scope(shape(flags), parent));
  }

  private Scope withRoom(Scope scope) {
    promise(scope.shape.size());
    if (scope.shape.size() > Scope.FIELDS) {
      scope.rest = new Object[scope.shape.size() - Scope.FIELDS];
    }
    return numbered(scope);
  }

  private @Nullable Scope parent() {
    int tag = in.octet();
    if (tag == Tag.NULL) {
      return null;
    }
    if (reference(tag) instanceof Scope scope && !(shared.standalone && scope instanceof Root)) {
      return scope;
    }
    throw misplaced();
  }

  private Shape shape(int flags) {
    int number = in.below(layouts.size() + 1);
    if (number == layouts.size()) {
      List<String> names = new ArrayList<>();
      BitSet hidden = new BitSet();
      for (int i = 0, count = in.count(); i < count; i++) {
        names.add(string(in.octet()));
        hidden.set(i, isPrivate(names.get(i)));
      }
      layouts.add(new SavedShape(names, hidden));
    }
    return layouts.get(number).with(flags);
  }

  private boolean isPrivate(String name) {
    return name.startsWith("_") && in.flag();
  }

  private Scope media() {
    Shape shape = shape(Tag.FROZEN);
    List<String> types = in.texts();
    Map<String, String> bundle = new LinkedHashMap<>();
    for (int i = 0, count = in.below(types.size() + 1); i < count; i++) {
      bundle.put(types.get(i), in.text());
    }
    Scope media = new Media(new Scope(), bundle);
    media.shape = shape;
    return withRoom(media);
  }

  private Root root() {
    if (reference(in.octet()) instanceof Root root) {
      return root;
    }
    throw misplaced();
  }

  private Object fromLibrary() {
    String name = in.text();
    Object found = root().library(name);
    return known(found == Marker.ABSENT ? null : found, "a function " + Repr.brief(name));
  }

  private Closure closure() {
    int number = in.below(codes.size() + 1);
    if (number == codes.size()) {
      int statement = in.below(statements.size() + 1);
      if (statement == statements.size()) {
        statements.add(SavedStatement.read(in));
      }
      SavedCode saved = SavedCode.read(statements.get(statement), in);
      Root root = root();
      if (shared.standalone && root == shared.root) {
        throw misplaced();
      }
      shared.linker = shared.linker == null ? new Linker() : shared.linker;
      Code code = shared.linker.link(saved, root);
      codes.add(new Linked(code, saved.indexesIn(code)));
    }
    Linked linked = codes.get(number);
    promise(linked.indexes.length);
    unfilled.add(linked);
    return numbered(new Closure(linked.code, new Object[linked.code.captures.size()]));
  }

  private void body(Object object) {
    if (object instanceof Scope scope) {
      scopeBody(scope);
    } else if (object instanceof NookList list) {
      if (list.isArray()) {
        boolean frozen = list.readOnly;
        list.readOnly = false;
        list.addAll(items());
        list.readOnly = frozen;
      }
    } else if (object instanceof Closure closure) {
      captures(closure, unfilled.remove().indexes);
    } else if (object instanceof Binding variable) {
      Object value = any();
      if (value instanceof Binding || (shared.standalone && value instanceof Root)) {
        throw misplaced();
      }
      variable.set(value);
    } else if (object instanceof Value blank) {
      blanks.add(blank, items());
    }
  }

  private NookList items() {
    @Nullable Object[] items = new Object[in.count()];
    for (int i = 0; i < items.length; i++) {
      machine.poll();
      items[i] = value();
    }
    return new NookList(items);
  }

  private void scopeBody(Scope scope) {
    if (!scope.shape.isDictionary()) {
      owed -= scope.shape.size();
      for (int i = 0; i < scope.shape.size(); i++) {
        scope.setAt(i, value());
      }
      return;
    }
    if (scope instanceof Root && in.flag()) {
      toFreeze.add(scope);
    }
    names(scope);
  }

  private void names(Scope scope) {
    for (int left = in.count(); left > 0; left--) {
      machine.poll();
      String name = string(in.octet());
      boolean hidden = isPrivate(name);
      String doc = scope instanceof Root ? in.optionalText() : null;
      if (scope.holds(name, true)) {
        throw Unreadable.damaged("a scope has a name twice");
      }
      if (hidden) {
        scope.assign(name, value());
      } else {
        scope.putKey(name, value());
      }
      if (doc != null) {
        ((Root) scope).document(name, doc);
      }
    }
  }

  private void captures(Closure closure, int[] indexes) {
    owed -= indexes.length;
    for (int index : indexes) {
      Object saved = any();
      if (index >= 0) {
        Object value = asCaptured(saved, closure.code.captured.get(index));
        switch (index) {
          case 0 -> closure.value0 = value;
          case 1 -> closure.value1 = value;
          case 2 -> closure.value2 = value;
          default -> closure.rest[index - Closure.FIELDS] = value;
        }
      }
    }
    if (shared.standalone) {
      names(closure.code.root);
    } else {
      in.below(1);
    }
  }

  /** A saved value in the form that this resolver wants, which the engines take on trust. */
  private @Nullable Object asCaptured(@Nullable Object saved, Capture capture) {
    if (capture.boxed()) {
      return saved instanceof Binding ? saved : new Binding(saved);
    }
    boolean fits =
        switch (capture.role()) {
          case SCOPE -> saved instanceof Scope;
          case SUBJECT, ARGUMENT, AWAIT -> true;
          case VARIABLE, EARLIER, THIS -> saved != Marker.ABSENT;
        };
    if (!fits || saved instanceof Binding || (shared.standalone && saved == shared.root)) {
      throw misplaced();
    }
    return capture.role() == Capture.Role.AWAIT ? EventLoop.endedWait() : saved;
  }
}
