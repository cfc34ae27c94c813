package nook.console;

import java.io.IOException;
import java.util.Set;
import java.util.regex.Pattern;
import nook.runtime.error.Unwind;
import nook.session.Outcome;
import nook.session.Session;
import nook.syntax.Completeness;
import nook.syntax.Source;
import nook.syntax.parse.Parser;
import org.jspecify.annotations.Nullable;

/** Runs entries one after another as a notebook runs cells, and shows what each gives. */
public final class Repl {
  private static final Set<String> WAYS_OUT = Set.of("exit", "quit", "exit()", "quit()");

  private static final int LONG_ENTRY = 20_000;

  /** A line that carries on a statement which looked finished. */
  private static final Pattern CARRIES_ON =
      Pattern.compile("\\s*(\\||\\??\\.|(else|catch|finally)\\b)");

  private final StreamHost host;
  private final Session session;
  private int count;

  Repl(StreamHost host, Session session) {
    this.host = host;
    this.session = session;
  }

  /** Takes entries from a pipe or a file, with no prompts. It fails if any of them did. */
  public static int readInput(StandardStreams output) throws IOException, InterruptedException {
    StreamHost host = new StreamHost(output);
    Session session = new Session(host, Script.HERE);
    Repl repl = new Repl(host, session);
    output.onFailure(session::interrupt);
    int status = ExitStatus.OK;
    for (String entry = nextEntry(host.lines());
        entry != null && !repl.isWayOut(entry) && !output.hasFailed();
        entry = nextEntry(host.lines())) {
      status = repl.enter(entry) ? status : ExitStatus.FAILED;
    }
    return status;
  }

  private static @Nullable String nextEntry(LineInput lines)
      throws IOException, InterruptedException {
    String line = lines.next();
    if (line == null) {
      return null;
    }
    StringBuilder entry = new StringBuilder(line);
    // Parsing a very long entry again after each line would take quadratic time. Checking less
    // often can only join the next entries to it.
    int checked = 0;
    while (true) {
      if (entry.length() - checked > checked / 8 || checked < LONG_ENTRY || lines.isDrained()) {
        checked = entry.length();
        if (!isUnfinished(entry.toString()) && !CARRIES_ON.matcher(lines.peek()).lookingAt()) {
          return entry.toString();
        }
      }
      line = lines.next();
      if (line == null) {
        return entry.toString();
      }
      entry.append('\n').append(line);
    }
  }

  static boolean isUnfinished(String entry) {
    return Parser.completeness(entry) == Completeness.INCOMPLETE;
  }

  /** Whether the entry asks to leave. These words are not reserved, so a variable comes first. */
  boolean isWayOut(String entry) {
    String word = entry.strip();
    return WAYS_OUT.contains(word) && !session.root().has(word.replace("()", ""));
  }

  /** Runs an entry, and says whether it ended well. */
  boolean enter(String entry) {
    if (entry.isBlank()) {
      return true;
    }
    Outcome outcome = session.run(new Source("In [" + ++count + "]", entry));
    Unwind error = outcome.value() == null ? outcome.error() : show(outcome.value());
    if (error != null) {
      host.report(error);
    }
    return error == null;
  }

  private @Nullable Unwind show(Object value) {
    return session
        .call(
            () -> {
              host.display(value, null);
              return null;
            })
        .error();
  }
}
