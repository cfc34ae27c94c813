package nook.library.widget;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import nook.runtime.Machine;
import nook.runtime.error.NookError;
import nook.runtime.value.Block;
import nook.runtime.value.Operators;
import org.jspecify.annotations.Nullable;

/** A session's open controls and live outputs, each with the cell that made it. */
public final class Widgets {
  /** With more open than this, the oldest is closed. */
  private static final int MOST_OPEN = 1000;

  /** What draws controls. */
  public interface FrontEnd {
    /** Whether somebody is looking at the running cell. */
    boolean isWatched();

    /** Opens a control, and gives the forms that show it. */
    Map<String, String> open(Control control);

    /** Code has set a control's value. */
    void move(Control control);

    void close(Control control);
  }

  private record Read(Control control, @Nullable Object value) implements Machine.Changeable {
    @Override
    public @Nullable String change() {
      String name =
          control.label.isEmpty() ? "a " + control.kind.function : "`" + control.label + "`";
      return Operators.equal(value, control.value()) ? null : name + " changed";
    }
  }

  final Machine machine;

  /** Each control and live output, oldest first, with its cell's id. */
  private final Map<Object, @Nullable String> owners = new LinkedHashMap<>();

  private @Nullable FrontEnd frontEnd;
  private @Nullable String cell;
  private @Nullable LiveOutput running;

  private Widgets(Machine machine) {
    this.machine = machine;
  }

  public static Widgets of(Machine machine) {
    return machine.part(Widgets.class, Widgets::new);
  }

  public void drawWith(FrontEnd drawer) {
    frontEnd = drawer;
  }

  /** Closes what a cell made when it last ran, and takes what is made next to be that cell's. */
  public void startCell(@Nullable String cellId) {
    cell = cellId;
    if (cellId != null) {
      closeCell(cellId);
    }
  }

  public void closeCell(String cellId) {
    for (Object widget : List.copyOf(owners.keySet())) {
      if (cellId.equals(owners.get(widget))) {
        close(widget);
      }
    }
  }

  /** Closes a control or a live output. A control keeps its value. */
  public void close(Object widget) {
    owners.remove(widget);
    if (widget instanceof Control control && frontEnd != null) {
      control.view = Map.of();
      frontEnd.close(control);
    }
  }

  private boolean admit(Object widget, String function) {
    if (running != null) {
      throw NookError.value("`" + function + "` cannot be used inside `live`")
          .hint("Make the widget before `live`, and read its `.value` inside.");
    }
    owners.put(widget, cell);
    if (owners.size() > MOST_OPEN) {
      close(owners.keySet().iterator().next());
    }
    return frontEnd != null && frontEnd.isWatched();
  }

  Control show(Control control) {
    if (admit(control, control.kind.function) && frontEnd != null) {
      control.view = frontEnd.open(control);
    }
    machine.host().display(control, null);
    return control;
  }

  void showLive(Block block) {
    LiveOutput output = new LiveOutput(machine, block);
    boolean watched = admit(output, "live");
    running = output;
    try {
      output.show(watched);
    } finally {
      running = null;
    }
  }

  void read(Control control) {
    if (running == null) {
      machine.used(new Read(control, control.value()));
    } else {
      running.inputs.add(control);
    }
  }

  void changed(Control control) {
    for (Object widget : owners.keySet()) {
      if (widget instanceof LiveOutput output && output.inputs.contains(control)) {
        output.outdated = true;
      }
    }
  }

  void moved(Control control) {
    if (frontEnd != null) {
      frontEnd.move(control);
    }
    refresh();
  }

  /** Runs each live output whose controls have changed, once. It runs Nook code. */
  public void refresh() {
    if (running != null) {
      return;
    }
    for (Object widget : List.copyOf(owners.keySet())) {
      if (widget instanceof LiveOutput output && output.outdated) {
        running = output;
        try {
          output.update();
        } finally {
          running = null;
        }
      }
    }
  }
}
