package nook.session.load;

import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import nook.json.JsonTree;
import org.jspecify.annotations.Nullable;
import org.snakeyaml.engine.v2.api.Load;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import org.snakeyaml.engine.v2.schema.FailsafeSchema;

/** The YAML between two lines of dashes at the top of a document. */
public final class FrontMatter {
  public static final FrontMatter NONE = new FrontMatter("");

  private final String text;
  private @Nullable Object tree;
  private @Nullable String problem;
  private boolean parsed;

  private FrontMatter(String text) {
    this.text = text;
  }

  static FrontMatter atTopOf(String document) {
    if (!document.startsWith("---")) {
      return NONE;
    }
    // A document may also open with a rule, but then no setting or comment follows it at once.
    Matcher block =
        Pattern.compile(
                "\\A---[ \\t]*\\n(?=[\\w\"'-]+ *:|#)(?s:.*?)\\n(?:---|\\.\\.\\.) *(?:\\n|\\z)")
            .matcher(document);
    return block.find() && !block.group().contains("\n```") ? new FrontMatter(block.group()) : NONE;
  }

  /** All of it, with its dashes; empty if there is none. */
  public String text() {
    return text;
  }

  /** The text, list or map under some nested names, or null. */
  public @Nullable Object get(String... names) {
    if (!parsed && !text.isEmpty()) {
      parse();
    }
    return JsonTree.member(tree, names);
  }

  /** The text under some nested names; empty if there is none. */
  public String word(String... names) {
    return get(names) instanceof String word ? word : "";
  }

  /** Why it is not YAML, with the line, or null if it is. Code runs all the same. */
  public @Nullable String problem() {
    get();
    return problem;
  }

  private void parse() {
    parsed = true;
    String yaml = text.substring(0, text.stripTrailing().lastIndexOf('\n'));
    try {
      // Under this schema every scalar stays as it was written, as a title or a date should.
      LoadSettings settings = LoadSettings.builder().setSchema(new FailsafeSchema()).build();
      tree = new Load(settings).loadFromString(yaml);
    } catch (MarkedYamlEngineException e) {
      int line = e.getProblemMark().map(mark -> mark.getLine() + 1).orElse(1);
      problem = "line " + line + ": " + e.getProblem();
    } catch (YamlEngineException | StackOverflowError e) {
      problem = "line 1: it is too large, or has characters that YAML does not allow";
    }
  }

  /** The options under {@code execute}, which each cell has unless it says otherwise. */
  Map<String, String> defaults() {
    Map<String, String> defaults = new HashMap<>();
    if (text.contains("execute") && get("execute") instanceof Map<?, ?> options) {
      options.forEach(
          (name, value) -> {
            if (name instanceof String key && value instanceof String word) {
              defaults.put(key, word);
            }
          });
    }
    return defaults;
  }

  /** Fails if it names another language's kernel, as MyST, Quarto or jupytext would. */
  void refuseOtherKernel() throws IOException {
    Object jupyter = get("jupyter");
    if (jupyter instanceof String kernel) {
      NotebookCells.refuseOther("", kernel, "");
    } else {
      NotebookCells.refuseOther(jupyter instanceof Map ? jupyter : tree);
    }
  }
}
