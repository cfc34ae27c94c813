package nook.kernel.comm;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import nook.kernel.wire.BadMessage;
import nook.kernel.wire.Fields;
import nook.kernel.wire.Message;
import nook.kernel.wire.Payload;
import nook.library.widget.Control;
import nook.library.widget.Widgets;
import nook.notebook.CellListener;
import nook.notebook.CellRun;
import nook.runtime.error.NookError;
import nook.session.Session;
import nook.syntax.Source;
import org.jspecify.annotations.Nullable;

/** Draws a session's controls through ipywidgets' protocol, with a comm for each. */
public final class WidgetComms implements Widgets.FrontEnd, CellListener {
  private static final String VIEW = "application/vnd.jupyter.widget-view+json";

  /** What this needs of the kernel. */
  public interface Runs {
    /** Whether the running cell came from a page, and not from a batch. */
    boolean isWatched();

    /** Runs Nook code that may update displays, as soon as no further request is waiting. */
    void whenQuiet(Runnable work);
  }

  private final Comms comms;
  private final Runs runs;
  private final Widgets widgets;
  private final Map<Control, Comm> open = new HashMap<>();
  private @Nullable Comm style;

  private WidgetComms(Comms comms, Runs runs, Widgets widgets) {
    this.comms = comms;
    this.runs = runs;
    this.widgets = widgets;
  }

  public static void serve(Session session, Comms comms, Runs runs) {
    WidgetComms frontEnd = new WidgetComms(comms, runs, Widgets.of(session.machine()));
    frontEnd.widgets.drawWith(frontEnd);
    session.listen(frontEnd);
  }

  @Override
  public void submitted(Source source, @Nullable String cellId) {
    widgets.startCell(cellId);
  }

  @Override
  public void ended(CellRun run, boolean completed) {}

  @Override
  public void deleted(Collection<String> cellIds) {
    cellIds.forEach(widgets::closeCell);
  }

  @Override
  public boolean isWatched() {
    return runs.isWatched();
  }

  @Override
  public Map<String, String> open(Control control) {
    if (style == null || !style.isOpen()) {
      style =
          openModel(
              WidgetModel.style(),
              (data, message) -> {
                if (style != null && data.text("method").equals("request_state")) {
                  style.send(update("update", WidgetModel.style()));
                }
              });
    }
    String styleId = style.id();
    Comm comm =
        openModel(
            WidgetModel.state(control, styleId),
            new Comm.Listener() {
              @Override
              public void received(Fields data, Message message) {
                receive(control, data, styleId);
              }

              @Override
              public void closed() {
                widgets.close(control);
              }
            });
    open.put(control, comm);
    return Map.of(
        VIEW, "{\"version_major\":2,\"version_minor\":0,\"model_id\":\"" + comm.id() + "\"}");
  }

  private Comm openModel(Map<String, Object> state, Comm.Listener listener) {
    Object data = Map.of("state", state, "buffer_paths", List.of());
    return comms.open(
        "jupyter.widget", new Payload(data, Map.of("version", "2.1.0"), List.of()), listener);
  }

  private void receive(Control control, Fields data, String styleId) {
    switch (data.text("method")) {
      case "request_state" -> send(control, "update", WidgetModel.state(control, styleId));
      case "update" -> {
        try {
          control.accept(WidgetModel.valueIn(data.fields("state"), control));
          send(control, "echo_update", WidgetModel.value(control));
        } catch (NookError misfit) {
          send(control, "echo_update", WidgetModel.value(control));
          move(control);
        }
      }
      case "custom" -> {
        if (control.kind == Control.Kind.BUTTON
            && control.value() instanceof Long clicks
            && "click".equals(data.fields("content").textIfAny("event"))) {
          control.accept(clicks + 1);
          move(control);
        }
      }
      default -> throw new BadMessage("a widget has no such method");
    }
    runs.whenQuiet(widgets::refresh);
  }

  @Override
  public void move(Control control) {
    send(control, "update", WidgetModel.value(control));
  }

  /** The metadata has the control's text, which Nook's extension puts in a page that is saved. */
  private void send(Control control, String method, Map<String, Object> state) {
    Comm comm = open.get(control);
    if (comm != null) {
      comm.send(
          new Payload(
              update(method, state), Map.of("nook", Map.of("text", control.text())), List.of()));
    }
  }

  private static Object update(String method, Map<String, Object> state) {
    return Map.of("method", method, "state", state, "buffer_paths", List.of());
  }

  @Override
  public void close(Control control) {
    Comm comm = open.remove(control);
    if (comm != null) {
      comm.close();
    }
  }
}
