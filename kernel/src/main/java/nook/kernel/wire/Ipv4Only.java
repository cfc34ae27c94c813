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

/**
 * Has JeroMQ listen with an IPv4 socket. Java's default is a socket for both families, with which
 * {@code 0.0.0.0} would open every IPv6 address too.
 */
final class Ipv4Only extends SelectorProvider implements SelectorProviderChooser {
  @Override
  public SelectorProvider choose(Address.IZAddress address, Options options) {
    return this;
  }

  @Override
  public ServerSocketChannel openServerSocketChannel() throws IOException {
    return ServerSocketChannel.open(StandardProtocolFamily.INET);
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
