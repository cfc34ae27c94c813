package nook.compile;

import nook.eval.Compiler;
import nook.eval.Tiers;
import nook.resolve.tree.Body;
import nook.resolve.tree.Code;
import nook.resolve.tree.Step;
import org.jspecify.annotations.Nullable;

/**
 * Makes a class of a block or a loop. The class is hidden and nothing but the code refers to it, so
 * it is unloaded when the block is.
 */
public final class BytecodeCompiler implements Compiler {
  @Override
  public @Nullable Body block(Tiers tiers, Code code) {
    Unit unit = new Unit(tiers, code, null);
    return Assembly.compile(unit) ? unit.body : null;
  }

  @Override
  public Step.@Nullable Rounds loop(Tiers tiers, Code code, Step.Loop loop) {
    Unit unit = new Unit(tiers, code, loop);
    return Assembly.compile(unit) ? unit : null;
  }

  @Override
  public boolean inlines(Code code) {
    return new Inlining().suits(code);
  }
}
