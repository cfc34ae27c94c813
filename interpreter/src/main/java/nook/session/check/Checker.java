package nook.session.check;

import nook.runtime.Warnings;
import nook.runtime.scope.Root;
import nook.syntax.Program;

/** Warns of what the text of a cell or file shows, before it runs. */
public final class Checker {
  final EarlierNames earlier;

  /** A checker for cells that are to run in a root, one after another. */
  public Checker(Root root) {
    earlier = new EarlierNames(root);
  }

  /** Gives the warnings of the next cell, and tells how many there were. */
  public int check(Program program) {
    Outline outline = new Outline(program.statements(), earlier);
    Findings found = new Findings();
    CommentRules.check(program.source(), outline, found);
    TextRules texts = new TextRules(outline, found);
    ComparisonRules comparisons = new ComparisonRules(outline, found);
    LoopRules loops = new LoopRules(outline, found);
    AssignmentRules assignments = new AssignmentRules(outline, found);
    ResultRules results = new ResultRules(outline, found);
    for (Site site : outline.sites) {
      texts.check(site);
      comparisons.check(site);
      loops.check(site);
      assignments.check(site);
      results.check(site);
    }
    outline.handOn();
    if (found.all.isEmpty() || !Warnings.areOn()) {
      return 0;
    }
    for (Findings.Finding finding : found.all.values()) {
      Warnings.of(earlier.root.machine()).give(finding.place(), finding.sentences());
    }
    return found.all.size();
  }
}
