package nook.notebook.checkpoint;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicInteger;
import nook.runtime.error.NookError;
import nook.runtime.error.Unwind;
import nook.session.Engine;
import nook.session.Outcome;
import nook.session.Sandbox;

/** A session that keeps checkpoints, and is driven as a kernel drives it. */
public final class KernelLife implements AutoCloseable {
  private static final AtomicInteger CELLS = new AtomicInteger();

  public final Sandbox nook;
  public final Checkpoints checkpoints;

  /** Starts on the notebook in a folder, which also gets the checkpoints, under {@code state}. */
  public KernelLife(Path folder, Engine.Mode mode) {
    nook = new Sandbox(folder, mode);
    checkpoints = nook.session().keepCheckpoints(folder.resolve("state"), "/notes/a.ipynb");
  }

  KernelLife(Path folder) {
    this(folder, Engine.Mode.MIXED);
  }

  /** Runs a cell with an id, and then has time to spare. */
  public Outcome cell(String id, String code) {
    Outcome outcome = nook.run(code, id);
    checkpoints.whileIdle(false, millis -> false);
    return outcome;
  }

  /** Runs new cells, which must not fail, and gives what they print. */
  public String run(String... codes) {
    for (String code : codes) {
      Unwind error = cell("cell " + CELLS.incrementAndGet(), code).error();
      if (error != null) {
        throw new AssertionError(
            nook.session().report(error), error instanceof NookError known ? known.fault() : null);
      }
    }
    return nook.takePrinted();
  }

  /** The whole text of the error that a cell must raise. */
  String failure(String id, String code) {
    Unwind error = cell(id, code).error();
    assertThat(error)
        .isInstanceOfSatisfying(NookError.class, known -> assertThat(known.fault()).isNull());
    return nook.session().report(error);
  }

  void flush() throws InterruptedException {
    checkpoints.flush(60_000);
  }

  @Override
  public void close() {
    try {
      checkpoints.close(true, 60_000);
    } catch (InterruptedException e) {
      throw new AssertionError(e);
    }
    nook.close();
  }
}
