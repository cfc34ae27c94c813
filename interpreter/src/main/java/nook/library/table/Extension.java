package nook.library.table;

import java.util.ArrayList;
import java.util.List;
import nook.runtime.scope.Scope;
import nook.runtime.scope.Shape;

/** How a row and what was derived from it make a new row, for as long as their shapes last. */
final class Extension {
  private final Shape rowShape;
  private final Shape addedShape;
  private final RowCopier copier;
  private final Rows.Getter[] getters;

  /** Where in the new row each derived value goes. */
  private final int[] places;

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
    Shape shape = Shape.of(names);
    copier = new RowCopier(row.names(), shape);
    getters = Rows.Getter.of(assigned);
    places = new int[getters.length];
    for (int i = 0; i < getters.length; i++) {
      places[i] = shape.indexOf(assigned.get(i));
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
    Scope made = copier.copy(row);
    for (int i = 0; i < getters.length; i++) {
      made.setAt(places[i], getters[i].get(added));
    }
    return made;
  }
}
