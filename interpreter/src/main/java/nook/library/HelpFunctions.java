package nook.library;

import nook.library.define.Constant;
import nook.library.define.Entry;
import nook.library.define.Topic;
import nook.library.define.Unary;
import nook.runtime.scope.Root;
import nook.runtime.scope.Scope;
import org.jspecify.annotations.Nullable;

/** The names that speak of the library itself. */
public final class HelpFunctions extends Topic {
  public HelpFunctions() {
    super("Core", "help std");
  }

  @Override
  public Entry make(String name) {
    return switch (name) {
      case "help" -> new Help();
      case "std" -> new Std();
      default -> unknown(name);
    };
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
}
