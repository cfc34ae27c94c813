package nook.library.config;

import nook.library.define.Binary;
import nook.library.define.Entry;
import nook.library.define.Topic;
import nook.runtime.text.Repr;
import org.jspecify.annotations.Nullable;

/** Settings that come from other scopes, or from the environment. */
public final class ConfigFunctions extends Topic {
  public ConfigFunctions() {
    super("Configuration", "withInherited getEnv");
  }

  @Override
  public Entry make(String name) {
    return switch (name) {
      case "withInherited" -> new WithInherited();
      case "getEnv" -> new GetEnv();
      default -> unknown(name);
    };
  }

  private static final class WithInherited extends Binary {
    WithInherited() {
      super(
          "withInherited(s, blocks = \"keep\")",
          "Gives a copy with what `s` has through `extend` filled in, at every depth, base names"
              + " first. With `blocks = \"call\"` an open block becomes what `s.name()` gives, and"
              + " with `\"drop\"` blocks are left out.",
          "base = { host = \"a\", port = 80, url = #{ \"${host}:${port}\" } }\n"
              + "withInherited(extend base { host = \"b\" }, blocks = \"call\")",
          "{ host = \"b\", port = 80, url = \"b:80\" }");
    }

    @Override
    protected @Nullable Object run(@Nullable Object s, @Nullable Object blocks) {
      if (!Repr.nests(s)) {
        throw wrong(0, s, "a scope");
      }
      InheritedCopy.Blocks choice =
          switch (string(1, blocks)) {
            case "keep" -> InheritedCopy.Blocks.KEEP;
            case "call" -> InheritedCopy.Blocks.CALL;
            case "drop" -> InheritedCopy.Blocks.DROP;
            default -> throw invalid(1, blocks, "\"keep\", \"call\" or \"drop\"");
          };
      return InheritedCopy.of(s, choice, root());
    }
  }

  private static final class GetEnv extends Binary {
    GetEnv() {
      super(
          "getEnv(name, fallback = null)",
          "Gives the text of an environment variable, or the fallback if it is not set.",
          "int(getEnv(\"SHOP_PORT\", \"8080\"))",
          "8080");
    }

    @Override
    protected @Nullable Object run(@Nullable Object name, @Nullable Object fallback) {
      String value = System.getenv().get(string(0, name));
      return value == null ? fallback : value;
    }
  }
}
