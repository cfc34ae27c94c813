/**
 * The debugger, which knows no protocol.
 *
 * <p>While it is attached, all code runs on the tree-walker, which tells it of each call and
 * statement. Detached, it costs compiled code nothing. To stop is to keep the thread that runs Nook
 * code inside that call, where it does whatever work is asked of it. So values are only ever
 * touched by that one thread.
 */
package nook.session.debug;
