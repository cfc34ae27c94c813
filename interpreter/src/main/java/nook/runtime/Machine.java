package nook.runtime;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import nook.runtime.error.Interrupt;
import nook.runtime.error.NookError;
import nook.runtime.error.Unwind;
import nook.runtime.text.Repr;
import nook.runtime.text.TextBuffer;
import org.jspecify.annotations.Nullable;

/** The state of one session's running code, which all of its roots share. */
public final class Machine {
  /** Hears of the data files that running code uses. */
  public interface FileWatcher {
    /** A file is about to be read, or has been replaced. */
    void used(Path file, boolean written);

    /** Something else that can change between cells has been read. */
    void used(Changeable source);
  }

  /** What a cell has read of something that can change between cells, such as a widget. */
  public interface Changeable {
    /** A phrase that says how it has changed since, or null if it has not. */
    @Nullable String change();
  }

  private static final int INTERRUPTED = Integer.MIN_VALUE;

  /** For engines: how many calls are under way. */
  public int depth;

  /**
   * The depth at which a call is refused. An interrupt lowers it, so one test serves both. It is
   * not volatile, which would keep the JVM from optimising across a call that it has inlined. Only
   * a loop could miss the change for long, and each loop reads {@link #interruptDue}.
   */
  private int depthLimit = Limits.CALL_DEPTH;

  private volatile boolean interruptDue;
  private final AtomicInteger interrupts = new AtomicInteger();
  private AtomicBoolean cancelled = new AtomicBoolean();

  /** For engines. */
  public final TextBuffer text = new TextBuffer();

  final Secrets secrets = new Secrets();

  private Host host;
  private final Services services;
  private final Path workingDirectory;
  private final Map<Class<?>, Object> parts = new HashMap<>();
  private @Nullable Thread runner;
  private @Nullable FileWatcher fileWatcher;
  private @Nullable AssertedCondition claim;

  public Machine(Host host, Services services, Path workingDirectory) {
    this.host = host;
    this.services = services;
    this.workingDirectory = workingDirectory;
  }

  public Host host() {
    return host;
  }

  /** Sends all output to another host from now on, and gives the one that had it. */
  public Host redirect(Host other) {
    Host before = host;
    host = other;
    return before;
  }

  public Services services() {
    return services;
  }

  /** What the paths of data files are relative to. */
  public Path workingDirectory() {
    return workingDirectory;
  }

  /** The file that a user's path names. A leading {@code ~/} is the home folder. */
  public Path resolve(String path) {
    try {
      return path.startsWith("~/")
          ? Path.of(System.getProperty("user.home"), path.substring(2))
          : workingDirectory.resolve(path);
    } catch (InvalidPathException e) {
      throw new NookError(NookError.IO, Repr.of(path) + " cannot be the path of a file here")
          .hint("It holds a character that this system, or its locale, does not allow in a path.");
    }
  }

  public void watchFiles(FileWatcher watcher) {
    fileWatcher = watcher;
  }

  /** Tells the {@link FileWatcher}, if there is one. */
  public void used(Path file, boolean written) {
    if (fileWatcher != null) {
      fileWatcher.used(file, written);
    }
  }

  /** The same for what is not a file. */
  public void used(Changeable source) {
    if (fileWatcher != null) {
      fileWatcher.used(source);
    }
  }

  /** This session's one instance of a class, made on first use: for state that would be static. */
  public <T> T part(Class<T> type, Function<Machine, T> make) {
    Object part = parts.get(type);
    if (part == null) {
      part = make.apply(this);
      parts.put(type, part);
    }
    return type.cast(part);
  }

  /** For engines: says what the call that comes next asserts. */
  public void claim(@Nullable AssertedCondition next) {
    claim = next;
  }

  /** What the running call asserts, if it is spelt {@code assert(…)}. It is given only once. */
  public @Nullable AssertedCondition takeClaim() {
    AssertedCondition taken = claim;
    claim = null;
    return taken;
  }

  /** Marks the current thread as running Nook code, so that it can be interrupted. */
  public synchronized void begin() {
    runner = Thread.currentThread();
    depth = 0;
    cancelled = new AtomicBoolean();
  }

  /** Undoes {@link #begin}, and drops an interrupt that came too late. */
  public synchronized void end() {
    runner = null;
    takeInterrupt();
  }

  /** Stops the running code, if there is any. Any thread may call this. */
  public synchronized void interrupt() {
    if (runner != null) {
      interrupts.incrementAndGet();
      cancelled.set(true);
      cancelled = new AtomicBoolean();
      depthLimit = INTERRUPTED;
      interruptDue = true;
      runner.interrupt();
    }
  }

  /** How many interrupts there have been, which tells of one that another thread has taken. */
  public int interrupts() {
    return interrupts.get();
  }

  /** For work that is left to other threads: turns true if this run is interrupted from now on. */
  public synchronized BooleanSupplier cancellation() {
    return cancelled::get;
  }

  /** Throws if an interrupt is due. Every loop that can run long calls this. */
  public void poll() {
    if (interruptDue) {
      throw interrupted();
    }
  }

  /** Takes the interrupt and gives what to throw for it, as on an InterruptedException. */
  public Interrupt interrupted() {
    takeInterrupt();
    return new Interrupt();
  }

  /** Forgets an interrupt that is already on its way out, so that {@code finally} can run. */
  public synchronized void takeInterrupt() {
    depthLimit = Limits.CALL_DEPTH;
    interruptDue = false;
    Thread.interrupted();
  }

  /** As {@link #poll}, for long work that has no machine at hand. */
  public static void pollThread() {
    if (Thread.currentThread().isInterrupted()) {
      throw new Interrupt();
    }
  }

  /** For engines: whether calls may nest so deep, and no interrupt is due. */
  public boolean allows(int calls) {
    return calls <= depthLimit;
  }

  /** For engines: starts a call, and gives the {@link #depth} to restore when it ends. */
  public int enter() {
    int before = depth;
    if (before >= depthLimit) {
      throw refuseCall();
    }
    depth = before + 1;
    return before;
  }

  private Unwind refuseCall() {
    if (depthLimit == INTERRUPTED) {
      return interrupted();
    }
    return new NookError(NookError.RECURSION, "calls are nested more than 20,000 deep")
        .hint(
            "A function that calls itself needs a case in which it stops."
                + " Check that it gets there.");
  }
}
