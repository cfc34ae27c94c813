package nook.kernel.weave;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import nook.runtime.text.Markup;
import nook.syntax.Lexer;
import nook.syntax.Token;
import nook.syntax.TokenKind;
import org.jspecify.annotations.Nullable;

/** Highlights cells with the real lexer, and links each name to the cell that defines it. */
final class CodeHtml {
  /** For each of the root's names, the cells that assigned it, by their numbers. */
  private final Map<String, NavigableMap<Integer, Ran>> definitions = new HashMap<>();

  CodeHtml(List<Ran> cells) {
    for (Ran cell : cells) {
      cell.written.forEach(
          name ->
              definitions.computeIfAbsent(name, unused -> new TreeMap<>()).put(cell.number, cell));
    }
  }

  /** Code that is shown and not run, so that its names are nobody's. */
  static String example(String code) {
    return new CodeHtml(List.of()).html(code, 0);
  }

  String cell(Ran cell) {
    return html(cell.code(), cell.number);
  }

  private String html(String code, int number) {
    List<Token> tokens = Lexer.tokens(code);
    RootReads uses = new RootReads(code, tokens);
    StringBuilder out = new StringBuilder("<pre class=\"code\"><code>");
    int at = 0;
    for (Token token : tokens) {
      out.append(Markup.escape(code.substring(at, token.start)));
      at = token.end;
      String text = Markup.escape(token.text(code));
      String style = uses.isMember(token) ? "" : style(token.kind);
      Ran definition =
          uses.readsRoot(token)
              ? definition(token.text(code), uses.followsOwn(token) ? number : number - 1)
              : null;
      if (definition != null && definition.showsCode()) {
        out.append("<a href=\"#" + definition.anchor() + "\">" + text + "</a>");
      } else {
        out.append(style.isEmpty() ? text : "<span class=\"" + style + "\">" + text + "</span>");
      }
    }
    return out.append("</code></pre>\n").toString();
  }

  /** The last cell up to this one that set a name. A function may also read what is set below. */
  private @Nullable Ran definition(String name, int number) {
    NavigableMap<Integer, Ran> cells = definitions.get(name);
    return cells == null
        ? null
        : Objects.requireNonNullElse(cells.floorEntry(number), cells.firstEntry()).getValue();
  }

  private static String style(TokenKind kind) {
    return switch (kind) {
      case NUMBER, TRUE, FALSE, NULL -> "number";
      case STRING, STRING_HEAD, STRING_MIDDLE, STRING_TAIL, UNCLOSED_STRING -> "string";
      case COMMENT, UNCLOSED_COMMENT -> "comment";
      default -> kind.isReserved() ? "keyword" : "";
    };
  }
}
