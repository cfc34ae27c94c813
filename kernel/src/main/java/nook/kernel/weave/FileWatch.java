package nook.kernel.weave;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;

/** The files that a run read. It polls, as that also works on shared and mounted folders. */
final class FileWatch {
  private static final long POLL_MILLIS = 200;

  private final Map<Path, List<?>> stamps = new HashMap<>();
  private final Set<Path> ignored = new HashSet<>();

  /** Notes how a file is now, so that a change while the run goes on is seen too. */
  synchronized void add(Path file) {
    stamps.computeIfAbsent(file.toAbsolutePath().normalize(), FileWatch::stamp);
  }

  /** Leaves out a file that the run wrote, which would start the next run without end. */
  synchronized void ignore(Path file) {
    ignored.add(file.toAbsolutePath().normalize());
  }

  /** Waits until a file has changed and then rests, since an editor may save in several steps. */
  synchronized void awaitChange(BooleanSupplier stopped) throws InterruptedException {
    stamps.keySet().removeAll(ignored);
    Map<Path, List<?>> last = stamps;
    while (!stopped.getAsBoolean()) {
      Thread.sleep(POLL_MILLIS);
      Map<Path, List<?>> now = new HashMap<>(stamps);
      now.replaceAll((file, old) -> stamp(file));
      if (now.equals(last) && !now.equals(stamps)) {
        return;
      }
      last = now;
    }
  }

  private static List<?> stamp(Path file) {
    try {
      BasicFileAttributes now = Files.readAttributes(file, BasicFileAttributes.class);
      return Arrays.asList(now.lastModifiedTime(), now.size(), now.fileKey());
    } catch (IOException e) {
      return List.of();
    }
  }
}
