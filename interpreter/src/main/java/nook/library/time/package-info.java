/**
 * Dates and times. A date is ISO 8601 text, so it needs no type of its own: each function reads the
 * text into an {@link nook.library.time.IsoTime}, works with java.time, and writes text again.
 */
package nook.library.time;
