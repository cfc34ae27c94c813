package nook.kernel.wire.unix;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.SocketAddress;
import java.net.SocketOption;
import java.nio.ByteBuffer;
import java.nio.channels.AlreadyBoundException;
import java.nio.channels.AlreadyConnectedException;
import java.nio.channels.SelectableChannel;
import java.nio.channels.SocketChannel;
import java.util.Set;

/** An accepted Unix connection that gives loopback as its address and ignores TCP's options. */
final class UnixConnection extends SocketChannel implements ChannelAdapter {
  private final SocketChannel unix;

  UnixConnection(SocketChannel unix) {
    super(unix.provider());
    this.unix = unix;
  }

  @Override
  public SelectableChannel adaptee() {
    return unix;
  }

  @Override
  public SocketAddress getLocalAddress() {
    return new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);
  }

  @Override
  public SocketAddress getRemoteAddress() {
    return getLocalAddress();
  }

  @Override
  public <T> SocketChannel setOption(SocketOption<T> name, T value) {
    return this;
  }

  @Override
  public <T> T getOption(SocketOption<T> name) throws IOException {
    return unix.getOption(name);
  }

  @Override
  public Set<SocketOption<?>> supportedOptions() {
    return unix.supportedOptions();
  }

  @Override
  public int read(ByteBuffer into) throws IOException {
    return unix.read(into);
  }

  @Override
  public long read(ByteBuffer[] into, int offset, int length) throws IOException {
    return unix.read(into, offset, length);
  }

  @Override
  public int write(ByteBuffer from) throws IOException {
    return unix.write(from);
  }

  @Override
  public long write(ByteBuffer[] from, int offset, int length) throws IOException {
    return unix.write(from, offset, length);
  }

  @Override
  public SocketChannel shutdownInput() throws IOException {
    unix.shutdownInput();
    return this;
  }

  @Override
  public SocketChannel shutdownOutput() throws IOException {
    unix.shutdownOutput();
    return this;
  }

  @Override
  public Socket socket() {
    return unix.socket();
  }

  @Override
  public SocketChannel bind(SocketAddress local) {
    throw new AlreadyBoundException();
  }

  @Override
  public boolean connect(SocketAddress remote) {
    throw new AlreadyConnectedException();
  }

  @Override
  public boolean finishConnect() throws IOException {
    return unix.finishConnect();
  }

  @Override
  public boolean isConnected() {
    return unix.isConnected();
  }

  @Override
  public boolean isConnectionPending() {
    return false;
  }

  @Override
  protected void implConfigureBlocking(boolean block) throws IOException {
    unix.configureBlocking(block);
  }

  @Override
  protected void implCloseSelectableChannel() throws IOException {
    unix.close();
  }
}
