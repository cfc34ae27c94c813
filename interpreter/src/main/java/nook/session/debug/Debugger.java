package nook.session.debug;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import nook.eval.Tracer;
import nook.ir.Code;
import nook.ir.Statement;
import nook.notebook.CellListener;
import nook.notebook.CellRun;
import nook.runtime.Machine;
import nook.runtime.error.NookError;
import nook.runtime.error.Unwind;
import nook.runtime.value.Operators;
import nook.session.Engine;
import nook.session.Session;
import nook.session.report.ErrorReport;
import nook.syntax.Source;
import nook.syntax.Span;
import nook.syntax.SyntaxError;
import org.jspecify.annotations.Nullable;

/** Decides where running code stops, and holds it there. Any thread may steer it. */
public final class Debugger {
  /** Where to stop next, apart from breakpoints and errors. */
  public enum Motion {
    CONTINUE,
    PAUSE,
    STEP_IN,
    STEP_OVER,
    STEP_OUT
  }

  /** The errors at which to stop. */
  public enum Errors {
    NONE,
    UNCAUGHT,
    ALL
  }

  /** What a debugger needs of its user. It is called on the thread that runs Nook code. */
  public interface Client {
    /** The condition of each breakpoint in a source, by line; empty text for none. */
    Map<Integer, String> breakpoints(Source source);

    /** Code has stopped, for one of the Debug Adapter Protocol's reasons. */
    void stopped(String reason, String detail);

    void continued();
  }

  private final Client client;
  private final Queue<Runnable> work = new ConcurrentLinkedQueue<>();
  private final LineNumbers lines = new LineNumbers();
  private @Nullable Session session;
  private volatile boolean attached;
  private volatile boolean stopped;
  private volatile Errors errors = Errors.NONE;
  private volatile Motion motion = Motion.CONTINUE;

  // Only the thread that runs Nook code uses the rest.
  private @Nullable StackFrame top;
  private int stoppedDepth;
  private @Nullable NookError lastError;
  private boolean silent;

  /** Whether the code that runs is the debugger's own, in which nothing stops. */
  private boolean working;

  public Debugger(Client client) {
    this.client = client;
  }

  /** Gives the debugger its session, once there is one. */
  public synchronized void serve(Session served) {
    session = served;
    served.listen(
        new CellListener() {
          @Override
          public void started(CellRun run) {
            silent = run.silent;
          }

          @Override
          public void ended(CellRun run, boolean completed) {
            silent = false;
          }
        });
    setAttached(attached);
  }

  /** Starts or ends debugging. Code that is stopped goes on when it ends. */
  public synchronized void setAttached(boolean wanted) {
    attached = wanted;
    if (session != null) {
      session.engine().trace(wanted ? new Follower(session.engine()) : null);
    }
    if (!wanted) {
      resume(Motion.CONTINUE);
    }
  }

  public boolean isAttached() {
    return attached;
  }

  public boolean isStopped() {
    return stopped;
  }

  public void stopAt(Errors wanted) {
    errors = wanted;
  }

  /** Lets stopped code go on. */
  public synchronized void resume(Motion next) {
    motion = next;
    stopped = false;
    notifyAll();
  }

  /** Stops running code at its next statement. */
  public void pause() {
    motion = Motion.PAUSE;
  }

  /** Queues work on values, for code that is stopped or running, or else for {@link #doWork}. */
  public synchronized void submit(Runnable task) {
    work.add(task);
    notifyAll();
  }

  /** Does the work that is queued. The caller must be the one thread that runs Nook code. */
  public void doWork() {
    boolean outer = working;
    working = true;
    try {
      for (Runnable task = work.poll(); task != null; task = work.poll()) {
        task.run();
      }
    } finally {
      working = outer;
    }
  }

  /** For queued work: the calls of the code that is stopped, innermost first. */
  public List<StackFrame> stack() {
    List<StackFrame> stack = new ArrayList<>();
    for (StackFrame frame = stopped ? top : null; frame != null; frame = frame.caller) {
      if (frame.statement != null) {
        stack.add(frame);
      }
    }
    return stack;
  }

