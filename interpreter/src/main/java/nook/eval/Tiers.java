package nook.eval;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.WeakHashMap;
import nook.ir.Body;
import nook.ir.Closure;
import nook.ir.Code;
import nook.ir.Hotness;
import nook.ir.Step;
import org.jspecify.annotations.Nullable;

/** Decides which engine runs a block or a loop. */
public final class Tiers {
  /**
   * When code moves between the engines.
   *
   * @param calls how many calls of a block are walked before it is compiled
   * @param rounds the same for the rounds of a loop
   * @param misses how many deoptimisations at one step compiled code survives
   * @param patience how many times the code around a long compiled loop may be put off, at most
   * @param postponements the same for a small block that walked code calls
   */
  public record Policy(int calls, int rounds, int misses, int patience, int postponements) {
    private static final int HOT_CALLS = 200;
    private static final int HOT_ROUNDS = 500;
    private static final int MOST_DEOPTIMISATIONS = 3;
    private static final int PATIENCE = 80;
    private static final int MOST_POSTPONEMENTS = 10;

    /** The thresholds that the benchmarks chose. */
    public static final Policy USUAL =
        new Policy(HOT_CALLS, HOT_ROUNDS, MOST_DEOPTIMISATIONS, PATIENCE, MOST_POSTPONEMENTS);

    /** Whether code is walked first, so that there is a profile to speculate on. */
    public boolean speculates() {
      return calls > 0;
    }
  }

  private static final int MOST_DOUBLINGS = 10;

  /** A loop with fewer rounds than this for each start is best compiled with its surroundings. */
  private static final int SHORT_LOOP = 40;

  private static final int MANY_STARTS = 20;

  /** How often a short loop has the code around it compiled in its place, which may be dropped. */
  private static final int MOST_PROMOTIONS = 3;

  /** Several times what the tree-walker takes over an ordinary round or call. */
  private static final long SLOW_ROUND_NANOS = 3000;

  /** Where rounds take this many times longer still, patience lasts as many times longer. */
  private static final int FAR_SLOWER = 8;

  private final Policy policy;
  private final @Nullable Compiler compiler;

  /** The blocks that have been compiled, which a tracer must get back. */
  private final Set<Code> compiledBlocks = Collections.newSetFromMap(new WeakHashMap<>());

  volatile @Nullable Tracer tracer;

  /** With no compiler, all code is walked. */
  public Tiers(Policy policy, @Nullable Compiler compiler) {
    this.policy = policy;
    this.compiler = compiler;
  }

  public Policy policy() {
    return policy;
  }

  /** Has all later calls walked and traced; null ends that. Any thread may call this. */
  public synchronized void trace(@Nullable Tracer newTracer) {
    tracer = newTracer;
    if (newTracer != null) {
      for (Code code : compiledBlocks) {
        walk(code);
      }
      compiledBlocks.clear();
    }
  }

  private synchronized void install(Code code, Body compiled) {
    if (tracer == null) {
      code.body = compiled;
      compiledBlocks.add(code);
    }
  }

  /** Makes code ready to be called. */
  public void prepare(Code code) {
    if (code.body == null) {
      walk(code);
    }
  }

  /** Sends a block's calls to the tree-walker until it is hot again. */
  public void walk(Code code) {
    code.body = new Walked(code);
  }

  /** Counts a call or a round. Code that keeps being dropped waits twice as long each time. */
  private boolean isHot(Hotness hotness, int threshold) {
    int due = threshold << Math.min(hotness.compilations, MOST_DOUBLINGS);
    return !hotness.refused && (hotness.promoted || (hotness.count++ >= due && !waits(hotness)));
  }

  /** Whether a compiled loop inside takes so much of the time that compiling this gains little. */
  private static boolean waits(Hotness hotness) {
    if (hotness.patience <= 0) {
      return false;
    }
    long now = System.nanoTime();
    long slowness = (now - hotness.since) / (hotness.count * SLOW_ROUND_NANOS);
    if (slowness == 0) {
      return false;
    }
    hotness.patience -= slowness < FAR_SLOWER ? FAR_SLOWER : 1;
    hotness.since = now;
    hotness.count = 0;
    hotness.starts = 0;
    return true;
  }

  private static void cool(Hotness hotness) {
    hotness.count = 0;
    hotness.starts = 0;
    hotness.promoted = false;
    hotness.compilations++;
  }

  /** Counts a round of a loop, and gives its compiled form for on-stack replacement, if any. */
  Step.@Nullable Rounds rounds(Code code, Step.Loop loop) {
    if (tracer != null) {
      return null;
    }
    if (loop.compiled == null && compiler != null && isHot(loop.hotness, policy.rounds)) {
      compile(compiler, code, loop);
    }
    return loop.compiled;
  }

  /**
   * The JVM has to warm each new class up from nothing, so a nest of loops should be compiled once:
   * from the innermost loop that runs long, or else as the whole block.
   */
  private void compile(Compiler using, Code code, Step.Loop loop) {
    Hotness hotness = loop.hotness;
    boolean isShort = hotness.starts >= MANY_STARTS && hotness.count / hotness.starts < SHORT_LOOP;
    boolean early = hotness.compilations < MOST_PROMOTIONS;
    cool(hotness);
    List<Hotness> around = new ArrayList<>();
    for (Step step = loop.parent; step != null; step = step.parent) {
      if (step instanceof Step.Loop outer) {
        around.add(outer.hotness);
      }
    }
    around.add(code.hotness);
    if (isShort && early && !around.get(0).refused) {
      around.get(0).promoted = true;
      return;
    }
    loop.compiled = using.loop(this, code, loop);
    hotness.refused = loop.compiled == null;
    for (Hotness outer : isShort ? List.<Hotness>of() : around) {
      outer.patience = policy.patience;
      outer.since = System.nanoTime();
    }
  }

  private final class Walked extends Body {
    private final Code code;
    private int postponements;

    Walked(Code code) {
      code.hotness.fromWalker = 0;
      this.code = code;
    }

    /** Puts off a small block whose callers are about to be compiled, each with a copy of it. */
    private boolean awaitsCaller(Compiler using) {
      Hotness hotness = code.hotness;
      boolean awaits =
          postponements < policy.postponements
              && hotness.fromWalker > hotness.count / 2
              && using.inlines(code);
      if (awaits) {
        postponements++;
        hotness.count = 0;
        hotness.fromWalker = 0;
      }
      return awaits;
    }

    @Override
    public @Nullable Object run(
        Closure closure,
        Object receiver,
        @Nullable Object a,
        @Nullable Object b,
        @Nullable Object c,
        @Nullable Object d) {
      if (compiler != null
          && tracer == null
          && isHot(code.hotness, policy.calls)
          && !awaitsCaller(compiler)) {
        cool(code.hotness);
        Body compiled = compiler.block(Tiers.this, code);
        code.hotness.refused = compiled == null;
        if (compiled != null) {
          install(code, compiled);
          return compiled.run(closure, receiver, a, b, c, d);
        }
      }
      return TreeWalker.call(Tiers.this, closure, receiver, a, b, c, d);
    }
  }
}
