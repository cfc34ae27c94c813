/**
 * Makes SQL of verbs and blocks.
 *
 * <p>A {@link nook.library.sql.plan.Relation} is a statement and what its columns mean. A verb
 * wraps it in another, in a {@link nook.library.sql.plan.Stage}. The {@link
 * nook.library.sql.plan.Translator} evaluates a block's tree symbolically: a column is a typed
 * piece of SQL, and what does not depend on one is worked out by Nook itself. The rule is that
 * where a list gives a result, SQL gives the same or an error. Where a list refuses a null, SQL's
 * own answer stands.
 */
package nook.library.sql.plan;
