/**
 * The tree-walking engine. It starts at once, runs all cold code, and notes the kinds and shapes
 * that it meets. {@link nook.eval.Tiers} hands hot code to a compiler, and takes it back when the
 * compiler's speculation fails.
 */
package nook.eval;
