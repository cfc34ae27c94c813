package nook.library.define;

import nook.runtime.error.NookError;
import nook.runtime.error.Spelling;
import nook.runtime.scope.Scope;
import nook.runtime.scope.Shape;
import nook.runtime.text.Repr;
import nook.runtime.value.Block;
import nook.runtime.value.Marker;
import nook.runtime.value.Values;
import org.jspecify.annotations.Nullable;

/** A column's name in the place of a block: it gives a row's value under that name. */
public final class ColumnGetter extends Block {
  private static final int MOST_LISTED = 12;

  private final String name;

  // The rows of a table share a shape, so the last one's place nearly always serves.
  private @Nullable Shape shape;
  private int index;

  public ColumnGetter(String name) {
    this.name = name;
  }

  public String name() {
    return name;
  }

  @Override
  public @Nullable Object call1(Object receiver, @Nullable Object row) {
    return row instanceof Scope scope && scope.shape == shape ? scope.at(index) : find(row);
  }

  private @Nullable Object find(@Nullable Object row) {
    if (!(row instanceof Scope scope)) {
      throw NookError.type(
              "the column " + Repr.of(name) + " cannot be read from " + Values.describe(row))
          .hint("A name stands for a block only over a list of scopes. Write `#{ this == … }`.");
    }
    Object value = scope.extended(name);
    if (value == Marker.ABSENT) {
      throw missing(scope, name);
    }
    int at = scope.shape.indexOf(name);
    if (at >= 0 && !scope.shape.isPrivate(at)) {
      shape = scope.shape;
      index = at;
    }
    return value;
  }

  /** The error for a row that lacks a column. */
  public static NookError missing(Scope row, String name) {
    NookError error = NookError.name("a row has no column " + Repr.of(name));
    String nearest = Spelling.nearest(name, row.names());
    if (nearest != null) {
      return error.hint("Did you mean " + Repr.of(nearest) + "?");
    }
    StringBuilder hint = new StringBuilder(row.size() == 0 ? "It is empty" : "It has ");
    for (int i = 0; i < Math.min(row.size(), MOST_LISTED); i++) {
      hint.append(i == 0 ? "" : ", ").append(Repr.of(row.names().get(i)));
    }
    hint.append(row.size() > MOST_LISTED ? " and more." : ".");
    return error.hint(
        hint + " If only some rows have it, write `#{ get(this, " + Repr.of(name) + ") }`.");
  }

  @Override
  public @Nullable Object call(Object receiver, @Nullable Object[] arguments, String[] names) {
    return call1(receiver, arguments[0]);
  }

  @Override
  public String signature() {
    return "#{...}";
  }
}
