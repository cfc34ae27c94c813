package nook.kernel.weave;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.commonmark.node.Code;
import org.commonmark.node.FencedCodeBlock;
import org.commonmark.node.HtmlBlock;
import org.commonmark.node.HtmlInline;
import org.commonmark.node.Image;
import org.commonmark.node.IndentedCodeBlock;
import org.commonmark.node.Link;
import org.commonmark.node.LinkReferenceDefinition;
import org.commonmark.node.Node;
import org.commonmark.node.SourceSpan;
import org.commonmark.parser.IncludeSourceSpans;
import org.commonmark.parser.Parser;

/**
 * Markdown in which each value and formula has given way to a numbered mark. No parser then sees a
 * value's text, or takes a formula's stars and line starts for emphasis and lists.
 */
final class MaskedProse {
  /** Two code points that Unicode keeps for a program's own use. */
  private static final char OPEN = 0xfdd0;

  private static final char CLOSE = 0xfdd1;
  static final Pattern MARK = Pattern.compile(OPEN + "(\\d+)" + CLOSE);

  private static final Pattern ENVIRONMENT = Pattern.compile("\\\\begin\\{([a-zA-Z]+\\*?)}");
  private static final Pattern TEX_SIGN = Pattern.compile("[\\\\^_=]");
  private static final Pattern QUOTE_MARGIN = Pattern.compile("\\n[ >]*>");

  /** Pandoc's fence around a part of the page, and MyST's break between cells. */
  private static final Pattern DIVIDER =
      Pattern.compile("(?::{3,}([^\\n]*)|\\+\\+\\+(?: [^\\n]*)?)(?=\\n|\\z)");

  private static final Parser PARSER =
      Parser.builder().includeSourceSpans(IncludeSourceSpans.BLOCKS_AND_INLINES).build();

  /** What a mark stands for. */
  sealed interface Hidden {}

  record Computed(Ran ran) implements Hidden {}

  /** A formula, whose text may have marks of values in it. */
  record Formula(String tex, boolean display, int offset) implements Hidden {}

  final List<Hidden> hidden = new ArrayList<>();

  private final String source;
  private final StringBuilder text = new StringBuilder();
  private final NavigableMap<Integer, Ran> values = new TreeMap<>();
  private final BitSet literal = new BitSet();

  /** For each place in the text after a replacement, the same place in the source. */
  private final NavigableMap<Integer, Integer> origins = new TreeMap<>(Map.of(0, 0));

  private int copied;
  private int openDivs;

  MaskedProse(String markdown, List<Ran> ran) {
    source = withoutMarks(markdown);
    ran.stream()
        .filter(each -> each.snippet.inline())
        .forEach(each -> values.put(each.snippet.start(), each));
    if (Stream.of("$", "\\begin{", ":::", "+++").anyMatch(source::contains)) {
      findLiterals(PARSER.parse(source));
      scan();
    }
    copyUpTo(source.length());
    text.append("\n\n</div>".repeat(openDivs));
  }

  static String withoutMarks(String text) {
    return text.replace(OPEN, '\ufffd').replace(CLOSE, '\ufffd');
  }

  String text() {
    return text.toString();
  }

  /** Where a place in the text was in the source. */
  int origin(int offset) {
    Map.Entry<Integer, Integer> known = Objects.requireNonNull(origins.floorEntry(offset));
    return Math.min(source.length(), known.getValue() + offset - known.getKey());
  }

  /** Notes where a dollar is only a dollar: in code, tags and the addresses of links. */
  private void findLiterals(Node node) {
    List<SourceSpan> spans = node.getSourceSpans();
    boolean link = node instanceof Link || node instanceof Image;
    if (!spans.isEmpty()
        && (link
            || node instanceof Code
            || node instanceof FencedCodeBlock
            || node instanceof IndentedCodeBlock
            || node instanceof HtmlBlock
            || node instanceof HtmlInline
            || node instanceof LinkReferenceDefinition)) {
      SourceSpan last = spans.get(spans.size() - 1);
      int start = spans.get(0).getInputIndex();
      int end = last.getInputIndex() + last.getLength();
      literal.set(
          link ? start + Math.max(0, source.substring(start, end).lastIndexOf("](")) : start, end);
    }
    for (Node child = node.getFirstChild(); child != null; child = child.getNext()) {
      findLiterals(child);
    }
  }

