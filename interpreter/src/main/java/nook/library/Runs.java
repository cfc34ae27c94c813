package nook.library;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import nook.runtime.Machine;
import nook.runtime.NookList;
import nook.runtime.Waiting;

/** What a session tells the library about a run of a cell or a script. Modules are not runs. */
public final class Runs {
  // Every cell comes here, and the first lambda would cost it time.
  private static final Function<Machine, Runs> MAKE =
      new Function<>() {
        @Override
        public Runs apply(Machine unused) {
          return new Runs();
        }
      };

  private final List<Consumer<Boolean>> endings = new ArrayList<>();
  private List<String> arguments = List.of();
  private boolean completed;

  private Runs() {}

  private static Runs of(Machine machine) {
    return machine.part(Runs.class, MAKE);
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
    of(machine).completed = true;
    Tests.of(machine).conclude();
  }

  /** Follows every run, however it ended: stops its slow work and forgets its tests. */
  public static void cleanUp(Machine machine) {
    Waiting.of(machine).reset();
    Tests.of(machine).reset();
    Runs runs = of(machine);
    boolean completed = runs.completed;
    runs.completed = false;
    while (!runs.endings.isEmpty()) {
      runs.endings.remove(0).accept(completed);
    }
  }

  /** Has an action follow this run, and be told whether its last statement ended well. */
  public static void atEnd(Machine machine, Consumer<Boolean> action) {
    of(machine).endings.add(action);
  }
}
