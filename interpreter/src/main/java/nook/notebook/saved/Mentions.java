package nook.notebook.saved;

import java.util.LinkedHashSet;
import java.util.Set;
import nook.ir.Code;
import nook.ir.Expr;
import nook.ir.Step;
import nook.runtime.scope.ReadSite;
import nook.runtime.scope.RootBinding;

/** The names of its root that a block, or one inside it, can reach. */
final class Mentions {
  /** By a bare name. */
  final Set<String> bare = new LinkedHashSet<>();

  /** By a bare name that is looked for in a scope, which may be the root. */
  final Set<String> entered = new LinkedHashSet<>();

  Mentions(Code code) {
    visit(code.steps);
  }

  private void visit(Step step) {
    visit(step.expr);
    for (Step part : step.parts) {
      visit(part);
    }
  }

  private void visit(Expr expr) {
    if (expr instanceof Expr.Constant constant && constant.value instanceof RootBinding binding) {
      bare.add(binding.name());
    } else if (expr instanceof Expr.NewClosure inner) {
      visit(inner.code.steps);
    } else if (expr instanceof Expr.Probe probe
        && (probe.site.rule == ReadSite.Rule.EVALUATED || probe.site.rule.skipsRoots())) {
      entered.add(probe.site.name);
    }
    for (Expr operand : expr.operands) {
      visit(operand);
    }
  }
}
