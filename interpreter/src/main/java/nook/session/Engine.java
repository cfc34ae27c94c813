package nook.session;

import static nook.runtime.value.Marker.ABSENT;

import java.util.List;
import java.util.Locale;
import nook.compile.BytecodeCompiler;
import nook.eval.Tiers;
import nook.eval.Tracer;
import nook.ir.Closure;
import nook.ir.Code;
import nook.resolve.Resolver;
import nook.runtime.Machine;
import nook.runtime.collection.NookList;
import nook.runtime.error.NookError;
import nook.runtime.scope.Root;
import nook.runtime.scope.Scope;
import nook.runtime.value.Block;
import nook.syntax.Node;
import nook.syntax.Program;
import org.jspecify.annotations.Nullable;

/** Resolves programs and runs them, on whichever of the two engines their hotness calls for. */
public final class Engine {
  /** When code is compiled. No mode changes what a program does. */
  public enum Mode {
    /** Never. */
    OFF(new Tiers.Policy(0, 0, 0, 0, 0)),
    /** Before it first runs, and so without speculation. */
    FORCED(new Tiers.Policy(0, 0, 0, 0, 0)),
    /** After one run, so that even a small test speculates and deoptimises. */
    EAGER(new Tiers.Policy(1, 1, 1, 0, 0)),
    /** When it is hot. */
    MIXED(Tiers.Policy.USUAL);

    @SuppressWarnings("ImmutableEnumChecker") // A policy is a record of numbers.
    private final Tiers.Policy policy;

    Mode(Tiers.Policy policy) {
      this.policy = policy;
    }

    /** The mode that the system property {@code nook.compile} names; mixed if it names none. */
    public static Mode fromProperty() {
      String wanted = System.getProperty("nook.compile", "").toUpperCase(Locale.ROOT);
      for (Mode mode : values()) {
        if (mode.name().equals(wanted)) {
          return mode;
        }
      }
      return MIXED;
    }
  }

  /** What a cell or a file gave. One that ends in an assignment gives its root. */
  public record Result(@Nullable Object value, boolean endsInAssignment) {}

  private record Entering(Code block, Root caller, Code code) {}

  private final Machine machine;
  private final Tiers tiers;

  /** The last block given to {@code run}, which a loop is likely to give again. */
  private @Nullable Entering recent;

  public Engine(Machine machine, Mode mode) {
    this.machine = machine;
    tiers = new Tiers(mode.policy, mode == Mode.OFF ? null : new BytecodeCompiler());
    if (mode == Mode.MIXED) {
      WarmUp.startOnce(machine);
    }
  }

  /** Runs a cell or a file in a root. */
  public Result run(Program program, Root root) {
    Code code = Resolver.top(program.statements(), root);
    machine.depth--; // The top is no call, and so does not count towards the limit.
    try {
      Object value = call(code, ABSENT, ABSENT);
      return value == ABSENT ? new Result(root, true) : new Result(value, false);
    } finally {
      machine.depth++;
    }
  }

  /** Enters a scope with the text of an open block. */
  public @Nullable Object run(Scope scope, Block block, Root caller) {
    if (!(block instanceof Closure closure
        && closure.face().written() instanceof Node.OpenBlock written)) {
      throw NookError.type("`run` takes an open block, but got " + block.signature())
          .hint("Write the code as `#{ … }`.");
    }
    Entering entering = recent;
    if (entering == null || entering.block != closure.code || entering.caller != caller) {
      Code code = Resolver.running(written, caller);
      entering = new Entering(closure.code, caller, code);
      recent = entering;
    }
    return call(entering.code, scope, ABSENT);
  }

  /** As {@link #eval}, with another {@code this}: for a debugger. */
  public @Nullable Object evalAs(
      @Nullable Object subject, Scope scope, Program program, Root caller) {
    return call(Resolver.enteringAs(program.statements(), caller), scope, subject);
  }

  /** Has all later calls walked and traced; null ends that. Any thread may call this. */
  public void trace(@Nullable Tracer tracer) {
    tiers.trace(tracer);
  }

  /** Enters a scope with a program. */
  public @Nullable Object eval(Scope scope, Program program, Root caller) {
    return call(Resolver.entering(program.statements(), caller), scope, ABSENT);
  }

  private @Nullable Object call(Code code, Object first, @Nullable Object second) {
    tiers.prepare(code);
    Closure closure = new Closure(code);
    return code.body.run(closure, ABSENT, first, second, ABSENT, ABSENT);
  }

  void prepare(Block block) {
    if (block instanceof Closure closure) {
      tiers.prepare(closure.code);
    }
  }

  /** A table of the names that a block uses. */
  public Object explain(Block block) {
    NookList rows = new NookList();
    for (Code.Use use :
        block instanceof Closure closure ? closure.code.uses : List.<Code.Use>of()) {
      Scope row = new Scope();
      row.put("name", use.name());
      row.put("kind", use.kind());
      row.put("reassigned", use.reassigned());
      rows.add(row);
    }
    return rows;
  }
}
