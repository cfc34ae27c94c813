package nook.compile;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import nook.resolve.tree.Code;
import nook.resolve.tree.Expr;
import nook.resolve.tree.Step;
import nook.resolve.tree.Variable;
import org.jspecify.annotations.Nullable;

/**
 * Gives each slot that compiled code uses a JVM local, unboxed where that pays.
 *
 * <p>Every local has to be kept for the tree-walker at every check, so there should be few. A slot
 * that is set once and only read by the steps just after is brief: brief slots share locals, and
 * the step's number tells whose turn it is.
 */
final class Layout {
  /** The first JVM local after the method's parameters. */
  static final int FIRST_FREE = 1 + Code.ENTRY_SLOTS;

  /** One of the JVM's locals. */
  static final class Register {
    final int index;
    final Rep rep;

    /** Where its value is in what compiled code hands back; -1 if it need not be handed back. */
    int saved = -1;

    /** The number of the last step that needs its present value. */
    private int busyUntil;

    Register(int index, Rep rep) {
      this.index = index;
      this.rep = rep;
    }
  }

  /**
   * A slot, and for which steps its register holds it: those after {@code from}, up to {@code to}.
   */
  record Home(Variable variable, Register register, int from, int to) {
    boolean isBrief() {
      return from >= 0;
    }
  }

  private static final class Usage {
    final List<Step> writers = new ArrayList<>(1);
    int reads;
    int firstRead = Integer.MAX_VALUE;
    @Nullable Step lastReader;
    boolean hot;
    boolean calculated;
  }

  final List<Register> registers = new ArrayList<>();
  final Map<Variable, Home> homes = new LinkedHashMap<>();

  /** The registers whose turn ends with a step. */
  final Map<Step, List<Register>> released = new HashMap<>();

  /** How many steps and expressions are to be compiled. */
  int size;

  private int nextLocal = FIRST_FREE;

  private final Guesses guesses;
  private final boolean wholeCall;
  private final Map<Variable, Usage> usages = new LinkedHashMap<>();

  /** Each step's number, and that of the last step inside it. */
  private final Map<Step, int[]> numbers = new HashMap<>();

  Layout(Code code, Step top, Guesses guesses) {
    this.guesses = guesses;
    wholeCall = top == code.steps;
    survey(top, false);
  }

  int number(Step step) {
    return extent(step)[0];
  }

  private int[] extent(Step step) {
    return numbers.getOrDefault(step, new int[2]);
  }

  private Usage usage(Variable variable) {
    Usage usage = usages.get(variable);
    if (usage == null) {
      usage = new Usage();
      usages.put(variable, usage);
    }
    return usage;
  }

  private void survey(Step step, boolean inCold) {
    int[] extent = {numbers.size(), 0};
    numbers.put(step, extent);
    boolean cold = inCold || guesses.isCold(step);
    guesses.enter(step);
    survey(step.expr, step, cold, false);
    Variable variable = step.variable;
    if (variable != null) {
      Usage usage = usage(variable);
      usage.writers.add(step);
      usage.hot |= !cold;
      if (!cold && step.form == Step.Form.EVALUATE && guesses.natural(step.expr).isUnboxed()) {
        guesses.unbox(variable);
      }
    }
    for (Step part : step.parts) {
      survey(part, cold);
    }
    extent[1] = numbers.size() - 1;
  }

  private void survey(Expr expr, Step step, boolean cold, boolean calculated) {
    size += cold ? 0 : 1;
    if (expr instanceof Expr.Local local) {
      Usage usage = usage(local.variable);
      usage.reads++;
      usage.firstRead = Math.min(usage.firstRead, number(step));
      usage.lastReader = step;
      usage.hot |= !cold;
      usage.calculated |= calculated;
    }
    for (Expr operand : expr.operands) {
      survey(operand, step, cold, expr.form == Expr.Form.BINARY);
    }
  }

  /** Chooses the registers. */
  void allocate(Code code) {
    int[] reads = new int[code.variables.size()];
    count(code.steps, reads);
    for (Map.Entry<Variable, Usage> entry : usages.entrySet()) {
      Variable variable = entry.getKey();
      Usage usage = entry.getValue();
      if (wholeCall && variable.slot < Code.ENTRY_SLOTS) {
        Register parameter = new Register(1 + variable.slot, Rep.OBJECT);
        homes.put(variable, new Home(variable, parameter, -1, Integer.MAX_VALUE));
      } else if (usage.hot) {
        if (usage.writers.isEmpty() && usage.calculated) {
          guesses.unbox(variable);
        }
        homes.put(variable, home(variable, usage, usage.reads == reads[variable.slot]));
      }
    }
    int saved = 0;
    for (Home home : homes.values()) {
      boolean changes = wholeCall || !usage(home.variable).writers.isEmpty();
      if (changes && home.register.saved < 0) {
        home.register.saved = saved++;
      }
    }
  }

  private static void count(Step step, int[] reads) {
    count(step.expr, reads);
    for (Step part : step.parts) {
      count(part, reads);
    }
  }

  private static void count(Expr expr, int[] reads) {
    if (expr instanceof Expr.Local local) {
      reads[local.variable.slot]++;
    }
    for (Expr operand : expr.operands) {
      count(operand, reads);
    }
  }

  private Home home(Variable variable, Usage usage, boolean readOnlyHere) {
    Rep rep = guesses.rep(variable);
    Step last = readOnlyHere ? lastUse(usage) : null;
    if (last == null) {
      return new Home(variable, register(rep, -1, Integer.MAX_VALUE), -1, Integer.MAX_VALUE);
    }
    int from = number(usage.writers.get(0));
    Register register = register(rep, from, extent(last)[1]);
    List<Register> ending = new ArrayList<>(released.getOrDefault(last, List.of()));
    ending.add(register);
    released.put(last, ending);
    return new Home(variable, register, from, register.busyUntil);
  }

  /** The later step of its one writer's sequence with which a brief slot's life ends. */
  private @Nullable Step lastUse(Usage usage) {
    Step writer = usage.writers.size() == 1 ? usage.writers.get(0) : null;
    Step sequence = writer == null ? null : writer.parent;
    if (writer == null
        || sequence == null
        || writer.form != Step.Form.EVALUATE
        || sequence.form != Step.Form.SEQUENCE
        || usage.firstRead <= number(writer)) {
      return null;
    }
    Step last = usage.lastReader == null ? writer : usage.lastReader;
    while (last != null && last.parent != sequence) {
      last = last.parent;
    }
    return last;
  }

  private Register register(Rep rep, int from, int to) {
    Register found = null;
    for (Register register : registers) {
      found = register.rep == rep && register.busyUntil < from ? register : found;
    }
    if (found == null) {
      found = new Register(nextLocal, rep);
      nextLocal += rep.size();
      registers.add(found);
    }
    found.busyUntil = to;
    return found;
  }
}
