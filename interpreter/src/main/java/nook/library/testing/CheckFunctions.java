package nook.library.testing;

import nook.library.define.Binary;
import nook.library.define.Entry;
import nook.library.define.Topic;
import nook.runtime.AssertedCondition;
import nook.runtime.scope.Scope;
import org.jspecify.annotations.Nullable;

/** Assertions and tests. */
public final class CheckFunctions extends Topic {
  public CheckFunctions() {
    super("Checks", "assert expect test");
  }

  @Override
  public Entry make(String name) {
    return switch (name) {
      case "assert" -> new Assert();
      case "expect" -> new Expect();
      case "test" -> new Test();
      default -> unknown(name);
    };
  }

  private static final class Assert extends Binary {

    Assert() {
      super(
          "assert(condition, message = null)",
          "Fails with an `AssertionError` unless the condition is true. For a comparison it shows"
              + " both sides, and where two lists or scopes first differ.",
          "try { assert([1, 2] == [1, 3]) } catch e { print(e.message) }",
          """
          `[1, 2] == [1, 3]` is false
            left:  [1, 2]
            right: [1, 3]
            they first differ at [1]: 2 on the left, 3 on the right\
          """);
    }

    @Override
    protected @Nullable Object run(@Nullable Object condition, @Nullable Object message) {
      AssertedCondition claim = machine().takeClaim();
      if (!bool(0, condition)) {
        throw Assertions.failure(claim, message);
      }
      return null;
    }
  }

  private static final class Expect extends Binary {

    Expect() {
      super(
          "expect(s, rules)",
          "Gives a scope back if it keeps the rules, and else fails with an `AssertionError` that"
              + " lists all that is wrong. A name's rule is the name of a type (or `\"number\"`), a"
              + " block that tests the value, a scope of rules, or a list of rules of which one"
              + " must hold.",
          "expect({ age = 3 }, { age = #{ this >= 0 } })",
          "{ age = 3 }");
    }

    @Override
    protected Object run(@Nullable Object s, @Nullable Object rules) {
      Scope scope = scope(0, s);
      Expectation.check(root(), scope, scope(1, rules));
      return scope;
    }
  }

  private static final class Test extends Binary {

    Test() {
      super(
          "test(name, block)",
          "Runs a block, and shows whether it passed, which it does unless it fails or gives false."
              + " After a failure the other tests still run, and then the cell or script fails.",
          "test(\"sums\", #{ assert(1 + 1 == 2) })",
          "✓ sums");
    }

    @Override
    protected @Nullable Object run(@Nullable Object name, @Nullable Object block) {
      TestResults.of(machine()).run(string(0, name), block(1, block), new Object[0], false);
      return null;
    }
  }
}
