package nook.runtime;

import nook.syntax.Operator;
import nook.syntax.Span;
import org.jspecify.annotations.Nullable;

/**
 * The condition of a call that is spelt {@code assert(…)}, as the engine saw it.
 *
 * @param operator the comparison whose sides are given, or null if the condition is not one
 */
public record AssertedCondition(
    Span span, @Nullable Operator operator, @Nullable Object left, @Nullable Object right) {}
