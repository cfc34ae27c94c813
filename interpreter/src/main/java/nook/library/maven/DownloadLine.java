package nook.library.maven;

import java.util.Map;
import java.util.UUID;
import nook.runtime.Host;
import nook.runtime.scope.Scope;
import nook.runtime.value.Media;

/** The one line that says how a download is going. It shows only once there is one. */
final class DownloadLine {
  private final Host host;
  private final String artifact;
  private final Transfers transfers;
  private final String id = UUID.randomUUID().toString();
  private String shown = "";

  DownloadLine(Host host, String artifact, Transfers transfers) {
    this.host = host;
    this.artifact = artifact;
    this.transfers = transfers;
  }

  void update() {
    if (transfers.hasBegun()) {
      // A pipe cannot be redrawn, so there the line stays the same.
      boolean counts = transfers.hasFetched() && host.surface() != Host.Surface.PLAIN;
      draw("Fetching " + artifact + (counts ? ": " + transfers.extent() : ""), "");
    }
  }

  void end(boolean succeeded) {
    if (succeeded && (transfers.hasFetched() || !shown.isEmpty())) {
      draw("Fetched " + artifact + ": " + transfers.extent(), "\n");
    } else if (!shown.isEmpty() && host.surface() != Host.Surface.PLAIN) {
      draw("Stopped fetching " + artifact, "\n");
    }
  }

  private void draw(String line, String ending) {
    if (line.equals(shown)) {
      return;
    }
    if (host.surface() == Host.Surface.NOTEBOOK) {
      Media text = new Media(new Scope(), Map.of("text/plain", line));
      if (shown.isEmpty()) {
        host.display(text, id);
      } else {
        host.updateDisplay(text, id);
      }
    } else if (host.surface() == Host.Surface.TERMINAL) {
      host.warn("\r" + line + " ".repeat(Math.max(0, shown.length() - line.length())) + ending);
    } else {
      host.warn(line + "\n");
    }
    shown = line;
  }
}
