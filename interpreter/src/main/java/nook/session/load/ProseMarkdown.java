package nook.session.load;

import java.util.Map;

/** Writes a value in prose as Markdown, for a reader that takes nothing else. */
public final class ProseMarkdown {
  private static final String PUNCTUATION = "!\"#$%&'()*+,-./:;<=>?@[\\]^_`{|}~";

  private ProseMarkdown() {}

  /** The Markdown for the forms that {@link InlineExpression#forms} gave. */
  public static String of(Map<String, String> forms) {
    String markdown = forms.get("text/markdown");
    return markdown != null ? markdown : escape(forms.getOrDefault("text/plain", ""));
  }

  /** Markdown of one line that CommonMark and Pandoc read as just this text. */
  public static String escape(String text) {
    // A number needs no escape, and may stand in a formula, where one would be misread.
    if (text.matches("-?\\d+(\\.\\d+)?(e[-+]?\\d+)?")) {
      return text;
    }
    StringBuilder out = new StringBuilder();
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      boolean inner = i > 0 && i + 1 < text.length();
      if (c < ' ' || (c == ' ' && !inner)) {
        out.append("&#").append((int) c).append(';');
      } else {
        boolean inNumber =
            inner
                && (c == '.' || c == ',')
                && Character.isDigit(text.charAt(i - 1))
                && Character.isDigit(text.charAt(i + 1));
        out.append(PUNCTUATION.indexOf(c) >= 0 && !inNumber ? "\\" : "").append(c);
      }
    }
    return out.toString();
  }
}
