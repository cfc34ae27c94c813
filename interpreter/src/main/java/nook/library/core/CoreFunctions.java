package nook.library.core;

import java.time.Instant;
import java.util.concurrent.TimeUnit;
import nook.library.define.Binary;
import nook.library.define.Builtin;
import nook.library.define.Constant;
import nook.library.define.Entry;
import nook.library.define.Topic;
import nook.library.define.Unary;
import nook.runtime.CurrentRun;
import nook.runtime.Secrets;
import nook.runtime.collection.NookList;
import nook.runtime.scope.Root;
import nook.runtime.text.BoundedText;
import nook.runtime.text.Repr;
import org.jspecify.annotations.Nullable;

/** Printing, asking and time. */
public final class CoreFunctions extends Topic {
  public CoreFunctions() {
    super("Core", "print warn input now sleep args");
  }

  @Override
  public Entry make(String name) {
    return switch (name) {
      case "print" -> new Print();
      case "warn" -> new Warn();
      case "input" -> new Input();
      case "now" -> new Now();
      case "sleep" -> new Sleep();
      case "args" -> new Args();
      default -> unknown(name);
    };
  }

  private static final class Print extends Printer {

    Print() {
      super(
          "print(message = \"\", more..., end = \"\\n\")",
          "Writes its arguments on one line, with spaces between them, and then `end`.",
          "print(\"total:\", 1 + 2)",
          "total: 3");
    }

    @Override
    void write(String line) {
      machine().host().print(line);
    }
  }

  private static final class Warn extends Printer {

    Warn() {
      super(
          "warn(message = \"\", more..., end = \"\\n\")",
          "As `print`, but to standard error.",
          "warn(\"no rows\")",
          "no rows");
    }

    @Override
    void write(String line) {
      machine().host().warn(line);
    }
  }

  private static final class Input extends Binary {

    Input() {
      super(
          "input(prompt = \"\", password = false)",
          "Asks the user for a line of text. With `password = true`, what is typed is hidden.",
          "name = input()\n\"Hello, ${name}\"",
          "\"Hello, Ada\"");
    }

    @Override
    protected Object run(@Nullable Object prompt, @Nullable Object password) {
      try {
        String answer = machine().host().input(string(0, prompt), bool(1, password));
        if (bool(1, password)) {
          Secrets.of(machine()).add(answer);
        }
        return answer;
      } catch (InterruptedException e) {
        throw machine().interrupted();
      }
    }
  }

  private static final class Now extends Builtin {

    Now() {
      super(
          "now()",
          "Gives the time in seconds since the start of 1970 (UTC), as a float.",
          "start = now()\nnow() - start < 60",
          "true");
    }

    @Override
    protected Object invoke(@Nullable Object[] values) {
      Instant now = Instant.now();
      return now.getEpochSecond() + now.getNano() / 1e9;
    }
  }

  private static final class Sleep extends Unary {

    Sleep() {
      super(
          "sleep(seconds)",
          "Does nothing for a while. No callback runs meanwhile.",
          "sleep(0.01)",
          "");
    }

    @Override
    protected @Nullable Object run(@Nullable Object seconds) {
      try {
        TimeUnit.NANOSECONDS.sleep((long) (seconds(0, seconds) * 1e9));
      } catch (InterruptedException e) {
        throw machine().interrupted();
      }
      return null;
    }
  }

  private static final class Args extends Constant {

    Args() {
      super(
          "args",
          "The strings that follow the file in `nook run FILE ARGS`. In a notebook there are none.",
          "get(args, 0, \"data.csv\")",
          "\"data.csv\"");
    }

    @Override
    public Object valueIn(Root root) {
      return CurrentRun.arguments(root.machine());
    }
  }

  private abstract static class Printer extends Builtin {
    Printer(String signature, String sentence, String example, String result) {
      super(signature, sentence, example, result);
    }

    abstract void write(String line);

    @Override
    protected final @Nullable Object invoke(@Nullable Object[] values) {
      StringBuilder line = new StringBuilder(Repr.text(values[0]));
      NookList more = list(1, values[1]);
      for (int i = 0; i < more.used; i++) {
        BoundedText.append(line.append(' '), Repr.text(more.held(i)));
      }
      write(line.append(string(2, values[2])).toString());
      return null;
    }

    @Override
    public final @Nullable Object call1(Object receiver, @Nullable Object message) {
      write(Repr.text(message).concat("\n"));
      return null;
    }
  }
}
