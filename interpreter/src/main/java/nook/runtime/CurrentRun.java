package nook.runtime;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import nook.runtime.collection.NookList;

/** The run of a cell or a script that is under way. Modules are not run. */
public final class CurrentRun {
  // Every cell comes here, and the first lambda would cost it time.
  private static final Function<Machine, CurrentRun> MAKE =
      new Function<>() {
        @Override
        public CurrentRun apply(Machine unused) {
          return new CurrentRun();
        }
      };

  private final List<Consumer<Boolean>> endings = new ArrayList<>();
  private List<String> arguments = List.of();
  private boolean completed;
  private long number;

  private CurrentRun() {}

  private static CurrentRun of(Machine machine) {
    return machine.part(CurrentRun.class, MAKE);
  }

  /** Starts a run. */
  public static void start(Machine machine) {
    of(machine).number++;
  }

  /** A number for the run that is under way, or that was the last. */
  public static long number(Machine machine) {
    return of(machine).number;
  }

  /** Sets what {@code args} holds. It must come before any code run. */
  public static void setArguments(Machine machine, List<String> arguments) {
    if (!arguments.isEmpty()) {
      of(machine).arguments = List.copyOf(arguments);
    }
  }

  public static NookList arguments(Machine machine) {
    return NookList.copyOf(of(machine).arguments);
  }

  /**
   * Completes a run whose last statement has ended well: runs the callbacks that are still to come.
   * It runs Nook code, and throws as that does.
   */
  public static void complete(Machine machine) {
    EventLoop.of(machine).drain();
    of(machine).completed = true;
  }

  /** Follows every run, however it ended: stops its slow work . */
  public static void cleanUp(Machine machine) {
    EventLoop.of(machine).reset();

    CurrentRun run = of(machine);
    boolean completed = run.completed;
    run.completed = false;
    while (!run.endings.isEmpty()) {
      run.endings.remove(0).accept(completed);
    }
  }

  /** Has an action follow this run, and be told whether its last statement ended well. */
  public static void atEnd(Machine machine, Consumer<Boolean> action) {
    of(machine).endings.add(action);
  }
}
