package nook.library.table;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import nook.library.define.Builtin;
import nook.library.define.ColumnGetter;
import nook.runtime.Limits;
import nook.runtime.Machine;
import nook.runtime.collection.NookList;
import nook.runtime.error.NookError;
import nook.runtime.scope.Scope;
import nook.runtime.scope.Shape;
import nook.runtime.value.Block;
import nook.runtime.value.Marker;
import nook.runtime.value.Values;
import org.jspecify.annotations.Nullable;

/**
 * The rows of a list of scopes, as they were when a function was called. Rows may differ in their
 * names, as those from JSON do: a column that a row lacks is null there.
 */
public final class Rows implements Table {
  /** Reads one column. Rows mostly share a shape, so the last one's place nearly always serves. */
  public static final class Getter {
    private final String name;
    private @Nullable Shape shape;
    private int index;

    Getter(String name) {
      this.name = name;
    }

    /** One for each name, whether or not any row has it. */
    static Getter[] of(List<String> names) {
      Getter[] getters = new Getter[names.size()];
      for (int i = 0; i < getters.length; i++) {
        getters[i] = new Getter(names.get(i));
      }
      return getters;
    }

    public @Nullable Object get(Scope row) {
      return row.shape == shape ? row.at(index) : find(row);
    }

    private @Nullable Object find(Scope row) {
      int at = row.shape.indexOf(name);
      if (at >= 0 && !row.shape.isPrivate(at)) {
        shape = row.shape;
        index = at;
      }
      Object value = row.extended(name);
      return value == Marker.ABSENT ? null : value;
    }
  }

  /**
   * So many rows go through one step before the next. The JVM compiles such small loops soon, and
   * the processor can wait for the memory of many rows at once.
   */
  static final int BATCH = 512;

  /** The function that was given these rows, which errors name. */
  final Builtin function;

  private final Scope[] rows;
  private final boolean uniform;

  /** Checks that every item is a scope. */
  Rows(NookList list, Builtin function) {
    this.function = function;
    boolean alike = true;
    rows =
        new Scope[list.isRange() ? (int) Math.min(1, list.size()) : Limits.listSize(list.size())];
    for (int i = 0; i < rows.length; i++) {
      if (!(list.get(i) instanceof Scope row)) {
        throw NookError.type(
                function.quoted()
                    + " needs a list of scopes, but the item at index "
                    + i
                    + " is "
                    + Values.describe(list.get(i)))
            .hint("Make a row of each item first, as in `xs | map(#{ { value = this } })`.");
      }
      rows[i] = row;
      alike &= row.shape == rows[0].shape;
    }
    uniform = alike && rows.length > 0 && !rows[0].shape.isDictionary();
  }

  public int size() {
    return rows.length;
  }

  public Scope row(int index) {
    return rows[index];
  }

  /** Every name that a row has, in order of first appearance. */
  @Override
  public List<String> columns() {
    if (uniform) {
      return new ArrayList<>(rows[0].names());
    }
    Set<String> names = new LinkedHashSet<>();
    Shape last = null;
    for (Scope row : rows) {
      if (row.shape != last || row.shape.isDictionary()) {
        Machine.pollThread();
        last = row.shape;
        names.addAll(row.names());
      }
    }
    return new ArrayList<>(names);
  }

  /** Fails for a name that no row has, unless there are no rows. */
  public Getter[] getters(List<String> names) {
    Getter[] getters = new Getter[names.size()];
    for (int i = 0; i < getters.length; i++) {
      getters[i] = getter(names.get(i));
    }
    return getters;
  }

  Getter getter(String name) {
    Machine.pollThread();
    for (Scope row : rows) {
      if (row.extended(name) != Marker.ABSENT) {
        return new Getter(name);
      }
    }
    if (rows.length > 0) {
      throw ColumnGetter.missing(rows[0], name);
    }
    return new Getter(name);
  }

  /** Reads a column in so many rows, starting at one. */
  void read(Getter getter, int from, int count, @Nullable Object[] into) {
    poll();
    for (int i = 0; i < count; i++) {
      into[i] = getter.get(rows[from + i]);
    }
  }

  /** Puts a row's values into another, from {@code offset} on. */
  static void copy(Scope row, Getter[] getters, Scope into, int offset) {
    for (int i = 0; i < getters.length; i++) {
      into.setAt(offset + i, getters[i].get(row));
    }
  }

  void poll() {
    function.machine().poll();
  }

  @Override
  public void require(List<String> names) {
    getters(names);
  }

  @Override
  public void forEach(Consumer<@Nullable Object[]> action) {
    Getter[] getters = getters(columns());
    @Nullable Object[] values = new Object[getters.length];
    for (Scope row : rows) {
      poll();
      for (int i = 0; i < values.length; i++) {
        values[i] = getters[i].get(row);
      }
      action.accept(values);
    }
  }

  @Override
  public NookList select(List<String> columns, List<String> newNames) {
    require(columns);
    RowCopier copier = new RowCopier(columns, Shape.of(newNames));
    Object[] made = new Object[rows.length];
    for (int i = 0; i < made.length; i++) {
      poll();
      made[i] = copier.copy(rows[i]);
    }
    return new NookList(made);
  }

  @Override
  public NookList derive(Block block) {
    Extension extension = null;
    Object[] made = new Object[rows.length];
    for (int i = 0; i < made.length; i++) {
      poll();
      Scope added = assignments(block.apply(rows[i]), "total = price * count");
      if (extension == null || !extension.serves(rows[i], added)) {
        extension = new Extension(rows[i], added, block.parameterNames());
      }
      made[i] = extension.apply(rows[i], added);
    }
    return new NookList(made);
  }

  /** What a block gave, which must be the scope of its assignments. */
  Scope assignments(@Nullable Object result, String example) {
    if (result instanceof Scope scope) {
      return scope;
    }
    throw NookError.type(
            function.quoted()
                + " needs a block that assigns the new columns, but it gave "
                + Values.describe(result))
        .hint(
            "Give the value a name, and end with that: `"
                + function.declaration().name()
                + "(#{ "
                + example
                + " })`.");
  }

  @Override
  public NookList dropNull(List<String> names) {
    Getter[] getters = getters(names);
    NookList kept = new NookList();
    for (Scope row : rows) {
      poll();
      boolean whole = true;
      for (Getter getter : getters) {
        whole &= getter.get(row) != null;
      }
      if (whole) {
        kept.add(row);
      }
    }
    return kept;
  }

  @Override
  public NookList summarize(Block block, List<String> by) {
    return new GroupBlock(this, block, by).summarize();
  }

  @Override
  public NookList deriveOver(Block block, List<String> by, List<String> order) {
    return new GroupBlock(this, block, by).deriveOver(order);
  }

  @Override
  public NookList pivotWider(Pivot pivot) {
    return Reshaping.wider(this, pivot);
  }

  @Override
  public NookList pivotLonger(List<String> keep, List<String> stacked, List<String> newNames) {
    return Reshaping.longer(this, keep, stacked, newNames);
  }

  @Override
  public Object join(Join join) {
    return new HashJoin(join, (Rows) join.left().table(), (Rows) join.right().table()).rows();
  }

  @Override
  public NookList describe() {
    return Describe.of(this);
  }
}
