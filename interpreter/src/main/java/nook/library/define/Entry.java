package nook.library.define;

import nook.runtime.scope.Root;

/**
 * A function or a constant of the library.
 *
 * <p>Topics give this interface, not {@link Builtin}, because the JVM's verifier would load every
 * function of a topic to check it against a class.
 */
public interface Entry {
  Declaration declaration();

  /** What the name means in code written in a root. An entry serves one root only. */
  Object valueIn(Root root);
}
