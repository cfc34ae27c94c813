package nook.library.testing;

import java.util.List;
import java.util.Map;
import nook.library.define.Binary;
import nook.library.define.BuiltinModule;
import nook.library.define.Declaration;
import nook.library.define.Unary;
import nook.runtime.AssertedCondition;
import nook.runtime.error.NookError;
import nook.runtime.scope.Root;
import nook.runtime.scope.Scope;
import nook.runtime.text.Repr;
import nook.runtime.value.Block;
import org.jspecify.annotations.Nullable;

/** The built-in module {@code "tap"}, whose results are lines of the Test Anything Protocol. */
public final class TapModule implements BuiltinModule {
  @Override
  public boolean serves(String path) {
    return path.equals("tap");
  }

  @Override
  public Scope load(String path, Root root) {
    Scope module = new Scope();
    module.put("test", new Test().valueIn(root));
    module.put("assert", new Assert("").valueIn(root));
    module.put("call", new Call(module).valueIn(root));
    module.freeze();
    return module;
  }

  /** The function that has this {@link Block#recipe}, or null. */
  public static @Nullable Block remake(List<String> recipe, Root root) {
    Object made =
        recipe.size() == 3
            ? new Assert(recipe.get(2)).valueIn(root)
            : new TapModule().load("tap", root).get(recipe.get(1));
    return made instanceof Block block ? block : null;
  }

  /** For the reference page. */
  @Override
  public Map<String, List<Declaration>> declarations() {
    return Map.of(
        "tap",
        List.of(
            new Test().declaration(),
            new Assert("").declaration(),
            new Call(new Scope()).declaration()));
  }

  private static final class Test extends Binary {
    Test() {
      super(
          "test(name, block = null)",
          "As the library's `test`. With no block it gives a scope whose `assert` reports under"
              + " this name.",
          "t = require(\"tap\").test(\"sums\")\nt.assert(1 + 1 == 2)",
          "ok 1 - sums\n1..1");
    }

    @Override
    public List<String> recipe() {
      return List.of("tap", "test");
    }

    @Override
    protected @Nullable Object run(@Nullable Object name, @Nullable Object block) {
      String title = string(0, name);
      Scope test = new Scope();
      test.put("assert", new Assert(title).valueIn(root()));
      test.freeze();
      if (block == null) {
        return test;
      }
      Block body = block(1, block);
      boolean takesTest = !body.isOpen() && !body.parameterNames().isEmpty();
      TestResults.of(machine())
          .run(title, body, takesTest ? new Object[] {test} : new Object[0], true);
      return null;
    }
  }

  private static final class Assert extends Binary {
    private final String test;

    Assert(String test) {
      super(
          "assert(condition, message = null)",
          "Inside a test's block, as the library's `assert`. Anywhere else it is a test of its own,"
              + " and the code goes on.",
          "require(\"tap\").assert(2 > 1, \"two is more\")",
          "ok 1 - two is more\n1..1");
      this.test = test;
    }

    @Override
    public List<String> recipe() {
      return List.of("tap", "assert", test);
    }

    @Override
    protected @Nullable Object run(@Nullable Object condition, @Nullable Object message) {
      AssertedCondition claim = machine().takeClaim();
      NookError failure = bool(0, condition) ? null : Assertions.failure(claim, message);
      TestResults tests = TestResults.of(machine());
      if (!tests.isInsideTest()) {
        if (failure != null) {
          failure.leave(null);
        }
        tests.record(title(claim, message), failure, true);
      } else if (failure != null) {
        throw failure;
      }
      return null;
    }

    private String title(@Nullable AssertedCondition claim, @Nullable Object message) {
      if (message != null) {
        return (test.isEmpty() ? "" : test + ": ") + Repr.text(message);
      }
      return test.isEmpty() && claim != null ? claim.span().text() : test;
    }
  }

  private static final class Call extends Unary {
    private final Scope module;

    Call(Scope module) {
      super(
          "call(block)",
          "Lets the module be called with a block, which gets the module as its subject.",
          "tap = require(\"tap\")\ntap(#{ test(\"sums\", #{ assert(1 + 1 == 2) }) })",
          "ok 1 - sums\n1..1");
      this.module = module;
    }

    @Override
    public List<String> recipe() {
      return List.of("tap", "call");
    }

    @Override
    protected @Nullable Object run(@Nullable Object block) {
      return block(0, block).apply(module);
    }
  }
}
