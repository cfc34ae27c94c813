/**
 * Compiles hot blocks and loops to JVM bytecode, one hidden class each.
 *
 * <p>The code speculates that things stay as the tree-walker saw them: these operands are integers,
 * this scope has that shape, that branch never runs. Each assumption is checked before the step has
 * its effect. When a check fails, the code deoptimises: it hands its locals to its {@code
 * CompiledUnit}, and the tree-walker goes on from the same step. So only the common path is ever
 * compiled, which keeps the methods small enough for the JVM to inline, and an unusual case has no
 * second implementation.
 *
 * <p>A small block is copied into its caller. If a check fails in the copy, the tree-walker
 * finishes that call and then the caller's step, so traces and the depth of calls are as if it were
 * not.
 *
 * <p>A check may jump only when the operand stack holds nothing else. Operands that need one are
 * therefore evaluated into scratch locals, which cost nothing once the JVM has compiled them.
 */
package nook.compile;
