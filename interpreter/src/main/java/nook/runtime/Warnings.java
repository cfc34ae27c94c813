package nook.runtime;

import java.util.HashSet;
import java.util.Set;
import nook.syntax.Span;

/**
 * Tells the user of something that runs, but is unlikely to do what was meant.
 *
 * <p>A warning is one line on standard error: its place, what happens there, and what to write
 * instead. A run of a cell or script gives it once. A cell that is run again gives it again, since
 * its earlier output is then gone.
 */
public final class Warnings {
  /** A run says no more than this, so that its other output can still be found. */
  public static final int MOST = 100;

  private final Machine machine;
  private final Set<String> given = new HashSet<>();

  private Warnings(Machine machine) {
    this.machine = machine;
  }

  public static Warnings of(Machine machine) {
    return machine.part(Warnings.class, Warnings::new);
  }

  /** Whether warnings are wanted: they are, unless {@code NOOK_WARNINGS} is {@code off}. */
  public static boolean areOn() {
    return !"off".equalsIgnoreCase(System.getenv("NOOK_WARNINGS"));
  }

  /** Warns of a place in the code, in whole sentences. */
  public void give(Span place, String sentences) {
    if (given.size() <= MOST) {
      give(place.source().name() + ", " + place.position() + ": " + sentences);
    }
  }

  /** Warns with a text that starts with its own place, such as a data file's name and line. */
  public void give(String text) {
    if (given.size() > MOST || !areOn() || !given.add(text)) {
      return;
    }
    if (given.size() == 1) {
      CurrentRun.atEnd(machine, completed -> given.clear());
    }
    String shown = given.size() > MOST ? "There are more than these " + MOST + "." : text;
    machine.host().warn("Warning: " + shown + "\n");
  }
}
