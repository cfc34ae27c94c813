package nook.library.maven;

import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import nook.runtime.text.Repr;
import org.eclipse.aether.transfer.AbstractTransferListener;
import org.eclipse.aether.transfer.ChecksumFailureException;
import org.eclipse.aether.transfer.TransferCancelledException;
import org.eclipse.aether.transfer.TransferEvent;
import org.eclipse.aether.transfer.TransferResource;
import org.jspecify.annotations.Nullable;

/** Follows the transfers of one import, on the resolver's threads, and refuses a damaged file. */
final class Transfers extends AbstractTransferListener {
  private final Map<TransferResource, Long> bytes = new ConcurrentHashMap<>();
  private final Set<String> corrupt = ConcurrentHashMap.newKeySet();
  private volatile boolean cancelled;
  private volatile boolean begun;

  @Override
  public void transferInitiated(TransferEvent event) throws TransferCancelledException {
    stopIfCancelled();
    begun = true;
  }

  @Override
  public void transferProgressed(TransferEvent event) throws TransferCancelledException {
    stopIfCancelled();
    bytes.put(event.getResource(), event.getTransferredBytes());
  }

  /**
   * Maven only warns of a wrong checksum, and its strict policy also refuses a repository that
   * publishes none. This refuses just the first.
   */
  @Override
  public void transferCorrupted(TransferEvent event) throws TransferCancelledException {
    if (event.getException() instanceof ChecksumFailureException failure
        && !Objects.equals(failure.getExpected(), failure.getActual())) {
      TransferResource file = event.getResource();
      String name = file.getResourceName();
      corrupt.add(
          name.substring(name.lastIndexOf('/') + 1)
              + " from "
              + MavenErrors.address(file.getRepositoryUrl()));
      throw new TransferCancelledException();
    }
  }

  private void stopIfCancelled() throws TransferCancelledException {
    if (cancelled) {
      throw new TransferCancelledException();
    }
  }

  void cancel() {
    cancelled = true;
  }

  /** Whether a repository has been asked for anything. */
  boolean hasBegun() {
    return begun;
  }

  boolean hasFetched() {
    return !bytes.isEmpty();
  }

  /** A file whose checksum was wrong, and where it came from; null if there was none. */
  @Nullable String corruptFile() {
    return corrupt.stream().sorted().findFirst().orElse(null);
  }

  /** Such as {@code 4 files, 1.2 MB}. */
  String extent() {
    long total = bytes.values().stream().mapToLong(Long::longValue).sum();
    String size =
        total < 1_000_000 ? (total + 999) / 1000 + " kB" : Math.round(total / 1e5) / 10.0 + " MB";
    return Repr.count(bytes.size(), "file") + ", " + size;
  }
}
