package nook.notebook.saved;

import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import nook.runtime.scope.Scope;
import nook.runtime.scope.Shape;
import org.jspecify.annotations.Nullable;

/** The names that some saved scopes have alike. */
final class SavedShape {
  /** Only the rows of a data file share more names than this. */
  static final int MOST_NAMES = 128;

  private final List<String> names;
  private final BitSet hidden;
  private final @Nullable Shape[] byFlags = new Shape[Tag.FROZEN + Tag.HEIR + 1];

  SavedShape(List<String> names, BitSet hidden) {
    if (new HashSet<>(names).size() < names.size()) {
      throw Unreadable.damaged("a scope has a name twice");
    }
    this.names = names;
    this.hidden = hidden;
  }

  Shape with(int flags) {
    Shape shape = byFlags[flags];
    if (shape == null) {
      Scope model = new Scope(unfrozen((flags & Tag.HEIR) != 0), null);
      if ((flags & Tag.FROZEN) != 0) {
        model.freeze();
      }
      shape = model.shape;
      byFlags[flags] = shape;
    }
    return shape;
  }

  private Shape unfrozen(boolean heir) {
    if (hidden.isEmpty() && !heir) {
      return Shape.of(names);
    } else if (names.size() > MOST_NAMES) {
      throw Unreadable.damaged("a scope has too many names for its kind");
    }
    Shape shape = heir ? Shape.EMPTY_HEIR : Shape.EMPTY;
    for (int i = 0; i < names.size(); i++) {
      shape = shape.with(names.get(i), hidden.get(i));
    }
    return shape;
  }
}
