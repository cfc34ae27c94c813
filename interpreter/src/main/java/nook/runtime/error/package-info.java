/** Errors and interrupts, and the sentences and hints of the commonest errors. */
package nook.runtime.error;
