package nook.library.table;

import java.util.ArrayList;
import java.util.List;
import nook.runtime.scope.Scope;
import nook.runtime.scope.Shape;

/** How a row and what was derived from it make a new row, for as long as their shapes last. */
final class Extension {
  private final Shape rowShape;
  private final Shape addedShape;
  private final Shape shape;
  private final Rows.Getter[] getters;

  /** Which of the new row's values come from what was derived. */
  private final boolean[] derived;

  Extension(Scope row, Scope added, List<String> parameters) {
    rowShape = row.shape;
    addedShape = added.shape;
    List<String> names = new ArrayList<>(row.names());
    List<String> assigned = assigned(added, parameters);
    for (String name : assigned) {
      if (!row.has(name)) {
        names.add(name);
      }
    }
    shape = Shape.of(names);
    getters = new Rows.Getter[names.size()];
    derived = new boolean[names.size()];
    for (int i = 0; i < getters.length; i++) {
      getters[i] = new Rows.Getter(names.get(i));
    }
    for (String name : assigned) {
      derived[shape.indexOf(name)] = true;
    }
  }

  /** A function that ends in an assignment gives its parameter too, which is no new column. */
  static List<String> assigned(Scope added, List<String> parameters) {
    List<String> names = new ArrayList<>(added.names());
    names.removeIf(name -> parameters.contains(name) && added.get(name) instanceof Scope);
    return names;
  }

  boolean serves(Scope row, Scope added) {
    return row.shape == rowShape
        && added.shape == addedShape
        && !rowShape.isDictionary()
        && !addedShape.isDictionary();
  }

  Scope apply(Scope row, Scope added) {
    Scope made = Scope.blank(shape, null);
    for (int i = 0; i < getters.length; i++) {
      made.setAt(i, getters[i].get(derived[i] ? added : row));
    }
    return made;
  }
}
