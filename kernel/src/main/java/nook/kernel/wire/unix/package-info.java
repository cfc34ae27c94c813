/**
 * Unix domain sockets under JeroMQ, for Jupyter's {@code ipc} transport.
 *
 * <p>JeroMQ's own {@code ipc://} is TCP, and its TCP code refuses a channel that has no Internet
 * address. So it is given adapters, which pass for TCP channels and read and write Unix ones. No
 * TCP port is opened, and nothing is copied. The system's selector takes only the system's
 * channels, so the selector needs an adapter too.
 */
package nook.kernel.wire.unix;
