package nook.session.load;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import nook.syntax.Source;

/** The code cells of a Jupyter notebook. */
final class NotebookCells {
  private NotebookCells() {}

  /** The cells, each named by its place among all of the notebook's cells, as an editor shows. */
  static List<CodeCell> of(byte[] bytes, String name) throws IOException {
    JsonElement notebook = parse(bytes);
    if (!(member(notebook, "cells") instanceof JsonArray cells)) {
      throw new IOException("it has no list of cells, so it is not a notebook of format 4");
    }
    for (String language : strings(member(notebook, "metadata", "kernelspec", "language"))) {
      refuseOther(language);
    }
    List<CodeCell> code = new ArrayList<>();
    for (int i = 0; i < cells.size(); i++) {
      JsonElement cell = cells.get(i);
      if (strings(member(cell, "cell_type")).contains("code")) {
        String text = String.join("", strings(member(cell, "source")));
        Set<String> tags = Set.copyOf(strings(member(cell, "metadata", "tags")));
        code.add(new CodeCell(new Source(name + ", cell " + (i + 1), text), tags));
      }
    }
    return code;
  }

  /** Fails unless a notebook that says it is in this language is a Nook one. */
  static void refuseOther(String language) throws IOException {
    if (!language.isEmpty() && !language.equalsIgnoreCase("nook")) {
      throw new CodeFile.NotNook("it is a " + language + " notebook, not a Nook one");
    }
  }

  private static JsonElement parse(byte[] bytes) throws IOException {
    boolean wide = bytes.length > 1 && bytes[0] + bytes[1] == (byte) 0xff + (byte) 0xfe;
    try {
      return JsonParser.parseString(
          new String(bytes, wide ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8));
    } catch (JsonParseException e) {
      if (e.getCause() instanceof OutOfMemoryError full) {
        throw full;
      }
      Matcher place = Pattern.compile("line \\d+").matcher(String.valueOf(e.getMessage()));
      throw new IOException(
          "a notebook is JSON, but this is damaged" + (place.find() ? " at " + place.group() : ""),
          e);
    }
  }

  private static JsonElement member(JsonElement from, String... names) {
    JsonElement found = from;
    for (String name : names) {
      JsonElement next = found.isJsonObject() ? found.getAsJsonObject().get(name) : null;
      found = next == null ? JsonNull.INSTANCE : next;
    }
    return found;
  }

  /** The format lets a text be one string or a list of them. */
  private static List<String> strings(JsonElement element) {
    List<String> strings = new ArrayList<>();
    for (JsonElement item : element instanceof JsonArray array ? array : List.of(element)) {
      if (item.isJsonPrimitive()) {
        strings.add(item.getAsString());
      }
    }
    return strings;
  }
}
