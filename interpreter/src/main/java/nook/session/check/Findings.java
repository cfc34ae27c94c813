package nook.session.check;

import java.util.Locale;
import java.util.NavigableMap;
import java.util.TreeMap;
import nook.syntax.Node;
import nook.syntax.Span;

/** What the rules have found in one cell or file: at most one warning for each place. */
final class Findings {
  private static final int LONGEST_QUOTE = 40;

  /** A place, and what to say of it. */
  record Finding(Span place, String sentences) {}

  /** By where they start. */
  final NavigableMap<Integer, Finding> all = new TreeMap<>();

  /** Adds a warning, in which each {@code %s} stands for one of the parts. */
  void add(Span place, String sentences, Object... parts) {
    if (!all.containsKey(place.start())) {
      all.put(place.start(), new Finding(place, String.format(Locale.ROOT, sentences, parts)));
    }
  }

  /** A node's text, or a stand-in if that would not fit in a sentence. */
  static String code(Node node, String standIn) {
    Span span = node.span();
    int length = span.end() - span.start();
    return length == 0 || length > LONGEST_QUOTE || span.text().contains("\n")
        ? standIn
        : span.text();
  }

  /** Whether a word is among some, which have spaces between them. */
  static boolean isAmong(String word, String words) {
    return !word.isEmpty() && (" " + words + " ").contains(" " + word + " ");
  }
}
