package nook.session.load;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import nook.syntax.Lexer;

/**
 * How a cell is run and shown: Quarto's options, and Jupyter's tags.
 *
 * @param written the options by name, those of the cell over those of its document
 */
public record CellOptions(Map<String, String> written, Set<String> tags) {
  static final CellOptions NONE = new CellOptions(Map.of(), Set.of());

  /** The options of some code, which also has the tags and the defaults that are given. */
  static CellOptions of(String code, Set<String> tags, Map<String, String> defaults) {
    Map<String, String> written = new HashMap<>(defaults);
    String name = "";
    for (String line : code.substring(0, Lexer.endOfOptions(code, 0)).lines().toList()) {
      String rest = line.substring(line.indexOf('|') + 1);
      int colon = rest.indexOf(':');
      if (rest.startsWith("  ") || rest.strip().startsWith("- ")) {
        written.merge(name, " " + rest.strip(), String::concat);
      } else if (colon > 0) {
        name = rest.substring(0, colon).strip();
        written.put(name, rest.substring(colon + 1).strip());
      }
    }
    Set<String> all = new HashSet<>(tags);
    if (written.containsKey("tags")) {
      all.addAll(MarkdownCells.tags("tags: [" + written.get("tags") + "]"));
    }
    return new CellOptions(written, all);
  }

  /** An option's text, without YAML's quotes or comment; empty if it is not given. */
  public String text(String name) {
    String value = written.getOrDefault(name, "").strip();
    int close = value.isEmpty() ? 0 : value.lastIndexOf(value.charAt(0));
    if (value.startsWith("\"") && close > 0) {
      return value.substring(1, close).replace("\\\"", "\"").replace("\\\\", "\\");
    } else if (value.startsWith("'") && close > 0) {
      return value.substring(1, close).replace("''", "'");
    } else if (value.startsWith("| ") || value.startsWith("> ")) {
      return value.substring(2);
    }
    return value.contains(" #") ? value.substring(0, value.indexOf(" #")).strip() : value;
  }

  public boolean isOn(String name) {
    return text(name).equalsIgnoreCase("true");
  }

  public boolean isOff(String name) {
    return text(name).equalsIgnoreCase("false");
  }
}
