package nook.kernel.render;

import nook.runtime.text.Markup;

/** Builds HTML in which all text is escaped, and knows the most bytes that it can take as JSON. */
final class Html {
  private static final int ESCAPED_UNIT = 6;

  private final StringBuilder out = new StringBuilder();
  private int extra;

  Html open(String tag) {
    out.append('<').append(tag).append('>');
    return this;
  }

  Html open(String tag, String style) {
    return open(tag, style, "");
  }

  /** Opens a tag. The attributes are markup: each follows a space, and none holds a user's text. */
  Html open(String tag, String style, String attributes) {
    out.append('<').append(tag).append(attributes).append(" style=\"").append(style).append("\">");
    return this;
  }

  Html close(String tag) {
    out.append("</").append(tag).append('>');
    return this;
  }

  Html text(String text) {
    out.append(Markup.escape(text));
    for (int i = 0; i < text.length(); i++) {
      char unit = text.charAt(i);
      extra += unit < ' ' || unit > '~' || unit == '\\' ? ESCAPED_UNIT - 1 : 0;
    }
    return this;
  }

  /** Adds HTML that Nook itself made. */
  Html markup(String markup) {
    out.append(markup);
    return this;
  }

  Html element(String tag, String style, String text) {
    return open(tag, style).text(text).close(tag);
  }

  int weight() {
    return out.length() + extra;
  }

  @Override
  public String toString() {
    return out.toString();
  }
}
