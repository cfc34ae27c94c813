/**
 * Values and what can be done with them, for both engines and the library.
 *
 * <p>A Nook value is null, a Boolean, a Long, a BigInteger (only when no long holds it), a Double,
 * a String, a {@link nook.runtime.collection.NookList}, a {@link nook.runtime.scope.Scope} or a
 * {@link nook.runtime.value.Block}, or else a {@link nook.runtime.value.Value}. An Integer is never
 * one. Everything here belongs to the one thread that runs Nook code, unless it says otherwise.
 * Members marked "for engines" expose the layout that inline caches and generated code rely on.
 */
package nook.runtime;
