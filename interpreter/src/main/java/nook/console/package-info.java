/**
 * The REPL, scripts, and {@code nook test}, {@code check} and {@code export}. Each drives a session
 * through a host that writes to the process's own streams, in UTF-8 whatever the locale.
 */
package nook.console;
