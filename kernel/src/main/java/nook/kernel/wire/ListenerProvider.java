package nook.kernel.wire;

import java.io.IOException;
import java.net.ProtocolFamily;
import java.net.StandardProtocolFamily;
import java.nio.channels.DatagramChannel;
import java.nio.channels.Pipe;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.channels.spi.AbstractSelector;
import java.nio.channels.spi.SelectorProvider;
import zmq.Options;
import zmq.io.net.Address;
import zmq.io.net.SelectorProviderChooser;

/** Gives JeroMQ a channel to listen on, in place of the one that it would open. */
final class ListenerProvider extends SelectorProvider implements SelectorProviderChooser {
  private final ServerSocketChannel listener;

  ListenerProvider(ServerSocketChannel listener) {
    this.listener = listener;
  }

  @Override
  public SelectorProvider choose(Address.IZAddress address, Options options) {
    return this;
  }

  @Override
  public ServerSocketChannel openServerSocketChannel() {
    return listener;
  }

  @Override
  public SocketChannel openSocketChannel() throws IOException {
    return SocketChannel.open(StandardProtocolFamily.INET);
  }

  @Override
  public DatagramChannel openDatagramChannel() throws IOException {
    return DatagramChannel.open(StandardProtocolFamily.INET);
  }

  @Override
  public DatagramChannel openDatagramChannel(ProtocolFamily family) throws IOException {
    return DatagramChannel.open(family);
  }

  @Override
  public Pipe openPipe() throws IOException {
    return Pipe.open();
  }

  @Override
  public AbstractSelector openSelector() throws IOException {
    return provider().openSelector();
  }
}
