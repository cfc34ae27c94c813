package nook.library.list;

import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import nook.runtime.Machine;
import org.jspecify.annotations.Nullable;

/**
 * A session's source of chance. It gives the numbers that a {@link SplittableRandom} does, but its
 * state can be read, and so saved.
 */
public final class Dice implements RandomGenerator {
  /** What SplitMix64 adds to its state for each number. */
  private static final long GAMMA = 0x9e3779b97f4a7c15L;

  private long state;
  private boolean started;

  private Dice(Machine unused) {}

  public static Dice of(Machine machine) {
    return machine.part(Dice.class, Dice::new);
  }

  /** The seed that gives the numbers that are to come, or null if none was drawn or set yet. */
  public @Nullable Long state() {
    return started ? state : null;
  }

  /** Sets the seed; null leaves it to chance. */
  public void seed(@Nullable Long seed) {
    started = seed != null;
    state = seed == null ? 0 : seed;
  }

  @Override
  public long nextLong() {
    return new SplittableRandom(advance()).nextLong();
  }

  @Override
  public int nextInt() {
    return new SplittableRandom(advance()).nextInt();
  }

  private long advance() {
    if (!started) {
      seed(new SplittableRandom().nextLong());
    }
    state += GAMMA;
    return state - GAMMA;
  }
}
