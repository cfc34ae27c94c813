/**
 * The intermediate representation: the resolved form of a program, which both engines run.
 *
 * <p>It is small on purpose: patterns, loops, {@code finally}, {@code await} and the search for a
 * name are all spelt out in a few kinds of {@link nook.ir.Step} and {@link nook.ir.Expr}, so the
 * engines cannot disagree about them.
 *
 * <p>One invariant carries the compiler: <b>only the outermost expression of a step has an
 * effect</b>, and everything that lasts from one step to the next is in a slot. Until that effect,
 * a step can be started again. So compiled code whose speculation fails just hands its slots to the
 * tree-walker, which goes on from the same step.
 */
package nook.ir;
