package nook.library.table;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import nook.runtime.error.NookError;
import nook.runtime.text.Repr;
import nook.runtime.value.Block;
import org.jspecify.annotations.Nullable;

/** The arguments of a join, and what follows from them for lists and queries alike. */
public record Join(Type type, Side left, Side right, String suffix) {
  /** Which rows are kept. */
  public enum Type {
    INNER,
    LEFT,
    FULL,
    ANTI
  }

  /** A table and its key: the named columns, or else what a block gives. */
  public record Side(Table table, List<String> names, @Nullable Block block) {}

  private String quoted() {
    return "`" + type.name().toLowerCase(Locale.ROOT) + "Join`";
  }

  /** The keys that have one name on both sides, and so stand once in the result. */
  public List<String> sharedKeys() {
    List<String> shared = new ArrayList<>();
    for (int i = 0; i < Math.min(left.names.size(), right.names.size()); i++) {
      if (left.names.get(i).equals(right.names.get(i))) {
        shared.add(left.names.get(i));
      }
    }
    return shared;
  }

  /** The columns that the result takes from the left, with the keys even if it has no rows. */
  public List<String> leftColumns() {
    List<String> columns = left.table.columns();
    return columns.isEmpty() ? sharedKeys() : columns;
  }

  /** The columns that the result takes from the right. */
  public List<String> rightColumns() {
    List<String> columns = type == Type.ANTI ? new ArrayList<>() : right.table.columns();
    columns.removeAll(sharedKeys());
    return columns;
  }

  /** What the result calls the left columns and then the right ones. */
  public List<String> header() {
    List<String> names = leftColumns();
    Set<String> onLeft = new HashSet<>(names);
    Set<String> taken = new HashSet<>(names);
    for (String column : rightColumns()) {
      String name = onLeft.contains(column) ? column + suffix : column;
      if (!taken.add(name)) {
        throw NookError.value(quoted() + " would give two columns the name " + Repr.brief(name))
            .hint("Choose another `suffix`, or `rename` one of them first.");
      }
      names.add(name);
    }
    return names;
  }

  /** Ids that one file has as text and the other as numbers would match nothing, unnoticed. */
  public NookError unlikeKeys(String leftType, String rightType) {
    return NookError.type(
            quoted()
                + " can match nothing: the left keys are "
                + leftType
                + "s and the right keys are "
                + rightType
                + "s")
        .hint(
            "Give both one type: read them with `types = { id = \"string\" }`, or join on a block"
                + " such as `#{ str(id) }`.");
  }
}
