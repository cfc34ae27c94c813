package nook.kernel.execute;

import io.github.spencerpark.jupyter.kernel.display.DisplayData;
import java.util.Map;
import nook.kernel.render.Renderer;
import nook.kernel.wire.Contents.Verbatim;
import nook.notebook.graph.CellGraph;
import nook.runtime.scope.Root;
import nook.session.Outcome;
import nook.session.load.InlineExpression;
import nook.session.load.ProseMarkdown;
import org.jspecify.annotations.Nullable;

/** Values as the data of a message. */
public final class MimeBundles {
  public static final String PLAIN = "text/plain";

  private MimeBundles() {}

  static DisplayData of(@Nullable Object value) {
    return data(forms(value));
  }

  /** A value's forms by MIME type. */
  public static Map<String, String> forms(@Nullable Object value) {
    return new Renderer(MimeBundles::origin).value(value);
  }

  /**
   * The forms of a value in prose. Quarto prefers HTML to Markdown, and takes plain text for
   * Markdown too, so there is no HTML, and Markdown wherever the plain text would not do.
   */
  static Map<String, String> inProse(@Nullable Object value) {
    String markdown = ProseMarkdown.of(InlineExpression.forms(value));
    String plain = forms(value).getOrDefault(PLAIN, "");
    return markdown.equals(plain)
        ? Map.of(PLAIN, plain)
        : Map.of(PLAIN, plain, "text/markdown", markdown);
  }

  /** The forms of what a cell shows. There are none if it shows nothing. */
  public static Map<String, String> result(Outcome outcome, Root root) {
    if (!outcome.assigned().isEmpty()) {
      return new Renderer(MimeBundles::origin).assigned(root, outcome.assigned());
    }
    return Renderer.showsAsResult(outcome.value()) ? forms(outcome.value()) : Map.of();
  }

  static DisplayData data(Map<String, String> forms) {
    DisplayData data = new DisplayData();
    for (Map.Entry<String, String> form : forms.entrySet()) {
      boolean json = form.getKey().endsWith("json");
      data.putData(form.getKey(), json ? new Verbatim(form.getValue()) : form.getValue());
    }
    return data;
  }

  private static Renderer.@Nullable Origin origin(Root root, String name) {
    CellGraph.Origin origin = CellGraph.origin(root, name);
    return origin == null ? null : new Renderer.Origin(origin.cell(), origin.stale());
  }
}
