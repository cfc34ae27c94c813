package nook.session.assist;

import static nook.runtime.value.Marker.ABSENT;

import java.util.List;
import java.util.Objects;
import nook.library.Library;
import nook.library.define.Declaration;
import nook.runtime.error.NookError;
import nook.runtime.scope.Root;
import nook.runtime.text.Repr;
import nook.runtime.value.Block;
import nook.runtime.value.Value;
import nook.syntax.Words;
import org.jspecify.annotations.Nullable;

/**
 * An editor's help at a cursor, which is a UTF-16 offset. Use it while no code runs in the root.
 */
public final class Assist {
  private Assist() {}

  /** What could be typed at the cursor. */
  public static Completion complete(Root root, String code, int cursor) {
    Prefix prefix = new Prefix(code.substring(0, cursor));
    if (prefix.inProse()) {
      return new Completion(cursor, cursor, List.of());
    }
    Prefix.Quote quote = prefix.quote();
    try {
      CursorScope around = new CursorScope(root, prefix);
      return quote == null
          ? NameCompleter.complete(prefix, around, cursor)
          : StringCompleter.complete(prefix, around, quote, cursor);
    } catch (NookError brokenJavaClass) {
      return new Completion(cursor, cursor, List.of());
    }
  }

  /** What the cursor is on, or else the function whose arguments it is among. */
  public static @Nullable Inspection inspect(Root root, String code, int cursor) {
    try {
      return find(root, code, cursor);
    } catch (NookError brokenJavaClass) {
      return null;
    }
  }

  private static @Nullable Inspection find(Root root, String code, int cursor) {
    String upTo = code.substring(0, wordEnd(code, cursor));
    Prefix prefix = new Prefix(upTo);
    if (prefix.inProse()) {
      return null;
    }
    CursorScope around = new CursorScope(root, prefix);
    List<TokenTree> pieces = prefix.innermost().pieces();
    int depth = around.innermostCall();
    int end = prefix.quote() == null ? pieces.size() : 0;
    TokenTree last = TokenTree.at(pieces, end - 1);
    if (depth > 0 && isNamedArgument(code, upTo.length())) {
      end = 0;
    } else if (last.isGroup("(") || last.isDot()) {
      end--;
    }
    Inspection found = chain(around, pieces, end);
    return found != null || depth == 0
        ? found
        : chain(around, prefix.levels.get(depth - 1).pieces(), around.calleeEnd(depth));
  }

  private static int wordEnd(String code, int from) {
    int end = from;
    while (end < code.length() && Words.isPart(code.codePointAt(end))) {
      end += Character.charCount(code.codePointAt(end));
    }
    return end;
  }

  private static boolean isNamedArgument(String code, int wordEnd) {
    String rest = code.substring(wordEnd).stripLeading();
    return rest.startsWith("=") && !rest.startsWith("==");
  }

  private static @Nullable Inspection chain(CursorScope around, List<TokenTree> pieces, int end) {
    Object value = around.valueOf(pieces, end);
    if (value == ABSENT) {
      return null;
    }
    String name = written(pieces.subList(CursorScope.chainStart(pieces, end), end));
    return new Inspection(name, value, doc(around.root, name, value));
  }

  private static String written(List<TokenTree> chain) {
    StringBuilder text = new StringBuilder();
    for (TokenTree piece : chain) {
      switch (piece.sort()) {
        case GROUP -> text.append('[').append(written(piece.inside())).append(']');
        case STRING -> text.append(Repr.of(piece.text()));
        default -> text.append(piece.text());
      }
    }
    return text.toString();
  }

  private static @Nullable String doc(Root root, String name, @Nullable Object value) {
    if (value instanceof Block block && block.doc() != null) {
      return block.doc();
    } else if (value instanceof Value.Callable callable) {
      return callable.block().doc();
    }
    if (root.holds(name, true)) {
      return Objects.equals(value, root.peek(name)) ? root.doc(name) : null;
    }
    Declaration declared = Library.declaration(name);
    return declared != null && root.library(name).equals(value) ? declared.doc() : null;
  }
}
