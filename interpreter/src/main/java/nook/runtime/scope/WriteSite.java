package nook.runtime.scope;

import java.util.Arrays;
import java.util.List;
import nook.runtime.error.NookError;
import nook.runtime.text.GrowingText;
import nook.runtime.value.Value;
import nook.runtime.value.Values;
import org.jspecify.annotations.Nullable;

/** One place in the code that assigns a name in a scope, and the moves that it has made. */
public final class WriteSite {
  private static final Move[] NO_MOVES = {};

  /** A scope of shape {@code from} takes the value at {@code index}, and then has {@code to}. */
  public record Move(Shape from, int index, Shape to) {}

  /** Whether this stores the sum of {@code +=}, which may be a {@link GrowingText}. */
  public final boolean takesSum;

  private final String name;
  private final boolean bare;
  private final ReadSite.@Nullable Rule update;
  private Move[] moves = NO_MOVES;
  private boolean irregular;

  private WriteSite(String name, boolean bare, ReadSite.@Nullable Rule update, boolean takesSum) {
    this.takesSum = takesSum;
    this.name = name;
    this.bare = bare;
    this.update = update;
  }

  /** An assignment in the scope itself. Only a bare one makes or reaches a private name. */
  public static WriteSite assignment(String name, boolean bare) {
    return new WriteSite(name, bare, null, false);
  }

  /** An update of the binding that a bare name finds by a rule. */
  public static WriteSite update(String name, ReadSite.Rule rule) {
    return new WriteSite(name, rule.seesPrivate(), rule, false);
  }

  /** The same place, for the sum of {@code +=}. */
  public WriteSite forSum() {
    return new WriteSite(name, bare, update, true);
  }

  public List<Move> moves() {
    return Arrays.asList(moves);
  }

  /** Whether some write had no move to remember. */
  public boolean isIrregular() {
    return irregular;
  }

  public void write(@Nullable Object target, @Nullable Object value) {
    if (takesSum && GrowingText.kept(value) instanceof GrowingText text) {
      writeText(target, text);
    } else {
      store(target, value);
    }
  }

  /** Lets a string go on growing, if it replaces an own value that the shape has a place for. */
  private void writeText(@Nullable Object target, GrowingText text) {
    if (target instanceof Scope scope && !scope.isFrozen()) {
      int index = scope.shape.indexOf(name);
      if (index >= 0 && (bare || !scope.shape.isPrivate(index))) {
        scope.append(scope.shape.growing(), index, text);
        return;
      }
    }
    store(target, text.toString());
  }

  private void store(@Nullable Object target, @Nullable Object value) {
    if (!(target instanceof Scope scope)) {
      if (target instanceof Value other && other.setMember(name, value)) {
        irregular = true;
        return;
      }
      throw NookError.type("`" + name + "` cannot be assigned in " + Values.describe(target))
          .hint("Only a scope has names. Make one with `{ " + name + " = … }`.");
    }
    for (Move move : moves) {
      if (move.from == scope.shape) {
        scope.append(move.to, move.index, value);
        return;
      }
    }
    if (update != null && !scope.holds(name, bare)) {
      irregular = true;
      updateInherited(scope, update.holder(scope, name), value);
      return;
    }
    Shape before = scope.shape;
    if (bare) {
      scope.assign(name, value);
    } else {
      scope.put(name, value);
    }
    if (scope.shape.isDictionary() || moves.length == ReadSite.MOST_ROUTES) {
      irregular = true;
    } else {
      moves = Arrays.copyOf(moves, moves.length + 1);
      moves[moves.length - 1] = new Move(before, scope.shape.indexOf(name), scope.shape);
    }
  }

  /** A name from the surroundings changes where it is; one from a base, in the first heir. */
  private void updateInherited(Scope start, @Nullable Scope holder, @Nullable Object value) {
    Scope scope = start;
    while (scope != holder && !scope.shape.isHeir() && scope.parent != null) {
      scope = scope.parent;
    }
    scope.put(name, value);
  }
}
