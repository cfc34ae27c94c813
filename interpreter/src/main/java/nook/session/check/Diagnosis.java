package nook.session.check;

import nook.runtime.error.NookError;
import nook.runtime.error.Unwind;
import nook.runtime.scope.Root;
import nook.syntax.Node;
import nook.syntax.Span;
import nook.syntax.parse.Parser;
import org.jspecify.annotations.Nullable;

/**
 * Improves an error from the text around it. The code that throws has only values at hand, and
 * running code pays nothing to keep more, so the text is read again once something has failed.
 */
public final class Diagnosis {
  private static final int LONGEST_SOURCE = 1_000_000;
  private static final String KINDS = "SyntaxError NameError TypeError ValueError IndexError";

  private Diagnosis() {}

  /** The error with a better hint, or another in its place, or else as it is. */
  public static Unwind of(Unwind unwind, Root root) {
    if (!(unwind instanceof NookError error)
        || error.frames().isEmpty()
        || !Findings.isAmong(error.kind(), KINDS)) {
      return unwind;
    }
    Span place = error.frames().get(0).span();
    NookError habit = ForeignLines.recognise(error, place);
    if (habit != null) {
      return habit;
    }
    Located at = error.kind().equals(NookError.SYNTAX) ? null : locate(place, root);
    if (at == null || at.site().node instanceof Node.Throw) {
      return error;
    }
    String hint = Origins.hint(error, at, root);
    if (hint == null) {
      hint = new ContextHints(error, at.outline(), at.site()).hint();
    }
    return hint == null ? error : error.hint(hint);
  }

  /** The node at which something failed. */
  record Located(Outline outline, Site site) {}

  static @Nullable Located locate(Span place, Root root) {
    if (place.source().text().length() > LONGEST_SOURCE) {
      return null;
    }
    Outline outline =
        new Outline(Parser.parse(place.source()).statements(), new EarlierNames(root));
    for (Site site : outline.sites) {
      Span span = site.node.span();
      int start = span.start();
      if (site.node instanceof Node.Member member && start != place.start()) {
        start = member.nameSpan().start();
      } else if (site.node instanceof Node.Call call && start != place.start()) {
        start = call.callee().span().start();
      } else if (site.node instanceof Node.Assign assign && assign.target().span().equals(place)) {
        return new Located(outline, site);
      }
      if (start == place.start() && span.end() == place.end()) {
        return new Located(outline, site);
      }
    }
    return null;
  }
}
