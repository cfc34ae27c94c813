package nook.library.core;

import nook.library.define.Binary;
import nook.library.define.Entry;
import nook.library.define.Topic;
import nook.library.define.Unary;
import nook.runtime.error.NookError;
import nook.runtime.scope.Scope;
import nook.runtime.value.Block;
import org.jspecify.annotations.Nullable;

/** Code as a value. */
public final class CodeFunctions extends Topic {
  public CodeFunctions() {
    super("Code as a value", "eval run source explain require");
  }

  @Override
  public Entry make(String name) {
    return switch (name) {
      case "eval" -> new Eval();
      case "run" -> new Run();
      case "source" -> new Source();
      case "explain" -> new Explain();
      case "require" -> new Require();
      default -> unknown(name);
    };
  }

  private static final class Eval extends Binary {

    Eval() {
      super(
          "eval(s, text)",
          "Runs text as code inside a scope, and gives its value. The code sees what the scope has"
              + " or inherits, and the library.",
          "eval({ a = 2 }, \"a * 10\")",
          "20");
    }

    @Override
    protected @Nullable Object run(@Nullable Object s, @Nullable Object text) {
      return machine().services().eval(scope(0, s), string(1, text), root());
    }
  }

  private static final class Run extends Binary {

    Run() {
      super(
          "run(s, block)",
          "As `eval`, with the text of an open block: its assignments land in the scope.",
          "s = { a = 2 }\nrun(s, #{ b = a + 1 })\ns",
          "{ a = 2, b = 3 }");
    }

    @Override
    protected @Nullable Object run(@Nullable Object s, @Nullable Object block) {
      Scope scope = scope(0, s);
      if (!(block instanceof Block code) || !code.isOpen()) {
        throw wrong(1, block, "an open block")
            .hint("Write the code as `#{ … }`, or use `eval(s, text)` for text.");
      }
      return machine().services().run(scope, code, root());
    }
  }

  private static final class Source extends OnCode {

    Source() {
      super(
          "source(block)",
          "Gives a block's text as it was written.",
          "source(#{ this + 1 })",
          "\"#{ this + 1 }\"");
    }

    @Override
    Object examine(Block block, String source) {
      return source;
    }
  }

  private static final class Explain extends OnCode {

    Explain() {
      super(
          "explain(block)",
          "Gives `{ name, kind, reassigned }` for each name in a block: whether it is a parameter,"
              + " local, captured or free, and whether it is ever reassigned.",
          "explain(function(a) { a + rate }) | map(#{ [name, kind, reassigned] })",
          "[[\"a\", \"parameter\", false], [\"rate\", \"free\", false]]");
    }

    @Override
    Object examine(Block block, String source) {
      return machine().services().explain(block);
    }
  }

  private static final class Require extends Unary {

    Require() {
      super(
          "require(path)",
          "Runs a module, unless it has run and not changed since, and gives its exports as a"
              + " frozen scope.",
          "writeText(\"rate = 0.25\", \"tax.nook\")\nrequire(\"./tax.nook\").rate",
          "0.25");
    }

    @Override
    protected Object run(@Nullable Object path) {
      return machine().services().require(string(0, path), root());
    }
  }

  /** A function of a block that is written in Nook. */
  private abstract static class OnCode extends Unary {
    OnCode(String signature, String sentence, String example, String result) {
      super(signature, sentence, example, result);
    }

    abstract Object examine(Block block, String source);

    @Override
    protected final Object run(@Nullable Object value) {
      Block block =
          block(0, value instanceof Scope scope && scope.has("call") ? scope.get("call") : value);
      String source = block.source();
      if (source == null) {
        throw NookError.value(
                quoted() + " needs a block that is written in Nook, but this one is built in")
            .hint("`help(f)` tells what a function of the library does.");
      }
      return examine(block, source);
    }
  }
}
