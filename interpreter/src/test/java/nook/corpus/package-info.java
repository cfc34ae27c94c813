/**
 * Runs the Nook programs that specify the language: the corpus, the mistakes and the examples in
 * the language reference. Each runs in a new session, once in every mode of the engine.
 */
package nook.corpus;
