package nook.library;

import java.time.Instant;
import java.util.concurrent.TimeUnit;
import nook.runtime.NookList;
import nook.runtime.Repr;
import nook.runtime.Root;
import nook.runtime.Scope;
import org.jspecify.annotations.Nullable;

/** Printing, asking, help and time. */
final class CoreFunctions {
  static final String NAMES = "print warn input help now sleep args std";

  private CoreFunctions() {}

  static Entry make(String name) {
    return switch (name) {
      case "print" -> new Print();
      case "warn" -> new Warn();
      case "input" -> new Input();
      case "help" -> new Help();
      case "now" -> new Now();
      case "sleep" -> new Sleep();
      case "args" -> new Args();
      case "std" -> new Std();
      default -> throw new IllegalArgumentException(name);
    };
  }

  private static final class Print extends Printer {

    Print() {
      super(
          "print(message = \"\", more...)",
          "Writes its arguments on one line, with spaces between them.",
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
          "warn(message = \"\", more...)",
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
        return machine().host().input(string(0, prompt), bool(1, password));
      } catch (InterruptedException e) {
        throw machine().interrupted();
      }
    }
  }

  private static final class Help extends Unary {

    Help() {
      super(
          "help(subject = null)",
          "Prints how to use a function, or the comment above a value of your own. With nothing, it"
              + " lists the library.",
          "// Twice as much.\nfunction double(x) { 2 * x }\nhelp(double)",
          "function double(x)\n\nTwice as much.");
    }

    @Override
    protected @Nullable Object run(@Nullable Object subject) {
      machine().host().print(HelpText.on(subject, root()) + "\n");
      return null;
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
      return Runs.arguments(root.machine());
    }
  }

  private static final class Std extends Constant {

    Std() {
      super(
          "std",
          "The whole library as a frozen scope, for when a name of your own hides one of its"
              + " names.",
          "max = 10\nstd.max(max, 12)",
          "12");
    }

    @Override
    public Object valueIn(Root root) {
      Scope library = new Scope();
      for (String name : Library.names()) {
        if (!name.equals("std")) {
          library.putKey(name, root.library(name));
        }
      }
      library.freeze();
      return library;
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
        Texts.append(line.append(' '), Repr.text(more.items[i]));
      }
      write(line.append('\n').toString());
      return null;
    }

    @Override
    public final @Nullable Object call1(Object receiver, @Nullable Object message) {
      write(Repr.text(message).concat("\n"));
      return null;
    }
  }
}
