package nook.session;

import java.util.concurrent.atomic.AtomicBoolean;
import nook.runtime.Machine;
import nook.runtime.scope.Root;
import nook.syntax.Source;
import nook.syntax.parse.Parser;

/**
 * Compiles a little code on another core while the first program is still being read, so that the
 * program's first hot loop does not wait for the compiler to load.
 */
final class WarmUp extends Thread {
  private static final AtomicBoolean STARTED = new AtomicBoolean();
  private static final String CODE =
      "f = function(s) { s.a += 0.5 }; for i in 0..3 { if i >= 0 { f({ a = [i][0] }) } }";

  /**
   * A program can fill a smaller heap before the warm-up ends, and a class that runs out of memory
   * while it is initialised can never be used.
   */
  private static final long LEAST_HEAP_BYTES = 400L << 20;

  private final Machine machine;

  private WarmUp(Machine machine) {
    super("nook-compiler-warm-up");
    this.machine = machine;
    setDaemon(true);
  }

  /** Starts this once in the JVM's life. The code prints nothing and imports nothing. */
  static void startOnce(Machine beside) {
    Runtime jvm = Runtime.getRuntime();
    if (jvm.availableProcessors() > 1
        && jvm.maxMemory() >= LEAST_HEAP_BYTES
        && !STARTED.getAndSet(true)) {
      new WarmUp(new Machine(beside.host(), beside.services(), beside.workingDirectory())).start();
    }
  }

  @Override
  public void run() {
    try {
      Root root = new Root(machine, machine.workingDirectory());
      new Engine(machine, Engine.Mode.EAGER).run(Parser.parse(new Source("", CODE)), root);
    } catch (RuntimeException | OutOfMemoryError e) {
      // The program has taken the memory. It will load the compiler itself if it needs to.
    }
  }
}
