/**
 * Comms: named, two-way streams of messages between a front end and the kernel.
 *
 * <p>{@link nook.kernel.comm.Comms} holds the table of targets and the comms that are open. Like
 * the wire, it knows nothing of Nook. {@link nook.kernel.comm.WidgetComms} draws Nook's controls
 * over it.
 */
package nook.kernel.comm;
