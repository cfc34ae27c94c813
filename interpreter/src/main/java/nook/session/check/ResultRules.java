package nook.session.check;

import java.util.Objects;
import nook.runtime.value.Block;
import nook.syntax.Node;
import nook.syntax.Operator;
import nook.syntax.Trees;

/** Values that are worked out and thrown away, and results that are taken where there is none. */
final class ResultRules {
  /** They give a new value, where other languages have a method that changes the old one. */
  private static final String GIVE_COPIES =
      "sort sortBy reverse shuffle unique filter flatten take drop tail merge trim replace split"
          + " toUpperCase toLowerCase padLeft padRight round int float str abs select rename derive"
          + " dropNull dropColumns deriveOver leftJoin innerJoin addTime union without";

  private final Outline outline;
  private final Findings found;

  ResultRules(Outline outline, Findings found) {
    this.outline = outline;
    this.found = found;
  }

  void check(Site site) {
    Node node = site.node;
    if (site.fate != Site.Fate.USED
        && node instanceof Node.Binary binary
        && binary.operator() == Operator.LESS
        && node.span().source().text().startsWith("<- ", binary.right().span().start() - 1)) {
      found.add(
          node.span(),
          "`<-` compares with a negative value. To assign, write `%s = …`.",
          Findings.code(binary.left(), "x"));
    } else if (site.fate == Site.Fate.DROPPED && !isTried(site)) {
      checkDropped(site);
    } else if (site.fate == Site.Fate.USED && node instanceof Node.Call call) {
      checkTaken(site, call);
    } else if (node instanceof Node.OpenBlock block
        && block.body().statements().size() == 1
        && Trees.constant(Endings.of(block)) instanceof String
        && Findings.isAmong(outline.called(site, site.around()), "sortBy groupBy minBy maxBy")) {
      found.add(
          node.span(),
          "This block gives the same text for each row. To name a column, leave out `#{ }`.");
    }
  }

  /** In a {@code try}, a value may be worked out just to see whether that fails. */
  private static boolean isTried(Site site) {
    return site.owner != null && site.owner.node instanceof Node.Try;
  }

  private void checkDropped(Site site) {
    Node node = site.node;
    if (node instanceof Node.Call call) {
      checkCopy(site, call);
    } else if (node instanceof Node.Return exit) {
      if (exit.value() == null && isFollowed(site)) {
        found.add(
            node.span(),
            "`return` ends at its line, so it gives null. Start the value on the same line.");
      }
    } else if (node instanceof Node.Name name && isFunction(site, name)) {
      found.add(node.span(), "`%1$s` is not called here. Write `%1$s()`.", name.name());
    } else if (node instanceof Node.Binary binary && binary.operator() == Operator.EQUAL) {
      found.add(node.span(), "The answer of this comparison is not used. To assign, write `=`.");
    } else if (isPlainValue(node) && site.parent != null) {
      String advice =
          site.block() == null
              ? "To show it, use `print`; to keep it, assign it."
              : site.around() instanceof Node.For
                  ? "To collect a list, write `return for …`; to add to a variable, use `+=`."
                  : "To leave with it, write `return` before it.";
      found.add(node.span(), "This value is not used. %s", advice);
    } else if (isPlainValue(node)
        && node instanceof Node.Binary binary
        && binary.left() instanceof Node.Name name) {
      found.add(
          node.span(),
          "This value is not used, and `%1$s` stays as it is. To keep it, write `%1$s = %2$s`.",
          name.name(),
          Findings.code(node, "…"));
    }
  }

  /** Whether more than a closing brace comes after a statement in its body. */
  private static boolean isFollowed(Site site) {
    for (Node.Body body : Trees.bodies(Objects.requireNonNull(site.around()))) {
      if (Endings.last(body) == site.node) {
        return false;
      }
    }
    return true;
  }

  private boolean isFunction(Site site, Node.Name name) {
    Node meant = outline.meaning(site, name);
    return meant instanceof Node.Function
        || meant instanceof Node.OpenBlock
        || (!outline.isVariable(site, name.name())
            && outline.earlier.root.library(name.name()) instanceof Block);
  }

  private static boolean isPlainValue(Node node) {
    return Trees.constant(node) != null
        || node instanceof Node.Template
        || (node instanceof Node.Binary binary && binary.operator().compareTo(Operator.POWER) <= 0);
  }

  private void checkCopy(Site site, Node.Call call) {
    String function = outline.called(site, call);
    Node subject = call;
    while (subject instanceof Node.Call stage
        && Findings.isAmong(outline.called(site, stage), GIVE_COPIES)
        && !Trees.positional(stage).isEmpty()) {
      subject = Trees.positional(stage).get(0);
    }
    if (function.equals("map")
        && Trees.positional(call).size() == 2
        && Trees.positional(call).get(1) instanceof Node.OpenBlock block
        && block.body().statements().size() == 1
        && isPlainValue(block.body().statements().get(0))) {
      subject = Trees.positional(call).get(0);
    }
    if (subject instanceof Node.Name
        || subject instanceof Node.Member
        || subject instanceof Node.Index) {
      found.add(
          call.span(),
          "`%1$s` gives a new value, and `%2$s` stays as it is. To keep it, write `%2$s = %3$s`.",
          function,
          Findings.code(subject, "x"),
          Findings.code(call, function + "(…)"));
    }
  }

  private void checkTaken(Site site, Node.Call call) {
    if (call.callee() instanceof Node.Name name
        && outline.meaning(site, name) instanceof Node.Function function
        && Endings.isPlainLoop(Endings.of(function))
        && !Endings.mayReturn(function.span())) {
      found.add(
          call.span(),
          "`%s` gives null, since it ends in a loop. %s",
          name.name(),
          Endings.afterLoop(Endings.of(function)));
    }
  }
}
