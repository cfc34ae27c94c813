package nook.library;

import java.util.List;
import nook.runtime.Block;
import nook.runtime.Claim;
import nook.runtime.NookError;
import nook.runtime.Repr;
import nook.runtime.Root;
import nook.runtime.Scope;
import org.jspecify.annotations.Nullable;

/** The built-in module {@code "tap"}, whose results are lines of the Test Anything Protocol. */
final class TapModule {
  private TapModule() {}

  static Scope make(Root root) {
    Scope module = new Scope();
    module.put("test", new Test().valueIn(root));
    module.put("assert", new Assert("").valueIn(root));
    module.put("call", new Call(module).valueIn(root));
    module.freeze();
    return module;
  }

  /** For the reference page. */
  static List<Declaration> declarations() {
    return List.of(
        new Test().declaration(),
        new Assert("").declaration(),
        new Call(new Scope()).declaration());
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
      Tests.of(machine()).run(title, body, takesTest ? new Object[] {test} : new Object[0], true);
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
    protected @Nullable Object run(@Nullable Object condition, @Nullable Object message) {
      Claim claim = machine().takeClaim();
      NookError failure = bool(0, condition) ? null : Assertions.failure(claim, message);
      Tests tests = Tests.of(machine());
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

    private String title(@Nullable Claim claim, @Nullable Object message) {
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
    protected @Nullable Object run(@Nullable Object block) {
      return block(0, block).apply(module);
    }
  }
}
