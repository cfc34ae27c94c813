package nook.session;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import nook.runtime.Host;
import nook.runtime.error.NookError;
import nook.runtime.error.Unwind;
import nook.runtime.text.Repr;
import nook.syntax.Source;
import org.jspecify.annotations.Nullable;

/** A real session for tests, with a host that collects what is written and shown. */
public final class Sandbox implements Host, AutoCloseable {
  /** One call of {@code display}, or an update of one. */
  public record Shown(@Nullable Object value, @Nullable String id, boolean update) {}

  private final Session session;
  private final Path directory;
  private final StringBuffer printed = new StringBuffer();
  private final StringBuffer warned = new StringBuffer();
  private final List<Shown> shown = new ArrayList<>();
  private final Deque<String> answers = new ArrayDeque<>();
  private Surface surface = Surface.PLAIN;
  private int count;

  /** For tests that touch no file. */
  public Sandbox() {
    this(Path.of(System.getProperty("java.io.tmpdir")));
  }

  public Sandbox(Path directory) {
    this(directory, Engine.Mode.fromProperty());
  }

  public Sandbox(Path directory, Engine.Mode mode) {
    this.directory = directory;
    session = new Session(this, directory, mode);
  }

  /** What code prints in a new session, where it must not fail. */
  public static String outputOf(String code) {
    try (Sandbox sandbox = new Sandbox()) {
      sandbox.value(code);
      return sandbox.takePrinted();
    }
  }

  /** The {@code repr} of what code shows in a new session, where it must not fail. */
  public static String reprOf(String code) {
    try (Sandbox sandbox = new Sandbox()) {
      return sandbox.repr(code);
    }
  }

  /** The error that code must raise in a new session. */
  public static NookError errorOf(String code) {
    try (Sandbox sandbox = new Sandbox()) {
      return sandbox.error(code);
    }
  }

  public Session session() {
    return session;
  }

  /** Runs the next cell: {@code In [1]}, {@code In [2]} and so on. */
  public Outcome run(String code) {
    return run(code, null);
  }

  public Outcome run(String code, @Nullable String cellId) {
    return session.run(new Source("In [" + ++count + "]", code), cellId);
  }

  /** What a cell shows. It must not fail. */
  public @Nullable Object value(String code) {
    Outcome outcome = run(code);
    Unwind error = outcome.error();
    if (error != null) {
      throw new AssertionError(
          session.report(error), error instanceof NookError known ? known.fault() : null);
    }
    return outcome.value();
  }

  /** The {@code repr} of what a cell shows. It must not fail. */
  public String repr(String code) {
    return Repr.of(value(code));
  }

  /** The error that a cell must raise. A bug in Nook does not count as one. */
  public NookError error(String code) {
    Outcome outcome = run(code);
    if (!(outcome.error() instanceof NookError error)) {
      throw new AssertionError("expected an error, but got " + Repr.of(outcome.value()));
    }
    if (error.fault() != null) {
      throw new AssertionError("a bug in Nook", error.fault());
    }
    return error;
  }

  /** The whole text of the error that a cell must raise. */
  public String report(String code) {
    return session.report(error(code));
  }

  /** Writes a file under the working directory, in UTF-8. */
  public Path write(String name, String text) {
    try {
      Path file = directory.resolve(name);
      Files.createDirectories(file.getParent());
      return Files.writeString(file, text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Standard output since this was last called. */
  public String takePrinted() {
    return take(printed);
  }

  /** Standard error since this was last called. */
  public String takeWarned() {
    return take(warned);
  }

  private static String take(StringBuffer buffer) {
    String text = buffer.toString();
    buffer.delete(0, text.length());
    return text;
  }

  /** What was displayed since the output was last cleared. */
  public List<Shown> shown() {
    return shown;
  }

  /** Queues lines for {@code input}, whose prompts go to standard output. */
  public Sandbox answering(String... lines) {
    answers.addAll(List.of(lines));
    return this;
  }

  /** Sets the surface, which starts as plain. */
  public Sandbox on(Surface newSurface) {
    surface = newSurface;
    return this;
  }

  @Override
  public Surface surface() {
    return surface;
  }

  @Override
  public void print(String text) {
    printed.append(text);
  }

  @Override
  public void warn(String text) {
    warned.append(text);
  }

  @Override
  public String input(String prompt, boolean password) {
    printed.append(prompt);
    if (answers.isEmpty()) {
      throw new NookError(NookError.IO, "there is no more input");
    }
    return answers.remove();
  }

  @Override
  public void display(@Nullable Object value, @Nullable String id) {
    shown.add(new Shown(value, id, false));
  }

  @Override
  public void updateDisplay(@Nullable Object value, String id) {
    shown.add(new Shown(value, id, true));
  }

  @Override
  public void clearOutput(boolean wait) {
    shown.clear();
  }

  @Override
  public void close() {
    session.close();
  }
}
