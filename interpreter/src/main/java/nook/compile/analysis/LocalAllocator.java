package nook.compile.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import nook.ir.Code;
import nook.ir.Step;
import nook.ir.Variable;
import org.jspecify.annotations.Nullable;

/**
 * Gives each slot that compiled code uses a JVM local.
 *
 * <p>Every local has to be kept for the tree-walker at every check, so there should be few. Slots
 * that are never live together share one, and the step tells whose turn it is.
 */
public final class LocalAllocator {
  /** One of the JVM's locals. */
  public static final class Register {
    public final StackForm stackForm;
    public int index;

    /** The number of the last step that needs its present value. */
    private int busyUntil = Integer.MAX_VALUE;

    public Register(StackForm stackForm, int index) {
      this.stackForm = stackForm;
      this.index = index;
    }
  }

  /** Where a slot is. */
  public static final class Home {
    public final Variable variable;
    public final Register register;

    /** The slot's bit in a set of those that are live. */
    public final int bit;

    /** Whether the register is cleared when the slot dies. If not, it is never assigned again. */
    boolean passing;

    /**
     * Where its value is in what compiled code hands back; -1 if the tree-walker can do without.
     */
    int saved = -1;

    private Home(Variable variable, Register register, int bit) {
      this.variable = variable;
      this.register = register;
      this.bit = bit;
    }
  }

  public final SlotAnalysis analysis;

  /** The registers that have to be declared. */
  public final List<Register> registers = new ArrayList<>();

  public final List<Home> homes = new ArrayList<>();

  /** What is handed back, in order. */
  public final List<Register> saved = new ArrayList<>();

  private final Code code;
  private final Speculation speculation;
  private final boolean wholeCall;
  private final BitSet atStart;
  private final List<Variable> tracked;
  private final int[] bits;
  private final @Nullable Home[] bySlot;

  /** For a loop, or for all of a block's steps. */
  public LocalAllocator(Code code, Step top, Speculation speculation) {
    this.code = code;
    this.speculation = speculation;
    wholeCall = top == code.steps;
    analysis = new SlotAnalysis(code, top, speculation);
    bySlot = new Home[code.variables.size()];
    bits = new int[bySlot.length];
    Arrays.fill(bits, -1);
    tracked = new ArrayList<>();
    for (Variable variable : wholeCall ? arguments(code) : List.<Variable>of()) {
      track(variable);
    }
    for (Variable variable : analysis.used) {
      track(variable);
    }
    Liveness.find(code, bits, analysis.points);
    atStart = point(top).before;
  }

  /** What a call is given: the closure, the receiver and then the parameters. */
  public static List<Variable> arguments(Code code) {
    List<Variable> arguments = new ArrayList<>(code.variables.subList(0, Code.RECEIVER + 1));
    arguments.addAll(code.parameters);
    return arguments;
  }

  private void track(Variable variable) {
    if (bits[variable.slot] < 0) {
      bits[variable.slot] = tracked.size();
      tracked.add(variable);
    }
  }

  public Liveness.Point point(Step step) {
    return Objects.requireNonNull(analysis.points.get(step));
  }

  /** Whether the value that a slot has on entry is wanted. The closure is, for what it captured. */
  public boolean needs(Variable variable) {
    if (variable.slot == Code.CLOSURE) {
      return wholeCall && !code.captures.isEmpty();
    }
    return bits[variable.slot] >= 0 && atStart.get(bits[variable.slot]);
  }

  public Home home(Variable variable) {
    return Objects.requireNonNull(bySlot[variable.slot]);
  }

  /** Has an argument stay in a register of the caller's. */
  public void borrow(Variable argument, Register register) {
    speculation.hold(argument, register.stackForm);
    save(settle(argument, register));
  }

  /** Chooses the other registers. */
  public void allocate() {
    int[] first = new int[tracked.size()];
    int[] last = new int[tracked.size()];
    Arrays.fill(first, -1);
    List<Variable> inOrder = new ArrayList<>();
    for (Map.Entry<Step, Liveness.Point> entry : analysis.points.entrySet()) {
      Liveness.Point point = entry.getValue();
      BitSet touched = touched(entry.getKey());
      for (int bit = touched.nextSetBit(0); bit >= 0; bit = touched.nextSetBit(bit + 1)) {
        if (first[bit] < 0) {
          first[bit] = point.number;
          inOrder.add(tracked.get(bit));
        }
        last[bit] = point.number;
      }
    }
    Variable closure = code.variables.get(Code.CLOSURE);
    if (needs(closure) && bySlot[Code.CLOSURE] == null) {
      save(settle(closure, register(StackForm.CLOSURE, -1, Integer.MAX_VALUE)));
    }
    for (Variable variable : inOrder) {
      if (bySlot[variable.slot] == null) {
        allocate(variable, first[bits[variable.slot]], last[bits[variable.slot]]);
      }
    }
  }

  /** The slots that are live before a step, and the one that it assigns. */
  BitSet touched(Step step) {
    BitSet touched = point(step).before;
    Variable variable = step.variable;
    if (variable != null && bits[variable.slot] >= 0) {
      touched = (BitSet) touched.clone();
      touched.set(bits[variable.slot]);
    }
    return touched;
  }

  private void allocate(Variable variable, int from, int to) {
    StackForm stackForm = speculation.stackForm(variable);
    if (wholeCall ? code.captures.contains(variable) : !analysis.isWritten(variable)) {
      settle(variable, register(stackForm, -1, Integer.MAX_VALUE));
    } else {
      Home home = settle(variable, register(stackForm, from, to));
      home.passing = true;
      save(home);
    }
  }

  private Home settle(Variable variable, Register register) {
    Home home = new Home(variable, register, bits[variable.slot]);
    bySlot[variable.slot] = home;
    homes.add(home);
    return home;
  }

  private void save(Home home) {
    if (!saved.contains(home.register)) {
      saved.add(home.register);
    }
    home.saved = saved.indexOf(home.register);
  }

  private Register register(StackForm stackForm, int from, int to) {
    Register found = null;
    for (Register register : registers) {
      found = register.stackForm == stackForm && register.busyUntil < from ? register : found;
    }
    if (found == null) {
      found = new Register(stackForm, -1);
      registers.add(found);
    }
    found.busyUntil = to;
    return found;
  }

  /** The homes of the slots that are in one set and not in another, and so have died. */
  public List<Home> dying(BitSet before, BitSet after) {
    List<Home> dying = new ArrayList<>();
    for (int bit = before.nextSetBit(0); bit >= 0; bit = before.nextSetBit(bit + 1)) {
      Home home = after.get(bit) ? null : bySlot[tracked.get(bit).slot];
      if (home != null && home.passing) {
        dying.add(home);
      }
    }
    return dying;
  }
}
