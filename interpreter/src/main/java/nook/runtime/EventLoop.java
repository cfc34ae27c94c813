package nook.runtime;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.DelayQueue;
import java.util.concurrent.Delayed;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import nook.runtime.error.NookError;
import nook.runtime.error.Unwind;
import nook.runtime.value.Block;
import nook.runtime.value.Marker;
import nook.runtime.value.Values;
import org.jspecify.annotations.Nullable;

/**
 * What {@code await} and {@code defer} mean, and the slow work that they wait for.
 *
 * <p>Work runs on other threads, which touch nothing here but the queue. Callbacks run on the
 * session's thread, and only while it waits. Each piece of work belongs to one {@code await}: its
 * failure is thrown there, and it is cancelled if that {@code await} ends badly.
 */
public final class EventLoop {
  /** Far enough ahead to mean never, and near enough that sums of times do not overflow. */
  private static final long LONGEST_NANOS = Long.MAX_VALUE / 4;

  // Not a lambda: every cell comes here, and linking the first lambda would slow start-up.
  private static final Function<Machine, EventLoop> MAKE =
      new Function<>() {
        @Override
        public EventLoop apply(Machine machine) {
          return new EventLoop(machine);
        }
      };

  private final Machine machine;
  private final Set<Job> jobs = new HashSet<>();
  private @Nullable DelayQueue<Job> queue;
  private @Nullable Wait current;
  private long started;

  /** One run of an {@code await}. */
  public static final class Wait {
    private final @Nullable Wait outer;
    private int uncalled;
    private boolean over;
    private @Nullable NookError failure;

    private Wait(@Nullable Wait outer) {
      this.outer = outer;
    }
  }

  private EventLoop(Machine machine) {
    this.machine = machine;
  }

  public static EventLoop of(Machine machine) {
    return machine.part(EventLoop.class, MAKE);
  }

  /** Enters an {@code await}. Either {@link #finish} or {@link #abandon} must follow. */
  public Wait begin() {
    Wait wait = new Wait(current);
    current = wait;
    return wait;
  }

  /** The callback of a {@code defer}, which passes its arguments to {@code assign}. */
  public Block defer(Wait wait, Block assign) {
    if (wait.over) {
      throw NookError.value("the `await` around this `defer` has already ended")
          .hint("Run the block that holds the `defer` while its `await` is still waiting.");
    }
    wait.uncalled++;
    return new Deferred(wait, assign);
  }

  /** A wait that has ended, as every saved one has. */
  public static Wait endedWait() {
    Wait wait = new Wait(null);
    wait.over = true;
    return wait;
  }

  /** A callback of a wait that has ended. */
  public static Block lateCallback(boolean called) {
    Deferred callback = new Deferred(endedWait(), null);
    callback.called = called;
    return callback;
  }

  /** Runs callbacks as they fall due until all that were deferred have been called. */
  public void finish(Wait wait) {
    boolean finished = false;
    try {
      while (wait.failure == null && wait.uncalled > 0) {
        if (jobs.isEmpty()) {
          throw endless(wait.uncalled);
        }
        runNext();
      }
      if (wait.failure != null) {
        throw wait.failure;
      }
      finished = true;
    } finally {
      if (finished) {
        leave(wait);
      } else {
        abandon(wait);
      }
    }
  }

  private static NookError endless(int uncalled) {
    return NookError.value(
            "this `await` would wait for ever: nothing is left to call "
                + Values.count(uncalled, "callback")
                + " that `defer` made")
        .hint("Call each one, or hand it to slow work, as in `fetch(url, defer(page))`.");
  }

  /** Leaves a wait whose body failed or jumped out, and stops its work. */
  public void abandon(Wait wait) {
    if (!wait.over) {
      leave(wait);
      cancel(wait);
    }
  }

  private void leave(Wait wait) {
    wait.over = true;
    current = wait.outer;
  }

  /** Runs the callbacks that no {@code await} stayed for, so that none is silently lost. */
  public void drain() {
    while (!jobs.isEmpty()) {
      runNext();
    }
  }

  /** Stops all work: the cell or script is over. */
  public void reset() {
    current = null;
    cancel(null);
  }

