package nook.library.sql.engine;

import java.sql.SQLException;
import java.sql.Statement;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import nook.runtime.Machine;
import org.jspecify.annotations.Nullable;

/**
 * The thread that calls a driver. A driver does not heed interrupts, so the cell's thread only
 * waits: it can then show progress, cancel the statement, and leave one that will not stop.
 */
final class Worker {
  private static final long TICK_MILLIS = 250;
  private static final long TICKS_TO_STOP = 2;

  private final Machine machine;
  private final ExecutorService thread =
      new ThreadPoolExecutor(
          0, 1, 10, TimeUnit.SECONDS, new LinkedBlockingQueue<>(), Worker::daemon);

  /** The statement to cancel on an interrupt. */
  volatile @Nullable Statement running;

  /** Whether the call in hand has been interrupted. */
  volatile boolean isCancelled;

  /** Whether a call was left running. */
  boolean isStuck;

  Worker(Machine machine) {
    this.machine = machine;
  }

  static Thread daemon(Runnable work) {
    Thread thread = new Thread(null, work, "nook-sql", 64L << 20);
    thread.setDaemon(true);
    return thread;
  }

  <T> T call(Callable<T> work, Runnable onTick) throws ExecutionException {
    machine.poll();
    Future<T> result =
        thread.submit(
            () -> {
              isCancelled = false;
              return work.call();
            });
    while (true) {
      try {
        return result.get(TICK_MILLIS, TimeUnit.MILLISECONDS);
      } catch (TimeoutException stillRunning) {
        onTick.run();
      } catch (InterruptedException e) {
        stop(result);
        throw machine.interrupted();
      }
    }
  }

  /** Runs something after what is under way, and does not wait for it. */
  void later(Callable<?> work) {
    Future<?> unused = thread.submit(work);
  }

  /** It cancels more than once, since a statement that has not quite started misses that. */
  private void stop(Future<?> result) {
    isCancelled = true;
    for (int i = 0; i < TICKS_TO_STOP && !result.isDone(); i++) {
      Statement statement = running;
      if (statement != null) {
        daemon(() -> cancel(statement)).start();
      }
      try {
        result.get(TICK_MILLIS, TimeUnit.MILLISECONDS);
      } catch (ExecutionException | TimeoutException | InterruptedException e) {
        // The loop looks at whether it has ended.
      }
    }
    isStuck = result.cancel(false);
  }

  private static void cancel(Statement statement) {
    try {
      statement.cancel();
    } catch (SQLException | RuntimeException e) {
      // It has ended, or its connection is given up in a moment.
    }
  }
}
