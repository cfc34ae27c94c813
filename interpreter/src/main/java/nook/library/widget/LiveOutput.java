package nook.library.widget;

import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import nook.library.display.Display;
import nook.runtime.Host;
import nook.runtime.Machine;
import nook.runtime.error.NookError;
import nook.runtime.scope.Scope;
import nook.runtime.text.Repr;
import nook.runtime.value.Block;
import nook.runtime.value.Media;
import nook.runtime.value.Values;
import org.jspecify.annotations.Nullable;

/** What {@code live} shows: a block's printed text, and then its result or its error. */
final class LiveOutput {
  private static final int MOST_PRINTED = 100_000;

  /** The controls that the block read when it last ran. */
  final Set<Control> inputs = new HashSet<>();

  boolean outdated;

  private final Machine machine;
  private final Block block;
  private final String textId = Display.newId();
  private final String resultId = Display.newId();
  private String printed = "";

  LiveOutput(Machine machine, Block block) {
    this.machine = machine;
    this.block = block;
  }

  /** Runs the block and shows what it gives. With {@code roomForText}, later runs may print too. */
  void show(boolean roomForText) {
    Object result = run();
    if (roomForText || !printed.isEmpty()) {
      machine.host().display(plain(printed), textId);
    }
    machine.host().display(result, resultId);
  }

  void update() {
    String before = printed;
    Object result = run();
    if (!printed.equals(before)) {
      machine.host().updateDisplay(plain(printed), textId);
    }
    machine.host().updateDisplay(result, resultId);
  }

  private Object run() {
    inputs.clear();
    Collector collector = new Collector();
    Host host = machine.redirect(collector);
    int depth = machine.depth;
    Object result;
    try {
      result = block.apply();
      result = result == null || Values.isOnScreen(result) ? collector.shown : result;
    } catch (NookError error) {
      machine.depth = depth;
      result = plain(machine.services().report(error));
    } finally {
      machine.redirect(host);
      outdated = false;
    }
    printed = collector.text.toString().stripTrailing();
    return result == null ? plain("") : result;
  }

  private static Media plain(String text) {
    return new Media(new Scope(), Map.of("text/plain", text));
  }

  /** Keeps what the block prints, and the last thing that it displays. */
  private static final class Collector implements Host {
    final StringBuilder text = new StringBuilder();
    @Nullable Object shown;

    @Override
    public Surface surface() {
      return Surface.PLAIN;
    }

    @Override
    public void print(String more) {
      int room = MOST_PRINTED - text.length();
      if (room > 0) {
        text.append(Repr.start(more, room)).append(more.length() >= room ? Repr.ELLIPSIS : "");
      }
    }

    @Override
    public void warn(String more) {
      print(more);
    }

    @Override
    public String input(String prompt, boolean password) {
      throw new NookError(NookError.IO, "`input` cannot ask inside `live`")
          .hint("Use a `textBox`.");
    }

    @Override
    public void display(@Nullable Object value, @Nullable String id) {
      shown = value;
    }

    @Override
    public void updateDisplay(@Nullable Object value, String id) {
      shown = value;
    }

    @Override
    public void clearOutput(boolean wait) {
      text.setLength(0);
      shown = null;
    }
  }
}
