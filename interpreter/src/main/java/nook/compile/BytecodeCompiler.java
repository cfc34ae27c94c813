package nook.compile;

import nook.compile.analysis.Inlining;
import nook.eval.Compiler;
import nook.eval.Tiers;
import nook.ir.Body;
import nook.ir.Code;
import nook.ir.Step;
import org.jspecify.annotations.Nullable;

/**
 * Makes a class of a block or a loop. The class is hidden and nothing but the code refers to it, so
 * it is unloaded when the block is.
 */
public final class BytecodeCompiler implements Compiler {
  @Override
  public @Nullable Body block(Tiers tiers, Code code) {
    CompiledUnit unit = new CompiledUnit(tiers, code, null);
    return ClassAssembler.compile(unit) ? unit.body : null;
  }

  @Override
  public Step.@Nullable Rounds loop(Tiers tiers, Code code, Step.Loop loop) {
    CompiledUnit unit = new CompiledUnit(tiers, code, loop);
    return ClassAssembler.compile(unit) ? unit : null;
  }

  @Override
  public boolean inlines(Code code) {
    return new Inlining().suits(code);
  }
}