  /** For queued work: runs code in a frame. It throws as Nook code does. */
  public @Nullable Object evaluate(StackFrame frame, String text) {
    Machine machine = Objects.requireNonNull(session).machine();
    int depth = machine.depth;
    boolean outer = working;
    working = true;
    try {
      return frame.evaluate(text);
    } finally {
      machine.depth = depth;
      working = outer;
    }
  }

  /** For queued work: the line of a place, from 1. */
  public int line(Span span) {
    return lines.of(span);
  }

  private void reach(StackFrame frame, Statement statement) {
    Statement before = frame.statement;
    frame.statement = statement;
    if (!work.isEmpty()) {
      doWork();
    }
    int line = lines.of(statement.span());
    if (before != null
        && before.span().start() < statement.span().start()
        && lines.of(before.span()) == line) {
      return; // A line stops once, unless a loop comes back to it.
    }
    String condition = client.breakpoints(statement.span().source()).get(line);
    if (condition != null && stopsAtBreakpoint(frame, condition)) {
      return;
    }
    boolean arrived =
        switch (motion) {
          case CONTINUE -> false;
          case PAUSE, STEP_IN -> true;
          case STEP_OVER -> frame.depth <= stoppedDepth;
          case STEP_OUT -> frame.depth < stoppedDepth;
        };
    if (arrived) {
      stop(frame, motion == Motion.PAUSE ? "pause" : "step", "");
    }
  }

  /** A condition that cannot be worked out stops too, so that its mistake is seen. */
  private boolean stopsAtBreakpoint(StackFrame frame, String condition) {
    String detail = "";
    try {
      if (!condition.isBlank() && !Operators.test(evaluate(frame, condition))) {
        return false;
      }
    } catch (NookError | SyntaxError error) {
      detail = "The breakpoint's condition failed: " + ErrorReport.sentence(Unwind.of(error));
      Objects.requireNonNull(session).machine().host().warn(detail + "\n");
    }
    stop(frame, "breakpoint", detail);
    return true;
  }

  private void fail(StackFrame frame, NookError error) {
    if (error == lastError || errors == Errors.NONE || frame.statement == null) {
      return;
    }
    lastError = error;
    for (StackFrame call = frame; errors == Errors.UNCAUGHT && call != null; call = call.caller) {
      if (call.statement != null && call.statement.isCaught()) {
        return;
      }
    }
    stop(frame, "exception", error.kind() + ": " + error.sentence());
  }

  private void stop(StackFrame frame, String reason, String detail) {
    stoppedDepth = frame.depth;
    synchronized (this) {
      stopped = attached;
    }
    client.stopped(reason, detail);
    try {
      while (awaitWork()) {
        doWork();
      }
    } catch (InterruptedException e) {
      resume(Motion.CONTINUE);
      throw Objects.requireNonNull(session).machine().interrupted();
    } finally {
      client.continued();
    }
  }

  /** Waits for work, and tells whether code is still stopped. */
  private synchronized boolean awaitWork() throws InterruptedException {
    while (stopped && work.isEmpty()) {
      wait();
    }
    return stopped;
  }

  private final class Follower implements Tracer {
    private final Engine engine;

    Follower(Engine engine) {
      this.engine = engine;
    }

    private boolean isActive() {
      return attached && !working && !silent;
    }

    @Override
    public void entered(Code code, @Nullable Object[] slots) {
      if (top == null && !working) {
        motion = Motion.CONTINUE;
      }
      top = new StackFrame(engine, code, slots, top);
    }

    @Override
    public void reached(Statement statement) {
      if (top != null && isActive()) {
        reach(top, statement);
      }
    }

    @Override
    public void failed(NookError error) {
      if (top != null && isActive()) {
        fail(top, error);
      }
    }

    @Override
    public void left() {
      top = top == null ? null : top.caller;
      lastError = top == null ? null : lastError;
    }
  }
}
