/** Slow work that can overlap: timers, web requests and other programs. */
package nook.library.async;