  private void scan() {
    for (int at = 0; at < source.length(); at = literal.nextClearBit(at)) {
      char c = source.charAt(at);
      if (literal.get(at)) {
        at++;
      } else if (c == '$') {
        at = dollar(at);
      } else if (c == '\\') {
        Matcher begin = ENVIRONMENT.matcher(source).region(at, source.length());
        String end = begin.lookingAt() ? "\\end{" + begin.group(1) + "}" : null;
        int close = end == null ? -1 : find(end, at);
        at = end == null || close < 0 ? at + 2 : formula(at, close + end.length(), 0, true);
      } else if ((c == ':' || c == '+') && (at == 0 || source.charAt(at - 1) == '\n')) {
        at = divider(at);
      } else {
        at++;
      }
    }
  }

  private int dollar(int at) {
    if (source.startsWith("$$", at)) {
      int close = find("$$", at + 2);
      return close < 0 ? at + 2 : formula(at, close + 2, 2, true);
    }
    int close = find("$", at + 1);
    if (close < 0 || literal.get(close)) {
      return at + 1;
    }
    // Pandoc's rule keeps prices as text. Jupyter also allows a space inside each dollar.
    boolean spaceAfter = Character.isWhitespace(source.charAt(at + 1));
    boolean spaceBefore = Character.isWhitespace(source.charAt(close - 1));
    boolean price =
        close + 1 < source.length()
            && (Character.isDigit(source.charAt(close + 1)) || values.containsKey(close + 1));
    boolean maths =
        spaceAfter == spaceBefore
            && !price
            && (!spaceAfter || TEX_SIGN.matcher(source).region(at, close).find());
    return maths ? formula(at, close + 1, 1, false) : at + 1;
  }

  /** Where a delimiter next stands in the paragraph, outside any expression, or -1. */
  private int find(String delimiter, int from) {
    boolean blank = false;
    for (int at = from; at < source.length(); at++) {
      char c = source.charAt(at);
      Ran value = c == '`' ? values.get(at) : null;
      if (source.startsWith(delimiter, at)) {
        return at;
      } else if (value != null) {
        at = value.snippet.end() - 1;
      } else if (c == '`' || (c == '\n' && blank)) {
        return -1;
      } else if (c == '\\') {
        at++;
      }
      blank = c == '\n' || (blank && c == ' ');
    }
    return -1;
  }

  private int formula(int start, int end, int delimiter, boolean display) {
    copyUpTo(start);
    int before = text.length();
    copied = start + delimiter;
    copyUpTo(end - delimiter);
    String tex = QUOTE_MARGIN.matcher(text.substring(before)).replaceAll("\n");
    text.setLength(before);
    origins.tailMap(before, false).clear();
    replace(end, mark(new Formula(tex, display, start)));
    return end;
  }

  private int divider(int at) {
    Matcher line = DIVIDER.matcher(source).region(at, source.length());
    if (!line.lookingAt()) {
      return at + 1;
    }
    String classes =
        Objects.requireNonNullElse(line.group(1), "")
            .replaceAll("\\w+=(\"[^\"]*\"|\\S*)|#\\S*|[^\\w -]", "")
            .strip();
    boolean opens = line.group(1) != null && !line.group(1).isBlank();
    boolean closes = line.group(1) != null && !opens;
    if (closes && openDivs == 0) {
      return line.end();
    }
    copyUpTo(at);
    openDivs += opens ? 1 : closes ? -1 : 0;
    replace(line.end(), opens ? "\n<div class=\"" + classes + "\">\n" : closes ? "\n</div>\n" : "");
    return line.end();
  }

  private void copyUpTo(int end) {
    for (Ran value : values.subMap(copied, end).values()) {
      text.append(source, copied, value.snippet.start());
      replace(value.snippet.end(), mark(new Computed(value)));
    }
    text.append(source, Math.min(copied, end), end);
    copied = Math.max(copied, end);
  }

  private void replace(int end, String replacement) {
    text.append(replacement);
    copied = end;
    origins.put(text.length(), end);
  }

  private String mark(Hidden what) {
    hidden.add(what);
    return OPEN + String.valueOf(hidden.size() - 1) + CLOSE;
  }
}
