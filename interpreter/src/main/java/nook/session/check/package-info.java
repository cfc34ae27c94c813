/**
 * Reads code for what its writer probably meant. {@link nook.session.check.Checker} warns, before
 * code runs, of habits from other languages that Nook accepts with another meaning. {@link
 * nook.session.check.Diagnosis} gives an error the hint that only the text around it can suggest.
 *
 * <p>A false alarm teaches people to ignore warnings, so a rule that is in doubt says nothing.
 */
package nook.session.check;
