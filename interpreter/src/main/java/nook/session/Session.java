package nook.session;

import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import nook.library.Library;
import nook.library.testing.TestResults;
import nook.notebook.CellListener;
import nook.notebook.CellRun;
import nook.notebook.checkpoint.Checkpoints;
import nook.notebook.graph.CellGraph;
import nook.runtime.CurrentRun;
import nook.runtime.Host;
import nook.runtime.Machine;
import nook.runtime.Services;
import nook.runtime.error.Unwind;
import nook.runtime.scope.Root;
import nook.runtime.scope.Scope;
import nook.runtime.value.Block;
import nook.runtime.value.Value;
import nook.runtime.value.Values;
import nook.session.check.CellChecker;
import nook.session.check.Diagnosis;
import nook.session.load.CodeFile;
import nook.session.report.ErrorReport;
import nook.syntax.Program;
import nook.syntax.Source;
import nook.syntax.parse.Parser;
import org.jspecify.annotations.Nullable;

/**
 * One root, and the running of cells and files in it.
 *
 * <p>Any thread may call the methods that give an {@link Outcome}. They take turns, wait for the
 * result and throw nothing. A caller on a thread from {@link #newThread} does the work itself; any
 * other hands it to the session's own thread. The {@link Services} methods are for running code.
 */
public final class Session implements Services, AutoCloseable {
  private final Machine machine;
  private final Root root;
  private final Engine engine;
  private final Runner runner;
  private final List<CellListener> listeners = new CopyOnWriteArrayList<>();
  private @Nullable ModuleLoader modules;
  private @Nullable Runnable onStart;

  /** A session with the engines that the system property {@code nook.compile} asks for. */
  public Session(Host host, Path workingDirectory) {
    this(host, workingDirectory, Engine.Mode.fromProperty());
  }

  public Session(Host host, Path workingDirectory, Engine.Mode mode) {
    Path directory = workingDirectory.toAbsolutePath();
    machine = new Machine(host, this, directory);
    root = new Root(machine, directory);
    engine = new Engine(machine, mode);
    runner = new Runner(root);
    listen(new CellChecker(machine));
    listen(CellGraph.of(machine));
  }

  /** A thread, not yet started, whose stack is deep enough to run Nook code with no hand-over. */
  public static Thread newThread(String name, Runnable task) {
    return new Runner.DeepThread(name, task);
  }

  /** Whether a file is one to run: not a Python notebook, say, or Markdown with no Nook in it. */
  public static boolean holdsNook(Path file) {
    return CodeFile.holdsNook(file);
  }

  public Root root() {
    return root;
  }

  /** For a debugger. */
  public Engine engine() {
    return engine;
  }

  public Machine machine() {
    return machine;
  }

  /** The files of the modules that have been asked for. */
  public Collection<Path> moduleFiles() {
    return modules().asked;
  }

  /** Adds a listener, which hears of each cell after those that were added before it. */
  public void listen(CellListener listener) {
    listeners.add(listener);
  }

  /**
   * Has the root, which must still be empty, saved as cells change it.
   *
   * @param folder where the checkpoints of all notebooks are
   */
  public Checkpoints keepCheckpoints(Path folder, String notebook) {
    Checkpoints checkpoints = new Checkpoints(root, modules(), folder, notebook);
    listen(checkpoints);
    return checkpoints;
  }

  /** Runs a cell that has no identity, such as a line of a console. */
  public Outcome run(Source cell) {
    return run(cell, null);
  }

  /**
   * Runs a cell.
   *
   * @param cellId what the front end calls the cell, the same each time that it is run
   */
  public Outcome run(Source cell, @Nullable String cellId) {
    return runner.run(new Cell(cell, cellId, false));
  }

  /** Runs code that the user did not ask to see, so with no warning of stale names. */
  public Outcome runQuietly(Source code) {
    return runner.run(new Cell(code, null, true));
  }

  /**
   * Runs a script, a notebook or a Markdown file in the root. The outcome has no value.
   *
   * @param file relative to the working directory; errors call it as it is spelt here
   */
  public Outcome runFile(Path file) {
    return runFile(file, false);
  }

  /** As {@link #runFile(Path)}, and if asked evaluates the expressions in its prose too. */
  public Outcome runFile(Path file, boolean withProse) {
    return runBetweenCells(
        new Runnable() {
          @Override
          public void run() {
            modules().runMain(file, root, withProse);
          }
        });
  }

  /** Runs Nook code as a script is run, and not as a cell. */
  public Outcome runBetweenCells(Runnable code) {
    return runner.run(
        new Callable<Outcome>() {
          @Override
          public Outcome call() {
            try {
              start();
              for (CellListener listener : listeners) {
                listener.ranBetweenCells();
              }
              code.run();
              complete();
              return Outcome.of(null);
            } catch (Throwable thrown) {
              return runner.failure(thrown);
            } finally {
              cleanUp();
            }
          }
        });
  }

