package nook.library.maven;

import java.io.InterruptedIOException;
import java.net.SocketException;
import java.net.UnknownHostException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import javax.net.ssl.SSLException;
import nook.runtime.error.NookError;
import nook.runtime.text.Repr;
import org.eclipse.aether.repository.RemoteRepository;
import org.eclipse.aether.transfer.ArtifactNotFoundException;
import org.eclipse.aether.transfer.ArtifactTransferException;
import org.eclipse.aether.transfer.RepositoryOfflineException;
import org.jspecify.annotations.Nullable;

/** Turns the resolver's chain of exceptions into one sentence that names the cause. */
final class MavenErrors {
  private static final int LONGEST_CHAIN = 50;

  private MavenErrors() {}

  static NookError of(String wanted, Throwable failure, Transfers transfers) {
    String start = "`" + wanted + "` cannot be fetched: ";
    String corrupt = transfers.corruptFile();
    if (corrupt != null) {
      return error(start + "the checksum of " + corrupt + " does not match")
          .hint("The file was damaged or changed, so it was not kept. Try again, or elsewhere.");
    }
    List<Throwable> chain = chain(failure);
    Throwable root = chain.get(chain.size() - 1);
    String reason = firstLine(root);
    ArtifactTransferException transfer = find(chain, ArtifactTransferException.class);
    if (find(chain, RepositoryOfflineException.class) != null) {
      return error(start + "Maven is set to work offline, and it is not in the local repository")
          .hint("Take `<offline>` out of settings.xml.");
    } else if (transfer == null) {
      return error(start + reason);
    }
    RemoteRepository repository = transfer.getRepository();
    String place = repository == null ? "the repository" : address(repository.getUrl());
    if (transfer instanceof ArtifactNotFoundException) {
      String missing = Coordinates.spell(transfer.getArtifact());
      return missing.equals(wanted)
          ? error("there is no artifact `" + wanted + "` in " + place)
              .hint("Check the spelling of its group, its name and its version.")
          : error(start + "it needs `" + missing + "`, which is not in " + place)
              .hint("Add the repository that has it to ~/.m2/settings.xml.");
    } else if (find(chain, SSLException.class) != null) {
      return error(start + "there is no secure connection to " + place + " (" + reason + ")")
          .hint(
              "If your network has its own certificates, name a store that holds them:"
                  + " NOOK_JAVA_OPTS=-Djavax.net.ssl.trustStore=FILE.");
    } else if (root instanceof SocketException
        || root instanceof UnknownHostException
        || root instanceof InterruptedIOException) {
      return error(start + place + " cannot be reached (" + reason + ")")
          .hint("Check the network. A proxy or a mirror is set in ~/.m2/settings.xml.");
    }
    return error(start + "the transfer from " + place + " failed (" + reason + ")")
        .hint("Mirrors, proxies and passwords are set in ~/.m2/settings.xml.");
  }

  /** A repository's address, less any password in it. */
  static String address(String url) {
    return url.replaceFirst("//[^/]*@", "//").replaceFirst("/$", "");
  }

  private static NookError error(String sentence) {
    return new NookError(NookError.IMPORT, sentence);
  }

  private static String firstLine(Throwable fault) {
    String message = Objects.requireNonNullElse(fault.getMessage(), "").replaceAll("//\\S*@", "//");
    return Repr.start(message.lines().findFirst().orElse(fault.getClass().getSimpleName()), 300);
  }

  private static List<Throwable> chain(Throwable failure) {
    List<Throwable> chain = new ArrayList<>();
    for (Throwable link = failure;
        link != null && chain.size() < LONGEST_CHAIN;
        link = link.getCause()) {
      chain.add(link);
    }
    return chain;
  }

  private static <T> @Nullable T find(List<Throwable> chain, Class<T> type) {
    return chain.stream().filter(type::isInstance).map(type::cast).findFirst().orElse(null);
  }
}
