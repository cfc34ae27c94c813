package nook.library.java;

import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import nook.runtime.Machine;
import nook.runtime.error.Interrupt;
import nook.runtime.error.NookError;
import org.jspecify.annotations.Nullable;

/**
 * Lets only one thread run Nook code, whichever threads Java calls blocks on.
 *
 * <p>The session has the turn, and lends it for the length of each call of Java. A block that takes
 * it keeps it to its own end, even through its own calls of Java, so blocks never interleave.
 */
final class CallbackTurns {
  private static final long PATIENCE_SECONDS = 5;

  /** The session waits this much longer, so that a block that gives up can end a deadlock first. */
  private static final long GRACE_MILLIS = 2_000;

  private static final long LOOK_MILLIS = 100;

  private final Machine machine;
  private final Semaphore turn = new Semaphore(0, true);

  /** Whether Java has ever been given a block. Until then a call pays for none of this. */
  private boolean shared;

  /** The session's thread while it has the turn. A thread only ever looks for itself here. */
  private @Nullable Thread home;

  /** The thread that is running a block on a lent turn. */
  private volatile @Nullable Thread borrower;

  /** A borrower that has been interrupted because it would never have given the turn back. */
  private volatile @Nullable Thread evicted;

  private @Nullable Thread lender;
  private int interruptsAtLoan;

  /** Counts blocks and their calls of Java, so that those who wait can tell if any get done. */
  private final AtomicLong steps = new AtomicLong();

  CallbackTurns(Machine machine) {
    this.machine = machine;
  }

  /** Notes that a block is being handed to Java. */
  void share() {
    shared = true;
    if (borrower == null) {
      home = Thread.currentThread();
    }
  }

  /** Comes before a call of Java. If it gives true, {@link #reclaim} must follow the call. */
  boolean lend() {
    if (!shared) {
      return false;
    } else if (borrower != null) {
      steps.incrementAndGet();
      return false;
    }
    interruptsAtLoan = machine.interrupts();
    machine.poll();
    lender = Thread.currentThread();
    home = null;
    turn.release();
    return true;
  }

  /** Waits for the block that is running, if one is, and passes an interrupt on to it. */
  void reclaim() {
    if (turn.hasQueuedThreads() || !turn.tryAcquire()) {
      awaitReturn();
    }
    home = Thread.currentThread();
  }

  private void awaitReturn() {
    boolean interrupted = Thread.interrupted();
    Thread told = null;
    Watch watch = null;
    while (true) {
      try {
        if (turn.tryAcquire(LOOK_MILLIS, TimeUnit.MILLISECONDS)) {
          break;
        }
      } catch (InterruptedException e) {
        interrupted = true;
      }
      watch = watch == null ? new Watch() : watch;
      Thread running = borrower;
      if (running != null && watch.seesStall(GRACE_MILLIS)) {
        watch = null;
        evicted = running;
        running.interrupt();
      } else if (running != null && running != told && userHasInterrupted()) {
        told = running;
        running.interrupt();
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  private boolean userHasInterrupted() {
    return machine.interrupts() != interruptsAtLoan;
  }

  /** For a call of Java that failed: throws the reason, if it was stopped to free the turn. */
  void explainEviction() {
    if (evicted == Thread.currentThread()) {
      evicted = null;
      throw stalled("this block was stopped: it kept the rest of the program waiting");
    }
  }

  /**
   * Runs Nook code for Java, on whatever thread, once no other is running.
   *
   * @param cancelled whether the cell that gave Java the code was interrupted. What it left queued
   *     on other threads must not run in a later cell.
   */
  <T extends @Nullable Object> T take(BooleanSupplier cancelled, Supplier<T> code) {
    Thread thread = Thread.currentThread();
    boolean hasTurn = thread == borrower || thread == home;
    if (!hasTurn) {
      await();
      borrower = thread;
      steps.incrementAndGet();
    }
    int depth = machine.depth;
    try {
      if (!hasTurn && thread != lender && cancelled.getAsBoolean()) {
        throw new Interrupt();
      }
      return code.get();
    } catch (Interrupt stop) {
      // Java may swallow this, and the code that called Java has to stop as well.
      if (userHasInterrupted()) {
        machine.interrupt();
      }
      explainEviction();
      throw stop;
    } finally {
      machine.depth = depth;
      if (!hasTurn) {
        evicted = null;
        borrower = null;
        turn.release();
      }
    }
  }

  private void await() {
    Watch watch = new Watch();
    try {
      while (!turn.tryAcquire(LOOK_MILLIS, TimeUnit.MILLISECONDS)) {
        if (watch.seesStall(0)) {
          throw stalled("this block cannot have its turn: another has kept it waiting");
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new Interrupt();
    }
  }

  private static NookError stalled(String start) {
    return NookError.value(start + " for " + PATIENCE_SECONDS + " seconds, in a wait with no end")
        .hint(
            "Blocks that Java calls run one at a time, each to its end, so none can wait for other"
                + " Nook code. Do the waiting outside the block.");
  }

  /** Looks out for a deadlock: a block that has the turn, and waits on with no time limit. */
  private final class Watch {
    private long seen = -1;
    private long stalledMillis;

    /** Call this after each {@link #LOOK_MILLIS} of waiting. */
    boolean seesStall(long graceMillis) {
      Thread running = borrower;
      long now = steps.get();
      boolean waits = running != null && running.getState() == Thread.State.WAITING;
      stalledMillis = waits && now == seen ? stalledMillis + LOOK_MILLIS : 0;
      seen = now;
      return stalledMillis >= PATIENCE_SECONDS * 1000 + graceMillis;
    }
  }
}
