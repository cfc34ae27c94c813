package nook.library;

import java.util.List;
import nook.runtime.Machine;
import nook.runtime.NookList;
import nook.runtime.Waiting;

/** What a session tells the library about a run of a cell or a script. Modules are not runs. */
public final class Runs {
  private List<String> arguments = List.of();

  private Runs() {}

  private static Runs of(Machine machine) {
    return machine.part(Runs.class, unused -> new Runs());
  }

  /** Sets what {@code args} holds. It must come before any code runs. */
  public static void setArguments(Machine machine, List<String> arguments) {
    if (!arguments.isEmpty()) {
      of(machine).arguments = List.copyOf(arguments);
    }
  }

  static NookList arguments(Machine machine) {
    return NookList.copyOf(of(machine).arguments);
  }

  /**
   * Completes a run whose last statement has ended well: runs the callbacks that are still to come,
   * then fails if a test failed. It runs Nook code, and throws as that does.
   */
  public static void complete(Machine machine) {
    Waiting.of(machine).drain();
    Tests.of(machine).conclude();
  }

  /** Follows every run, however it ended: stops its slow work and forgets its tests. */
  public static void cleanUp(Machine machine) {
    Waiting.of(machine).reset();
    Tests.of(machine).reset();
  }
}
