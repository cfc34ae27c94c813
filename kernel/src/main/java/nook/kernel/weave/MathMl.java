package nook.kernel.weave;

import static nook.runtime.text.Markup.escape;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import nook.runtime.text.Repr;
import org.jspecify.annotations.Nullable;
import org.w3c.dom.Element;
import org.w3c.dom.NamedNodeMap;
import org.w3c.dom.Node;
import org.w3c.dom.NodeList;
import uk.ac.ed.ph.snuggletex.SnuggleEngine;
import uk.ac.ed.ph.snuggletex.SnuggleInput;
import uk.ac.ed.ph.snuggletex.SnuggleSession;
import uk.ac.ed.ph.snuggletex.utilities.MessageFormatter;

/**
 * Turns TeX into MathML, which a browser sets by itself. SnuggleTeX does the parsing. It knows
 * LaTeX without amsmath and writes MathML 2, so {@link AmsMath} goes before it, and its tree is
 * written here as MathML Core, which is all that Chromium reads.
 */
final class MathMl {
  private static final int LONGEST = 20_000;
  private static final Pattern NUMBER = Pattern.compile("-?\\d+(\\.\\d+)?");

  /** The true minus, and accents that stand alone in place of those that combine. */
  private static final Map<String, String> SIGNS =
      Map.of("-", "−", "\u0302", "ˆ", "\u0303", "˜", "\u0304", "¯", "\u0307", "˙", "\u0308", "¨");

  private final Consumer<String> warn;
  private @Nullable SnuggleEngine engine;

  /** The commands that earlier formulas have defined. */
  private String definitions = "";

  MathMl(Consumer<String> warn) {
    this.warn = warn;
  }

  /** TeX that shows just this text. */
  static String literal(String text) {
    return NUMBER.matcher(text).matches()
        ? "{" + text + "}"
        : "\\mbox{"
            + text.replaceAll("[{}$%&#_]", "\\\\$0")
                .replaceAll("\\\\(?![{}$%&#_])", "＼")
                .replace('^', 'ˆ')
                .replace('~', '∼')
            + "}";
  }

  /** A formula as HTML. One that cannot be set shows as its TeX, with a warning. */
  String html(String tex, boolean display, Supplier<String> place) {
    String problem = "it has more than " + Repr.count(LONGEST, "character");
    if (tex.length() <= LONGEST) {
      engine = engine == null ? new SnuggleEngine() : engine;
      SnuggleSession session = engine.createSession();
      boolean defines = tex.strip().startsWith("\\newcommand") && tex.strip().endsWith("}");
      String plain = AmsMath.plain(tex);
      try {
        session.parseInput(
            new SnuggleInput(
                AmsMath.DEFINITIONS
                    + definitions
                    + (defines
                        ? plain
                        : display ? "\\[" + plain + "\n\\]" : "\\(" + plain + "\n\\)")));
        NodeList nodes = session.buildDOMSubtree();
        if (session.getErrors().isEmpty()) {
          definitions += defines ? plain : "";
          StringBuilder out = new StringBuilder();
          for (int i = 0; i < nodes.getLength(); i++) {
            if (nodes.item(i) instanceof Element formula) {
              write(formula, "", out);
            }
          }
          return out.toString().strip();
        }
        problem = MessageFormatter.getErrorMessage(session.getErrors().get(0));
      } catch (IOException | RuntimeException | StackOverflowError e) {
        problem = "it cannot be parsed";
      }
    }
    warn.accept("Warning: " + place.get() + ": this formula is shown as TeX: " + problem + "\n");
    return "<code class=\"tex\">" + escape(tex) + "</code>";
  }