  /** Stops the work of one wait, or of all. */
  private void cancel(@Nullable Wait owner) {
    if (jobs.isEmpty()) {
      return;
    }
    for (Job job : jobs.toArray(new Job[0])) {
      if (owner == null || job.owner == owner) {
        jobs.remove(job);
        if (job.work != null) {
          job.work.cancel(true);
        }
      }
    }
    queue().removeIf(job -> !jobs.contains(job));
  }

  /** Calls a block with no arguments once some time has passed. */
  public void after(double seconds, Block callback) {
    Job job = start(callback, null);
    job.due = System.nanoTime() + Math.min((long) (seconds * 1e9), LONGEST_NANOS);
    queue().add(job);
  }

  /** Calls a block with the result of work, which must stop when its future is cancelled. */
  public void when(CompletableFuture<?> work, Block callback) {
    Job job = start(callback, work);
    DelayQueue<Job> ready = queue();
    var unused =
        work.whenComplete(
            (result, failure) -> {
              if (!work.isCancelled()) {
                job.due = System.nanoTime();
                ready.add(job);
              }
            });
  }

  /** Waits for work and gives its result. No callback runs meanwhile. */
  public @Nullable Object result(CompletableFuture<?> work) {
    try {
      return work.get();
    } catch (InterruptedException e) {
      work.cancel(true);
      throw machine.interrupted();
    } catch (ExecutionException e) {
      throw Unwind.of(e.getCause() == null ? e : e.getCause());
    }
  }

  private Job start(Block callback, @Nullable CompletableFuture<?> work) {
    Wait owner = callback instanceof Deferred deferred ? deferred.wait : current;
    Job job = new Job(started++, owner, callback, work);
    jobs.add(job);
    return job;
  }

  private DelayQueue<Job> queue() {
    if (queue == null) {
      queue = new DelayQueue<>();
    }
    return queue;
  }

  private void runNext() {
    Job job;
    try {
      job = queue().take();
    } catch (InterruptedException e) {
      throw machine.interrupted();
    }
    if (!jobs.remove(job)) {
      return;
    }
    Wait waiter = current;
    Wait owner = job.owner == null || job.owner.over ? waiter : job.owner;
    int depth = machine.depth;
    current = owner;
    try {
      if (job.work == null) {
        job.callback.apply();
      } else {
        job.callback.apply(result(job.work));
      }
    } catch (NookError error) {
      if (owner == null) {
        throw error;
      }
      machine.depth = depth;
      owner.failure = error;
      cancel(owner);
    } finally {
      current = waiter;
    }
  }

  /** A callback that is due at a time, or when its work is done. */
  private static final class Job implements Delayed {
    final long number;
    final @Nullable Wait owner;
    final Block callback;
    final @Nullable CompletableFuture<?> work;

    /** Set once, before the job is queued. */
    long due;

    Job(long number, @Nullable Wait owner, Block callback, @Nullable CompletableFuture<?> work) {
      this.number = number;
      this.owner = owner;
      this.callback = callback;
      this.work = work;
    }

    @Override
    public long getDelay(TimeUnit unit) {
      return unit.convert(due - System.nanoTime(), TimeUnit.NANOSECONDS);
    }

    @Override
    public int compareTo(Delayed delayed) {
      Job other = (Job) delayed;
      return due == other.due ? Long.compare(number, other.number) : Long.signum(due - other.due);
    }
  }

  private static final class Deferred extends Block {
    private final Wait wait;
    private final @Nullable Block assign;
    private boolean called;

    Deferred(Wait wait, @Nullable Block assign) {
      this.wait = wait;
      this.assign = assign;
    }

    @Override
    public @Nullable Object call(Object receiver, @Nullable Object[] arguments, String[] names) {
      if (called) {
        throw NookError.value("this callback from `defer` has already been called")
            .hint("Each `defer(…)` waits for one call. Make one for each piece of work.");
      }
      if (!wait.over && assign != null) {
        assign.call(Marker.ABSENT, arguments, names);
      }
      called = true;
      wait.uncalled--;
      return null;
    }

    @Override
    public String signature() {
      return "#{...}";
    }

    @Override
    public List<String> recipe() {
      return List.of("defer", called ? "called" : "uncalled");
    }

    @Override
    public String doc() {
      return "A callback made by `defer`. Its `await` waits until it is called.";
    }
  }
}
