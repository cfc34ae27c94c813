package nook.kernel.wire.unix;

import java.io.IOException;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.SelectableChannel;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.spi.AbstractSelectableChannel;
import java.nio.channels.spi.AbstractSelector;
import java.util.Set;
import zmq.Ctx;
import zmq.ZError;

/** A JeroMQ context whose selectors take this package's channels as well as the system's. */
public final class UnixContext extends Ctx {
  @Override
  public Selector createSelector() {
    return new SelectorAdapter(super.createSelector());
  }

  @Override
  public boolean closeSelector(Selector selector) {
    return super.closeSelector(((SelectorAdapter) selector).system);
  }

  /** The keys that it selects are the system's, which carry the same attachments. */
  private static final class SelectorAdapter extends AbstractSelector {
    final Selector system;

    SelectorAdapter(Selector system) {
      super(system.provider());
      this.system = system;
    }

    @Override
    protected SelectionKey register(AbstractSelectableChannel channel, int ops, Object attachment) {
      SelectableChannel real =
          channel instanceof ChannelAdapter adapter ? adapter.adaptee() : channel;
      try {
        return new KeyAdapter(real.register(system, ops, attachment), channel, this);
      } catch (ClosedChannelException e) {
        throw new ZError.IOException(e);
      }
    }

    @Override
    public Set<SelectionKey> keys() {
      return system.keys();
    }

    @Override
    public Set<SelectionKey> selectedKeys() {
      return system.selectedKeys();
    }

    @Override
    public int select() throws IOException {
      return system.select();
    }

    @Override
    public int select(long millis) throws IOException {
      return system.select(millis);
    }

    @Override
    public int selectNow() throws IOException {
      return system.selectNow();
    }

    @Override
    public Selector wakeup() {
      system.wakeup();
      return this;
    }

    @Override
    protected void implCloseSelector() throws IOException {
      system.close();
    }
  }

  private static final class KeyAdapter extends SelectionKey {
    private final SelectionKey system;
    private final SelectableChannel channel;
    private final Selector selector;

    KeyAdapter(SelectionKey system, SelectableChannel channel, Selector selector) {
      this.system = system;
      this.channel = channel;
      this.selector = selector;
    }

    @Override
    public SelectableChannel channel() {
      return channel;
    }

    @Override
    public Selector selector() {
      return selector;
    }

    @Override
    public boolean isValid() {
      return system.isValid();
    }

    @Override
    public void cancel() {
      system.cancel();
    }

    @Override
    public int interestOps() {
      return system.interestOps();
    }

    @Override
    public SelectionKey interestOps(int ops) {
      system.interestOps(ops);
      return this;
    }

    @Override
    public int readyOps() {
      return system.readyOps();
    }
  }
}
