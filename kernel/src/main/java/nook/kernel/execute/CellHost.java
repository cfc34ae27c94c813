package nook.kernel.execute;

import io.github.spencerpark.jupyter.kernel.display.DisplayData;
import io.github.spencerpark.jupyter.messages.publish.PublishClearOutput;
import io.github.spencerpark.jupyter.messages.publish.PublishStream.StreamType;
import nook.kernel.wire.Message;
import nook.kernel.wire.Server;
import nook.runtime.Host;
import nook.runtime.error.NookError;
import org.jspecify.annotations.Nullable;

/** Sends what running code shows to the cell that it belongs to, and asks that cell for input. */
public final class CellHost implements Host {
  /** What a console answers when the user presses Ctrl-D. */
  private static final String END_OF_INPUT = "\u0004";

  /** Adds to the metadata of an output, knowing the value that it shows. */
  public interface Annotator {
    void annotate(DisplayData output, @Nullable Object value, Message request);
  }

  private final Server server;
  private boolean watched;
  private @Nullable Annotator annotator;
  private @Nullable Message running;

  /** Null between cells and in a silent one, where output goes nowhere. */
  private volatile @Nullable CellOutput output;

  private @Nullable Message asker;

  public CellHost(Server server) {
    this.server = server;
  }

  public void annotateWith(Annotator annotator) {
    this.annotator = annotator;
  }

  /** An output of the cell that last began. */
  DisplayData annotated(DisplayData output, @Nullable Object value) {
    if (annotator != null && running != null) {
      annotator.annotate(output, value, running);
    }
    return output;
  }

  void begin(Message request, boolean silent, boolean mayAsk) {
    running = request;
    output = silent ? null : new CellOutput(server, request);
    asker = mayAsk ? request : null;
    watched = mayAsk || request.metadata().has("cellId");
  }

  /** Runs code between cells, whose displays go out as children of a request. */
  public void during(Message request, Runnable work) {
    begin(request, false, false);
    try {
      work.run();
    } finally {
      end();
    }
  }

  /** Whether the running cell came from a page or a console, and not from a batch. */
  public boolean isWatched() {
    return watched;
  }

  /** Publishes all that is held. */
  void end() {
    CellOutput ended = output;
    output = null;
    asker = null;
    if (ended != null) {
      ended.close();
    }
  }

  /** For the service thread: gives the milliseconds until something held is due. */
  public long flushIfDue() {
    CellOutput current = output;
    return current == null ? Long.MAX_VALUE : current.flushIfDue();
  }

  @Override
  public Surface surface() {
    return Surface.NOTEBOOK;
  }

  @Override
  public void print(String text) {
    write(StreamType.OUT, text);
  }

  @Override
  public void warn(String text) {
    write(StreamType.ERR, text);
  }

  private void write(StreamType stream, String text) {
    CellOutput current = output;
    if (current != null) {
      current.write(stream, text);
    }
  }

  @Override
  public String input(String prompt, boolean password) throws InterruptedException {
    Message request = asker;
    if (request == null) {
      throw noInput("this notebook is being run with nobody to answer");
    }
    CellOutput current = output;
    if (current != null) {
      current.flush();
    }
    String answer = server.stdin().ask(request, prompt, password);
    if (answer == null) {
      throw noInput("the front end is not listening for questions");
    }
    if (answer.equals(END_OF_INPUT)) {
      throw new NookError(NookError.IO, "the input ended before `input` got a line");
    }
    return answer;
  }

  private static NookError noInput(String reason) {
    return new NookError(NookError.IO, "`input` cannot ask, because " + reason)
        .hint("Assign the value in a cell instead, or run the notebook in JupyterLab.");
  }

  @Override
  public void display(@Nullable Object value, @Nullable String id) {
    CellOutput current = outputWithRoom();
    if (current != null) {
      current.publish("display_data", bundle(value, id));
    }
  }

  @Override
  public void updateDisplay(@Nullable Object value, String id) {
    CellOutput current = outputWithRoom();
    if (current != null) {
      current.update(id, bundle(value, id));
    }
  }

  @Override
  public void clearOutput(boolean wait) {
    CellOutput current = outputWithRoom();
    if (current != null) {
      current.publish(
          "clear_output", wait ? PublishClearOutput.BEFORE_NEXT_OUTPUT : PublishClearOutput.NOW);
    }
  }

  private DisplayData bundle(@Nullable Object value, @Nullable String id) {
    DisplayData data = annotated(MimeBundles.of(value), value);
    if (id != null) {
      data.setDisplayId(id);
    }
    return data;
  }

  /** Text has a limit for each cell. Displays have none, so they wait their turn. */
  private @Nullable CellOutput outputWithRoom() {
    server.publisher().awaitRoom();
    return output;
  }
}
