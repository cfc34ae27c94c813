package nook.kernel.wire.unix;

import java.nio.channels.SelectableChannel;

/** A channel that stands for one of the system's. */
interface ChannelAdapter {
  SelectableChannel adaptee();
}
