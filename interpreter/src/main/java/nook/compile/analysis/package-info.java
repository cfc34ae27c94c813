/**
 * What the compiler decides before it writes an instruction: what to speculate on, what to inline,
 * which JVM local holds each slot and in what form, and what deoptimisation needs to know.
 */
package nook.compile.analysis;
