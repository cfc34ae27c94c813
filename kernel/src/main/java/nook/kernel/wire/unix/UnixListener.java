package nook.kernel.wire.unix;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.ConnectException;
import java.net.ServerSocket;
import java.net.SocketAddress;
import java.net.SocketOption;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.SelectableChannel;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A listening Unix socket that only its owner can reach. It ignores a later bind to an address. */
public final class UnixListener extends ServerSocketChannel implements ChannelAdapter {
  private final ServerSocketChannel unix;
  private final Path file;

  private UnixListener(ServerSocketChannel unix, Path file) {
    super(unix.provider());
    this.unix = unix;
    this.file = file;
  }

  /** Listens at a path, in place of the socket that a killed kernel may have left there. */
  public static UnixListener at(Path file) throws IOException {
    removeIfStale(file);
    ServerSocketChannel unix = ServerSocketChannel.open(StandardProtocolFamily.UNIX);
    try {
      unix.bind(UnixDomainSocketAddress.of(file)).configureBlocking(false);
      if (file.getFileSystem().supportedFileAttributeViews().contains("posix")) {
        Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-------"));
      }
      // Anyone may have connected until now. A real client tries again.
      for (SocketChannel early = unix.accept(); early != null; early = unix.accept()) {
        early.close();
      }
      return new UnixListener(unix, file);
    } catch (IOException e) {
      unix.close();
      throw e;
    }
  }

  private static void removeIfStale(Path file) throws IOException {
    if (Files.exists(file, LinkOption.NOFOLLOW_LINKS)
        && Files.readAttributes(file, BasicFileAttributes.class, LinkOption.NOFOLLOW_LINKS)
            .isOther()) {
      try {
        SocketChannel.open(UnixDomainSocketAddress.of(file)).close();
      } catch (ConnectException e) {
        Files.delete(file);
      }
    }
  }

  @Override
  public @Nullable SocketChannel accept() throws IOException {
    SocketChannel accepted = unix.accept();
    return accepted == null ? null : new UnixConnection(accepted);
  }

  @Override
  public ServerSocket socket() {
    try {
      return new ServerSocket() {
        @Override
        public void bind(SocketAddress address, int backlog) {}
      };
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public ServerSocketChannel bind(SocketAddress address, int backlog) {
    return this;
  }

  @Override
  public <T> ServerSocketChannel setOption(SocketOption<T> name, T value) {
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
  public SocketAddress getLocalAddress() throws IOException {
    return unix.getLocalAddress();
  }

  @Override
  public SelectableChannel adaptee() {
    return unix;
  }

  @Override
  protected void implConfigureBlocking(boolean block) throws IOException {
    unix.configureBlocking(block);
  }

  @Override
  protected void implCloseSelectableChannel() throws IOException {
    // First, since once it is closed the next kernel may put its own socket there.
    Files.deleteIfExists(file);
    unix.close();
  }
}
