package nook.session;

import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ThreadFactory;
import nook.runtime.Machine;
import nook.runtime.Secrets;
import nook.runtime.error.NookError;
import nook.runtime.error.Unwind;
import nook.runtime.scope.Root;
import nook.session.check.Diagnosis;
import org.jspecify.annotations.Nullable;

/** Runs a session's work, one piece at a time, where it has a deep stack and can be interrupted. */
final class Runner implements ThreadFactory {
  /**
   * Only the pages that a program reaches take memory. The launcher asks for fewer MiB under {@code
   * ulimit -v}.
   */
  private static final long STACK_BYTES = Long.getLong("nook.stack", 1024) << 20;

  private final Root root;
  private final Machine machine;
  private final MemoryReserve reserve = new MemoryReserve();
  private final Object turn = new Object();
  private @Nullable ExecutorService ownThread;
  private boolean running;

  /** A thread on which work can run without a hand-over. */
  static final class DeepThread extends Thread {
    DeepThread(String name, Runnable task) {
      super(null, task, name, STACK_BYTES);
    }
  }

  Runner(Root root) {
    this.root = root;
    machine = root.machine();
  }

  Outcome run(Callable<Outcome> work) {
    return Thread.currentThread() instanceof DeepThread ? runHere(work) : handOver(work);
  }

  private Outcome runHere(Callable<Outcome> work) {
    synchronized (turn) {
      if (running) {
        return attempt(work);
      }
      reserve.refill();
      running = true;
      machine.begin();
      try {
        return attempt(work);
      } finally {
        machine.end();
        running = false;
      }
    }
  }

  private Outcome attempt(Callable<Outcome> work) {
    try {
      return work.call();
    } catch (Throwable thrown) {
      return failure(thrown);
    }
  }

  /** Call this before a cell runs. It throws OutOfMemoryError if the cell must not. */
  void admit(String code) {
    reserve.keepFrom(code);
  }

  /** The outcome of work that threw. If the heap is full, there is room again after this. */
  Outcome failure(Throwable thrown) {
    if (thrown instanceof OutOfMemoryError
        || (thrown instanceof NookError error && error.kind().equals(NookError.MEMORY))) {
      reserve.spend();
    }
    return new Outcome(
        null, Diagnosis.of(Unwind.of(thrown).concealing(Secrets.of(machine)), root), List.of());
  }

  private Outcome handOver(Callable<Outcome> work) {
    Future<Outcome> outcome =
        ownThread()
            .submit(
                new Callable<Outcome>() {
                  @Override
                  public Outcome call() {
                    return runHere(work);
                  }
                });
    boolean interrupted = false;
    try {
      while (true) {
        try {
          return outcome.get();
        } catch (InterruptedException e) {
          // The caller wants to stop, but must not go on while the root is still changing.
          interrupted = true;
          machine.interrupt();
        } catch (ExecutionException e) {
          return failure(e.getCause() == null ? e : e.getCause());
        }
      }
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  private synchronized ExecutorService ownThread() {
    if (ownThread == null) {
      ownThread = Executors.newSingleThreadExecutor(this);
    }
    return ownThread;
  }

  @Override
  public Thread newThread(Runnable task) {
    Thread thread = new DeepThread("nook", task);
    thread.setDaemon(true);
    return thread;
  }

  /** Lets the thread end once its work is done. */
  synchronized void close() {
    if (ownThread != null) {
      ownThread.shutdown();
      ownThread = null;
    }
  }
}
