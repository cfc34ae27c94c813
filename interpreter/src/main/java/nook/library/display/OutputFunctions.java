package nook.library.display;

import java.util.LinkedHashMap;
import java.util.Map;
import nook.library.define.Binary;
import nook.library.define.Entry;
import nook.library.define.Topic;
import nook.library.define.Unary;
import nook.library.files.DataFile;
import nook.runtime.Host;
import nook.runtime.collection.NookList;
import nook.runtime.scope.Scope;
import nook.runtime.value.Block;
import nook.runtime.value.Media;
import org.jspecify.annotations.Nullable;

/** The functions that show things. */
public final class OutputFunctions extends Topic {
  public OutputFunctions() {
    super("Output", "display clearOutput markdown html latex svg image progress");
  }

  @Override
  public Entry make(String name) {
    return switch (name) {
      case "display" -> new Display();
      case "clearOutput" -> new ClearOutput();
      case "markdown" -> new RichText("markdown", "Markdown", "Some **bold** words");
      case "html" -> new RichText("html", "HTML, as it is", "<b>bold</b>");
      case "latex" -> new RichText("latex", "a formula", "E = mc^2");
      case "svg" -> new Svg();
      case "image" -> new Image();
      case "progress" -> new Progress();
      default -> unknown(name);
    };
  }

  /** A value that Nook code sees as a scope with its {@code kind}, and that has one rich form. */
  public static Media media(Scope names, String plain, String type, String form) {
    Map<String, String> bundle = new LinkedHashMap<>();
    bundle.put("text/plain", plain);
    bundle.put(type, form);
    return new Media(names, bundle);
  }

  /** The {@code update} of the handle of a display. */
  public static Block updater(Host host, String id) {
    return new Display.Update(host, id);
  }

  public static Scope names(String kind, String name, Object value) {
    Scope names = new Scope();
    names.put("kind", kind);
    names.put(name, value);
    return names;
  }

  private static final class ClearOutput extends Unary {
    ClearOutput() {
      super(
          "clearOutput(wait = false)",
          "Clears what the running cell has shown. With `wait`, it does so only when there is"
              + " something new to show, so that nothing flickers.",
          "clearOutput(wait = true)",
          "");
    }

    @Override
    protected @Nullable Object run(@Nullable Object wait) {
      machine().host().clearOutput(bool(0, wait));
      return null;
    }
  }

  private static final class RichText extends Unary {
    private final String kind;

    RichText(String kind, String shownAs, String example) {
      super(
          kind + "(text)",
          "Gives a value that a notebook shows as " + shownAs + ", and a terminal as its text.",
          kind + "(\"" + example + "\")",
          "{ kind = \"" + kind + "\", text = \"" + example + "\" }");
      this.kind = kind;
    }

    @Override
    protected Object run(@Nullable Object value) {
      String text = string(0, value);
      Pictures.refuseIfTooLarge(text.length(), "this text");
      String form = kind.equals("latex") && !hasDelimiters(text) ? "$$" + text + "$$" : text;
      return media(names(kind, "text", text), text, "text/" + kind, form);
    }

    /** Whether LaTeX says itself where its maths is. A front end typesets nothing else. */
    private static boolean hasDelimiters(String latex) {
      String bare = latex.replace("\\\\", "").replace("\\$", "").strip();
      return bare.contains("$")
          || bare.contains("\\(")
          || bare.contains("\\[")
          || (bare.startsWith("\\begin{") && bare.endsWith("}"));
    }
  }

  private static final class Svg extends Unary {
    Svg() {
      super(
          "svg(text)",
          "Gives a value that a notebook shows as the drawing in some SVG text.",
          "svg('<svg width=\"20\" height=\"20\"><circle r=\"9\"/></svg>').kind",
          "\"svg\"");
    }

    @Override
    protected Object run(@Nullable Object value) {
      String text = string(0, value);
      Pictures.refuseIfTooLarge(text.length(), "this drawing");
      return Pictures.drawing(names("svg", "text", text), SvgText.checked(text), "SVG drawing", 0);
    }
  }

  private static final class Image extends Binary {
    Image() {
      super(
          "image(path, width = null)",
          "Gives a value that a notebook shows as the picture in a PNG, JPEG, GIF, WebP or SVG"
              + " file, `width` pixels wide if that is given.",
          "writeText('<svg><circle r=\"9\"/></svg>', \"dot.svg\")\nimage(\"dot.svg\")",
          "{ kind = \"image\", path = \"dot.svg\" }");
    }

    @Override
    protected Object run(@Nullable Object path, @Nullable Object width) {
      long pixels = width == null ? 0 : integer(1, width);
      if (width != null && pixels < 1) {
        throw invalid(1, width, "1 or more");
      }
      try (DataFile file = DataFile.open(machine(), string(0, path))) {
        Pictures.refuseIfTooLarge(file.path().toFile().length(), file.shown());
        return Pictures.file(
            names("image", "path", string(0, path)), file.bytes(), file.shown(), pixels);
      }
    }
  }

  private static final class Progress extends Binary {
    Progress() {
      super(
          "progress(xs, label = \"\")",
          "Gives a list's items, and draws a bar with the time left while `for`, `map` or the like"
              + " goes through them.",
          "total = 0\nfor n in progress(1..100) { total += n }\ntotal",
          "5050");
    }

    @Override
    protected Object run(@Nullable Object xs, @Nullable Object label) {
      NookList list = list(0, xs);
      return list.followedBy(ProgressBar.start(machine(), string(1, label), list.size()));
    }
  }
}
