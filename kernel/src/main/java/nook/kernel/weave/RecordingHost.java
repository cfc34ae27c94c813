package nook.kernel.weave;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import nook.kernel.execute.MimeBundles;
import nook.runtime.Host;
import nook.runtime.error.NookError;
import nook.runtime.text.Repr;
import org.jspecify.annotations.Nullable;

/** Keeps what running code shows, as a notebook would. Java code may write from any thread. */
final class RecordingHost implements Host {
  private static final int MOST_CHARACTERS = 2_000_000;

  private final Map<String, List<Shown>> displays = new HashMap<>();
  private List<Shown> outputs = new ArrayList<>();
  private long printed;
  private boolean clearsNext;

  /** Starts a cell, and gives the list that its outputs will be in. */
  synchronized List<Shown> begin() {
    outputs = new ArrayList<>();
    printed = 0;
    clearsNext = false;
    return outputs;
  }

  synchronized void add(Shown output) {
    clearIfDue();
    outputs.add(output);
  }

  private void clearIfDue() {
    if (clearsNext) {
      clearOutput(false);
    }
  }

  @Override
  public Surface surface() {
    return Surface.NOTEBOOK;
  }

  @Override
  public void print(String text) {
    write(Shown.Type.STDOUT, text);
  }

  @Override
  public void warn(String text) {
    write(Shown.Type.STDERR, text);
  }

  private synchronized void write(Shown.Type stream, String text) {
    clearIfDue();
    long room = MOST_CHARACTERS - printed;
    printed += text.length();
    if (text.length() <= room) {
      append(stream, text);
    } else if (room >= 0) {
      append(stream, Repr.start(text, (int) room));
      append(
          Shown.Type.STDERR,
          "A cell can show "
              + Repr.count(MOST_CHARACTERS, "character")
              + ". The rest is left out.\n");
    }
  }

  private void append(Shown.Type stream, String text) {
    if (!text.isEmpty()) {
      if (outputs.isEmpty() || outputs.get(outputs.size() - 1).type != stream) {
        outputs.add(new Shown(stream));
      }
      outputs.get(outputs.size() - 1).text.append(text);
    }
  }

  @Override
  public String input(String prompt, boolean password) {
    throw new NookError(NookError.IO, "`input` has no one to ask under `nook render`")
        .hint("Assign the value in a cell instead.");
  }

  @Override
  public void display(@Nullable Object value, @Nullable String id) {
    Shown output = Shown.of(Shown.Type.DISPLAY_DATA, Shown.timeless(MimeBundles.forms(value)));
    synchronized (this) {
      add(output);
      if (id != null) {
        displays.computeIfAbsent(id, unused -> new ArrayList<>()).add(output);
      }
    }
  }

  @Override
  public void updateDisplay(@Nullable Object value, String id) {
    Map<String, String> forms = Shown.timeless(MimeBundles.forms(value));
    synchronized (this) {
      displays.getOrDefault(id, List.of()).forEach(output -> output.forms = forms);
    }
  }

  @Override
  public synchronized void clearOutput(boolean wait) {
    clearsNext = wait;
    if (!wait) {
      outputs.clear();
      printed = 0;
    }
  }
}