  /**
   * Runs other work on Nook values, such as rendering one, as a cell is run: on a deep stack, open
   * to an interrupt, and with whatever it throws made an error.
   */
  public Outcome call(Callable<@Nullable Object> work) {
    return runner.run(
        new Callable<Outcome>() {
          @Override
          public Outcome call() throws Exception {
            return Outcome.of(work.call());
          }
        });
  }

  /** Notes that the user deleted cells, which makes stale what was computed from them. */
  public void cellsDeleted(Collection<String> cellIds) {
    if (!cellIds.isEmpty()) {
      call(
          () -> {
            for (CellListener listener : listeners) {
              listener.deleted(cellIds);
            }
            return null;
          });
    }
  }

  /**
   * Sets what to do as each cell or file starts, once it can be interrupted: the place to pass on
   * an interrupt that came a moment too early.
   */
  public void onStart(Runnable action) {
    onStart = action;
  }

  /** Stops the running code, if there is any. Any thread may call this. */
  public void interrupt() {
    machine.interrupt();
  }

  /** Stops the running code and lets the session's thread end. */
  @Override
  public void close() {
    machine.interrupt();
    runner.close();
  }

  private void start() {
    CurrentRun.start(machine);
    if (onStart != null) {
      onStart.run();
    }
  }

  /** Completes a run whose last statement has ended well, and fails it if a test failed. */
  private void complete() {
    CurrentRun.complete(machine);
    TestResults.of(machine).conclude();
  }

  private void cleanUp() {
    TestResults.of(machine).reset();
    CurrentRun.cleanUp(machine);
  }

  private final class Cell implements Callable<Outcome> {
    private final Source source;
    private final @Nullable String id;
    private final boolean silent;

    Cell(Source source, @Nullable String id, boolean silent) {
      this.source = source;
      this.id = id;
      this.silent = silent;
    }

    @Override
    public Outcome call() {
      start();
      for (CellListener listener : listeners) {
        listener.submitted(source, id);
      }
      Program program = Parser.parse(source);
      machine.poll();
      runner.admit(source.text());
      CellRun run = new CellRun(root, program, id, silent);
      for (CellListener listener : listeners) {
        listener.started(run);
      }
      root.watch(run);
      Outcome outcome;
      try {
        Engine.Result result = engine.run(program, root);
        complete();
        outcome = program.quiet() ? Outcome.of(null) : shown(result, run);
      } catch (Throwable thrown) {
        outcome = runner.failure(thrown);
      } finally {
        cleanUp();
      }
      root.watch(null);
      run.error = outcome.error();
      for (CellListener listener : listeners) {
        listener.ended(run, outcome.error() == null);
      }
      return outcome;
    }
  }

  private Outcome shown(Engine.Result result, CellRun run) {
    Object value = result.value();
    if (!result.endsInAssignment() || value != root) {
      return Outcome.of(Values.isOnScreen(value) ? null : value);
    }
    Scope assigned = new Scope();
    for (String name : run.written()) {
      if (root.has(name)) {
        assigned.putKey(name, root.peek(name));
      }
    }
    return new Outcome(assigned.size() == 0 ? null : assigned, null, assigned.names());
  }

  private ModuleLoader modules() {
    if (modules == null) {
      modules = new ModuleLoader(machine, engine);
    }
    return modules;
  }

  @Override
  public Object library(String name, Root caller) {
    return Library.lookUp(name, caller);
  }

  @Override
  public Collection<String> libraryNames() {
    return Library.names();
  }

  @Override
  public Scope require(String path, Root importer) {
    Scope builtIn = Library.module(path, importer);
    return builtIn != null ? builtIn : modules().require(path, importer);
  }

  @Override
  public @Nullable Object eval(Scope scope, String text, Root caller) {
    return engine.eval(scope, Parser.parse(new Source("the text given to eval", text)), caller);
  }

  @Override
  public @Nullable Object run(Scope scope, Block block, Root caller) {
    return engine.run(scope, block, caller);
  }

  @Override
  public Object explain(Block block) {
    return engine.explain(block);
  }

  @Override
  public String report(Unwind error) {
    return ErrorReport.plain(Diagnosis.of(error, root));
  }

  @Override
  public @Nullable Value blank(String type, Root user) {
    return Library.blank(type, user);
  }

  @Override
  public @Nullable Block remake(List<String> recipe, Root user) {
    return Library.remake(recipe, user);
  }

  @Override
  public void prepare(Block block) {
    engine.prepare(block);
  }
}
