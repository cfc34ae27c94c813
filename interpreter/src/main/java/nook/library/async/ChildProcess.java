package nook.library.async;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import nook.runtime.error.NookError;
import nook.runtime.scope.Scope;
import nook.runtime.text.Repr;
import org.jspecify.annotations.Nullable;

/**
 * A program that {@code exec} runs. It and its own children are killed if the work ends early, or
 * the JVM does.
 */
final class ChildProcess {
  private static final int CHUNK = 1 << 16;

  private final CompletableFuture<Object> result = new CompletableFuture<>();
  private final ByteArrayOutputStream stdout = new ByteArrayOutputStream();
  private final ByteArrayOutputStream stderr = new ByteArrayOutputStream();
  private final AtomicInteger openStreams = new AtomicInteger(2);
  private final Thread onShutdown = new Thread(this::kill);
  private @Nullable Process running;

  private ChildProcess() {}

  static CompletableFuture<Object> start(
      List<String> command, Path directory, String input, double timeout) {
    ChildProcess child = new ChildProcess();
    Deadline.whenOver(child.result, child::release);
    try {
      child.launch(new ProcessBuilder(command).directory(directory.toFile()), input);
      Deadline.set(child.result, timeout, "the program " + Repr.brief(command.get(0)));
    } catch (IOException | IllegalStateException e) {
      child.result.completeExceptionally(cannotStart(command.get(0), e));
    }
    return child.result;
  }

  private static NookError cannotStart(String program, Exception failure) {
    String message =
        String.valueOf((failure.getCause() == null ? failure : failure.getCause()).getMessage());
    // The JDK puts the system's reason after a number, in a form that changes between versions.
    String reason =
        message.replaceFirst("^.*error(=|: )\\d+,? \\(?([^)]*).*$", "$2").toLowerCase(Locale.ROOT);
    return new NookError(NookError.IO, "cannot run " + Repr.brief(program) + ": " + reason)
        .hint(
            program.contains(" ")
                ? "Give each argument as an item of its own: `exec([\"git\", \"status\"])`."
                : "Check that the program is installed and on the PATH, or give its whole path.");
  }

  /** The hook comes first and waits for the lock, so no moment of exit can miss the process. */
  private synchronized void launch(ProcessBuilder builder, String input) throws IOException {
    Runtime.getRuntime().addShutdownHook(onShutdown);
    Process process = builder.start();
    running = process;
    inBackground(() -> feed(process, input));
    inBackground(() -> gather(process, process.getInputStream(), stdout));
    inBackground(() -> gather(process, process.getErrorStream(), stderr));
  }

  private void inBackground(Runnable step) {
    Thread thread = new Thread(() -> OutputCollector.attempt(result, step), "nook-exec");
    thread.setDaemon(true);
    OutputCollector.attempt(result, thread::start);
  }

  private static void feed(Process process, String input) {
    try (OutputStream stdin = process.getOutputStream()) {
      stdin.write(input.getBytes(StandardCharsets.UTF_8));
    } catch (IOException ignored) {
      // A program need not read all of its input.
    }
  }

  private void gather(Process process, InputStream stream, ByteArrayOutputStream received) {
    try (stream) {
      byte[] chunk = new byte[CHUNK];
      for (int count = stream.read(chunk); count >= 0; count = stream.read(chunk)) {
        OutputCollector.add(received, chunk, count);
      }
      if (openStreams.decrementAndGet() == 0) {
        Scope outcome = new Scope();
        outcome.put("status", (long) process.waitFor());
        outcome.put("stdout", stdout.toString(StandardCharsets.UTF_8));
        outcome.put("stderr", stderr.toString(StandardCharsets.UTF_8));
        result.complete(outcome);
      }
    } catch (IOException | InterruptedException e) {
      result.completeExceptionally(
          new NookError(NookError.IO, "the program's output could not be read"));
    }
  }

  private void release() {
    kill();
    try {
      Runtime.getRuntime().removeShutdownHook(onShutdown);
    } catch (IllegalStateException ignored) {
      // The JVM is on its way out, and the hook does no harm.
    }
  }

  /** Descendants are listed first, since an orphan can no longer be told from other processes. */
  private synchronized void kill() {
    Process process = running;
    if (process != null && process.isAlive()) {
      List<ProcessHandle> descendants = process.descendants().toList();
      process.toHandle().destroyForcibly();
      descendants.forEach(ProcessHandle::destroyForcibly);
    }
  }
}
