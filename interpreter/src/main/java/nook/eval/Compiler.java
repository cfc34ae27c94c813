package nook.eval;

import nook.ir.Body;
import nook.ir.Code;
import nook.ir.Step;
import org.jspecify.annotations.Nullable;

/** Makes faster forms of hot code. Each method gives null for code that is too large. */
public interface Compiler {
  @Nullable Body block(Tiers tiers, Code code);

  Step.@Nullable Rounds loop(Tiers tiers, Code code, Step.Loop loop);

  /** Whether compiled callers would take a copy of a block, and so never call it. */
  boolean inlines(Code code);
}
