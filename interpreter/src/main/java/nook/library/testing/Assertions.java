package nook.library.testing;

import nook.runtime.AssertedCondition;
import nook.runtime.error.NookError;
import nook.runtime.text.Repr;
import nook.runtime.value.Values;
import nook.syntax.Operator;
import org.jspecify.annotations.Nullable;

/** Words a failed {@code assert}. */
final class Assertions {
  private static final int WIDEST_SIDE = 200;
  private static final int WIDEST_CONDITION = 70;

  private Assertions() {}

  static NookError failure(@Nullable AssertedCondition claim, @Nullable Object message) {
    StringBuilder text = new StringBuilder(message == null ? headline(claim) : Repr.text(message));
    NookError error;
    if (claim == null || claim.operator() == null) {
      error = new NookError(NookError.ASSERTION, text.toString());
    } else {
      text.append("\n  left:  ").append(Repr.brief(claim.left(), WIDEST_SIDE));
      text.append("\n  right: ").append(Repr.brief(claim.right(), WIDEST_SIDE));
      String difference =
          claim.operator() == Operator.EQUAL ? Difference.first(claim.left(), claim.right()) : null;
      text.append(difference == null ? "" : "\n  " + difference);
      error = new NookError(NookError.ASSERTION, text.toString()).hint(hint(claim));
    }
    error.at(claim == null ? null : claim.span());
    return error;
  }

  private static String headline(@Nullable AssertedCondition claim) {
    String code = claim == null ? "" : claim.span().text();
    boolean fits = !code.isEmpty() && code.length() <= WIDEST_CONDITION && !code.contains("\n");
    return fits ? "`" + code + "` is false" : "the condition is false";
  }

  private static @Nullable String hint(AssertedCondition claim) {
    if (claim.operator() != Operator.EQUAL) {
      return null;
    } else if (claim.left() instanceof Number a && claim.right() instanceof Number b) {
      double gap = Math.abs(a.doubleValue() - b.doubleValue());
      boolean close =
          (a instanceof Double || b instanceof Double) && gap < 1e-9 * Math.abs(a.doubleValue());
      return close ? "Floats are seldom exact. Compare them as in `abs(a - b) < 1e-9`." : null;
    }
    String left = Values.type(claim.left());
    String right = Values.type(claim.right());
    return left.equals(right)
        ? null
        : "The types differ: " + left + " on the left, " + right + " on the right.";
  }
}
