package nook.syntax;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** What a name is made of, and which words are reserved. */
public final class Words {
  private static final Map<String, TokenKind> RESERVED = new HashMap<>();

  static {
    for (TokenKind kind : TokenKind.values()) {
      if (kind.isReserved()) {
        RESERVED.put(kind.spelling(), kind);
      }
    }
  }

  private Words() {}

  /** The reserved words, in alphabetical order. */
  public static List<String> reserved() {
    List<String> words = new ArrayList<>(RESERVED.keySet());
    words.sort(null);
    return words;
  }

  public static boolean isReserved(String word) {
    return RESERVED.containsKey(word);
  }

  /** Whether {@code text} can stand bare as a name: it is a word, and is not reserved. */
  public static boolean isName(String text) {
    return isWord(text) && !isReserved(text);
  }

  /** Whether {@code text} can follow a dot. */
  public static boolean isWord(String text) {
    return !text.isEmpty() && isStart(text.codePointAt(0)) && endOfWord(text, 0) == text.length();
  }

  public static boolean isStart(int codePoint) {
    return codePoint == '_' || Character.isLetter(codePoint);
  }

  /** Marks count as parts of a word, since many scripts cannot spell one without them. */
  public static boolean isPart(int codePoint) {
    if (codePoint == '_' || Character.isLetterOrDigit(codePoint)) {
      return true;
    }
    int type = Character.getType(codePoint);
    return type == Character.NON_SPACING_MARK || type == Character.COMBINING_SPACING_MARK;
  }

  static int endOfWord(String text, int from) {
    int at = from;
    while (at < text.length() && isPart(text.codePointAt(at))) {
      at += Character.charCount(text.codePointAt(at));
    }
    return at;
  }

  static TokenKind kindOf(String word) {
    return RESERVED.getOrDefault(word, TokenKind.NAME);
  }
}