  private static void write(Node node, String inherited, StringBuilder out) {
    if (!(node instanceof Element element)) {
      boolean bare = !String.valueOf(node.getParentNode().getLocalName()).matches("m[ino]|mtext");
      out.append(bare ? "<mtext>" : "");
      node.getTextContent()
          .codePoints()
          .forEach(point -> out.append(escape(styled(point, inherited))));
      out.append(bare ? "</mtext>" : "");
      return;
    }
    String name = element.getLocalName();
    String variant =
        element.hasAttribute("mathvariant") ? element.getAttribute("mathvariant") : inherited;
    List<Node> children = new ArrayList<>();
    for (Node child = element.getFirstChild(); child != null; child = child.getNextSibling()) {
      children.add(child);
    }
    String label = name.equals("mover") ? children.get(1).getTextContent() : "";
    if (label.startsWith(AmsMath.FONT)) {
      write(children.get(0), label.substring(AmsMath.FONT.length()), out);
      return;
    } else if (name.equals("mfenced")) {
      // Around one line, a bracket that may stretch is set wider than TeX sets it.
      boolean tall =
          Stream.of("mfrac", "mtable", "munder", "munderover", "msqrt")
              .anyMatch(tag -> element.getElementsByTagName(tag).getLength() > 0);
      out.append("<mrow>").append(fence(element.getAttribute("open"), tall));
      for (int i = 0; i < children.size(); i++) {
        write(children.get(i), variant, out.append(i == 0 ? "" : "<mo>,</mo>"));
      }
      out.append(fence(element.getAttribute("close"), tall)).append("</mrow>");
      return;
    }
    out.append('<').append(name);
    NamedNodeMap attributes = element.getAttributes();
    for (int i = 0; i < attributes.getLength(); i++) {
      Node attribute = attributes.item(i);
      if (!attribute.getNodeName().matches("xmlns.*|mathvariant")) {
        out.append(' ')
            .append(attribute.getNodeName())
            .append("=\"")
            .append(escape(attribute.getNodeValue()))
            .append('"');
      }
    }
    String text =
        children.size() == 1 && !(children.get(0) instanceof Element)
            ? element.getTextContent()
            : "";
    if (name.equals("mi") && text.codePointCount(0, text.length()) > 1 && variant.isEmpty()) {
      out.append(" class=\"function\"");
    } else if (name.equals("mi") && (variant.equals("normal") || text.matches("[Α-Ω]"))) {
      out.append(" mathvariant=\"normal\"");
    } else if (name.equals("mo") && text.matches("[()\\[\\]{}|‖∥]")) {
      out.append(" stretchy=\"false\" lspace=\"0\" rspace=\"0\"");
    }
    out.append('>');
    if (name.equals("mo") && SIGNS.containsKey(text)) {
      out.append(SIGNS.get(text));
    } else if (name.equals("mtext") && !text.isEmpty()) {
      out.append(escape(text).replace(' ', '\u00a0'));
    } else {
      children.forEach(child -> write(child, variant, out));
    }
    out.append("</").append(name).append('>');
  }

  private static String fence(String sign, boolean tall) {
    return sign.isEmpty()
        ? ""
        : "<mo stretchy=\"" + tall + "\" lspace=\"0\" rspace=\"0\">" + escape(sign) + "</mo>";
  }

  /** MathML Core has no {@code mathvariant}, but Unicode has each letter in each style. */
  private static String styled(int point, String variant) {
    if (!variant.isEmpty() && !variant.equals("normal") && Character.isLetterOrDigit(point)) {
      String style = variant.toUpperCase(Locale.ROOT).replace("BOLD-", "BOLD ");
      String letter =
          String.valueOf(Character.getName(point)).replaceAll("^(LATIN|GREEK) | LETTER", "");
      for (String prefix :
          List.of("MATHEMATICAL " + style, style.replace("FRAKTUR", "BLACK-LETTER"))) {
        try {
          return Character.toString(Character.codePointOf(prefix + " " + letter));
        } catch (IllegalArgumentException e) {
          // A few letters were in Unicode before the rest, under the shorter name.
        }
      }
    }
    return Character.toString(point);
  }
}
