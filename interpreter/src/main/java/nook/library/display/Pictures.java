package nook.library.display;

import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.Map;
import nook.runtime.error.NookError;
import nook.runtime.scope.Scope;
import nook.runtime.text.Markup;
import nook.runtime.value.Media;
import org.jspecify.annotations.Nullable;

/** Makes the forms of a picture, and holds rich output to what a page can bear. */
public final class Pictures {
  private static final int MOST_BYTES = 20_000_000;
  private static final int DEEPEST_JSON = 100;
  private static final int SIGNATURE_BYTES = 12;

  private Pictures() {}

  public static void refuseIfTooLarge(long size, String what) {
    if (size > MOST_BYTES) {
      throw NookError.value(what + " is too large to show: the limit is 20 MB")
          .hint("A notebook stores all that it shows. Make it smaller, or keep it in a file.");
    }
  }

  /** Jupyter's server reads a message with recursion, and drops one that nests too deeply. */
  public static void refuseIfTooDeep(String json) {
    int depth = 0;
    boolean quoted = false;
    for (int i = 0; i < json.length(); i += json.charAt(i) == '\\' ? 2 : 1) {
      char unit = json.charAt(i);
      quoted ^= unit == '"';
      depth += !quoted && (unit == '[' || unit == '{') ? 1 : 0;
      depth -= !quoted && (unit == ']' || unit == '}') ? 1 : 0;
      if (depth > DEEPEST_JSON) {
        throw NookError.value("this chart is nested more than 100 deep")
            .hint("Give its data as a list of flat rows.");
      }
    }
  }

  /** A drawing. A width of 0 leaves it its own. */
  public static Media drawing(Scope names, String svg, String description, long width) {
    String data = Base64.getEncoder().encodeToString(svg.getBytes(StandardCharsets.UTF_8));
    Map<String, String> bundle = new LinkedHashMap<>();
    bundle.put("text/plain", description);
    bundle.put("text/html", tag("image/svg+xml", data, description, width));
    bundle.put("image/svg+xml", svg);
    return new Media(names, bundle);
  }

  /** The picture in a file, whose kind is told from its bytes. */
  static Media file(Scope names, byte[] bytes, String path, long width) {
    refuseIfTooLarge(bytes.length, path);
    String description = "image " + path;
    String type = type(bytes);
    if (type == null) {
      String text = new String(bytes, StandardCharsets.UTF_8);
      if (!text.contains("<svg")) {
        throw NookError.value(path + " is not a picture that a notebook can show")
            .hint("Save it as PNG, JPEG, GIF, WebP or SVG.");
      }
      return drawing(names, SvgText.checked(text), description, width);
    }
    String data = Base64.getEncoder().encodeToString(bytes);
    // These two are the kinds that every front end and exporter takes as they are.
    boolean bare = width == 0 && (type.equals("image/png") || type.equals("image/jpeg"));
    return bare
        ? OutputFunctions.media(names, description, type, data)
        : OutputFunctions.media(
            names, description, "text/html", tag(type, data, description, width));
  }

  private static @Nullable String type(byte[] bytes) {
    String start =
        new String(bytes, 0, Math.min(bytes.length, SIGNATURE_BYTES), StandardCharsets.ISO_8859_1);
    if (start.startsWith("PNG\r\n", 1)) {
      return "image/png";
    } else if (start.startsWith("ÿØÿ")) {
      return "image/jpeg";
    } else if (start.startsWith("GIF8")) {
      return "image/gif";
    }
    return start.startsWith("RIFF") && start.startsWith("WEBP", 8) ? "image/webp" : null;
  }

  private static String tag(String type, String data, String description, long width) {
    return "<img alt=\""
        + Markup.escape(description)
        + (width > 0 ? "\" width=\"" + width : "")
        + "\" style=\"max-width:100%\" src=\"data:"
        + type
        + ";base64,"
        + data
        + "\">";
  }
}
