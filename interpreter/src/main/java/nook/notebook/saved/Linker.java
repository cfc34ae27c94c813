package nook.notebook.saved;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import nook.ir.Capture;
import nook.ir.Closure;
import nook.ir.Code;
import nook.ir.Outermost;
import nook.resolve.Resolver;
import nook.runtime.scope.Root;
import nook.syntax.Node;
import nook.syntax.SyntaxError;

/** Turns saved text back into code, without running any of it. */
final class Linker {
  /** How many blanks may be made to put statements at their lines, which a file could inflate. */
  private static final long MOST_PADDING = 1 << 23;

  private record Resolution(SavedStatement statement, Root root, Set<Integer> scopesAt) {}

  private final Map<SavedStatement, Outermost> parsed = new HashMap<>();
  private final Map<Resolution, Map<Integer, Code>> resolved = new HashMap<>();
  private long padding;

  Code link(SavedCode saved, Root root) {
    try {
      Outermost outermost = parse(saved.statement());
      Set<Integer> scopesAt = new HashSet<>();
      for (SavedCode.Place place : saved.captured()) {
        if (place.role() == Capture.Role.SCOPE && place.at() >= 0) {
          scopesAt.add(outermost.statement().span().start() + place.at());
        }
      }
      Resolution key = new Resolution(saved.statement(), root, scopesAt);
      Map<Integer, Code> blocks = resolved.get(key);
      if (blocks == null) {
        blocks = new HashMap<>();
        for (Code code : Resolver.blocksIn(outermost, root, scopesAt)) {
          blocks.put(SavedCode.offset(code), code);
        }
        resolved.put(key, blocks);
      }
      Code code = blocks.get(saved.offset());
      if (code == null || Objects.requireNonNull(code.face).written() instanceof Node.Defer) {
        throw Unreadable.damaged("a block is not where it should be in its text");
      }
      root.machine().services().prepare(new Closure(code));
      return code;
    } catch (SyntaxError e) {
      throw Unreadable.damaged("a block's text is not valid: " + e.sentence());
    }
  }

  private Outermost parse(SavedStatement statement) {
    Outermost outermost = parsed.get(statement);
    if (outermost == null) {
      long blanks = (long) statement.line() + statement.column();
      boolean inPlace = padding + blanks <= MOST_PADDING;
      padding += inPlace ? blanks : 0;
      outermost = statement.parse(inPlace);
      parsed.put(statement, outermost);
    }
    return outermost;
  }
}
