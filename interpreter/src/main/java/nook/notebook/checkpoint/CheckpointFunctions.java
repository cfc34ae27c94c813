package nook.notebook.checkpoint;

import nook.library.define.Builtin;
import nook.library.define.Entry;
import nook.library.define.Topic;
import nook.library.define.Unary;
import nook.runtime.collection.NookList;
import nook.runtime.error.NookError;
import org.jspecify.annotations.Nullable;

/** The functions that go back to an earlier root. */
public final class CheckpointFunctions extends Topic {
  public CheckpointFunctions() {
    super("Saved values", "resume undo checkpoints");
  }

  @Override
  public Entry make(String name) {
    return switch (name) {
      case "resume" -> new Resume();
      case "undo" -> new Undo();
      case "checkpoints" -> new Listing();
      default -> unknown(name);
    };
  }

  private static TimeTravel travel(Builtin function) {
    Checkpoints checkpoints = Checkpoints.of(function.machine());
    if (checkpoints == null) {
      throw NookError.value(function.quoted() + " needs checkpoints, and none are kept here")
          .hint(
              "A kernel keeps them when Jupyter's server starts it for a notebook, unless"
                  + " NOOK_CHECKPOINTS is `off`. Elsewhere, use `writeValue` and `readValue`.");
    }
    return new TimeTravel(checkpoints);
  }

  private static final class Resume extends Unary {
    Resume() {
      super(
          "resume(id = null)",
          "Makes the root what it was when this notebook's last kernel ended, or else what it was"
              + " at one of the `checkpoints()`. It runs none of your code.",
          "try { resume() } catch { print(\"not in a notebook\") }",
          "not in a notebook");
    }

    @Override
    protected @Nullable Object run(@Nullable Object id) {
      if (id == null) {
        travel(this).resume();
      } else {
        long number = integer(0, id);
        travel(this).resume(number);
      }
      return null;
    }
  }

  private static final class Undo extends Builtin {
    Undo() {
      super(
          "undo()",
          "Makes a notebook's root what it was before the last cell that changed it. Again goes"
              + " further, for 20 steps. It undoes no file and no request.",
          "try { undo() } catch { print(\"not in a notebook\") }",
          "not in a notebook");
    }

    @Override
    protected @Nullable Object invoke(@Nullable Object[] values) {
      travel(this).undo();
      return null;
    }
  }

  private static final class Listing extends Builtin {
    Listing() {
      super(
          "checkpoints()",
          "Lists the notebook's checkpoints, the oldest first, each as `{ id, time, cell, names }`"
              + " with the names that the cell changed. A script has none.",
          "checkpoints()",
          "[]");
    }

    @Override
    protected Object invoke(@Nullable Object[] values) {
      return Checkpoints.of(machine()) == null ? new NookList() : travel(this).table();
    }
  }
}
