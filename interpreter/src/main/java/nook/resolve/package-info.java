/**
 * Decides what each name means, and turns a syntax tree into the steps of {@link nook.ir}.
 *
 * <p>The resolver starts from the best case: every local is a plain slot, and no scope is made
 * until a literal or a constructor hands one over. The text may prove that wrong further down, by
 * capturing a variable and then assigning it, say. Such a fact goes into the construct's {@code
 * ScopePlan}, and if an earlier decision rested on its absence, the program is resolved again.
 * Facts are only ever added, so this ends, nearly always within three passes.
 *
 * <p>The parser has already refused every misplaced statement.
 */
package nook.resolve;
