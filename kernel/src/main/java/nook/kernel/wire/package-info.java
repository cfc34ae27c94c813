/**
 * Jupyter's wire protocol: sockets, envelope and signing. It knows nothing of Nook.
 *
 * <p>Two threads share the work. The shell thread reads a request, handles it and replies, so a
 * cell is never handed from one thread to another. The service thread, in {@link
 * nook.kernel.wire.Server#serve}, sleeps on the other four sockets and on timers.
 *
 * <p>A JeroMQ socket is not thread-safe, and an interrupt that reaches a thread inside JeroMQ
 * closes its channels for good. So each socket has one owner or one lock, and a thread that may be
 * interrupted only ever queues work for the service thread.
 */
package nook.kernel.wire;
