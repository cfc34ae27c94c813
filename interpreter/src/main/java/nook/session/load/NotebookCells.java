package nook.session.load;

import static nook.json.JsonTree.member;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import nook.json.JsonError;
import nook.json.JsonTree;
import nook.library.files.TextPosition;
import nook.syntax.Source;
import org.jspecify.annotations.Nullable;

/** The code cells of a Jupyter notebook. */
final class NotebookCells {
  private NotebookCells() {}

  /** The cells, each named by its place among all of the notebook's cells, as an editor shows. */
  static List<CodeCell> of(byte[] bytes, String name) throws IOException {
    Object notebook = parse(bytes);
    if (!(member(notebook, "cells") instanceof List<?> cells)) {
      throw new IOException("it has no list of cells, so it is not a notebook of format 4");
    }
    refuseOther(
        String.join("", strings(member(notebook, "metadata", "kernelspec", "language"))),
        String.join("", strings(member(notebook, "metadata", "kernelspec", "name"))),
        String.join("", strings(member(notebook, "metadata", "language_info", "name"))));
    List<CodeCell> code = new ArrayList<>();
    for (int i = 0; i < cells.size(); i++) {
      Object cell = cells.get(i);
      if (strings(member(cell, "cell_type")).contains("code")) {
        String text = String.join("", strings(member(cell, "source")));
        Set<String> tags = Set.copyOf(strings(member(cell, "metadata", "tags")));
        code.add(new CodeCell(new Source(name + ", cell " + (i + 1), text), tags));
      }
    }
    return code;
  }

  /**
   * Fails if a notebook is in another language. Colab names only the kernel, and not its language.
   *
   * @param lastRun the language of the kernel that last ran it; like the others, it may be empty
   */
  static void refuseOther(String stated, String kernel, String lastRun) throws IOException {
    String language =
        stated.isEmpty() ? languageOf(kernel.toLowerCase(Locale.ROOT), lastRun) : stated;
    if (!language.isEmpty() && !language.equalsIgnoreCase("nook")) {
      throw new CodeFile.NotNook("it is a " + language + " notebook, not a Nook one");
    }
  }

  private static String languageOf(String kernel, String otherwise) {
    for (String known :
        List.of("nook", "python", "julia", "javascript", "java", "kotlin", "scala", "bash")) {
      if (kernel.contains(known)) {
        return known;
      }
    }
    return kernel.equals("ir") ? "R" : otherwise;
  }

  private static @Nullable Object parse(byte[] bytes) throws IOException {
    boolean wide = bytes.length > 1 && bytes[0] + bytes[1] == (byte) 0xff + (byte) 0xfe;
    String text = new String(bytes, wide ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8);
    try {
      return JsonTree.parse(text);
    } catch (JsonError e) {
      TextPosition place = TextPosition.of(text, e.offset());
      throw new IOException(
          "a notebook is JSON, but this is damaged at " + place + ": " + e.getMessage(), e);
    }
  }

  /** The format lets a text be one string or a list of them. */
  private static List<String> strings(@Nullable Object value) {
    List<String> strings = new ArrayList<>();
    for (Object item : value instanceof List<?> items ? items : Collections.singleton(value)) {
      if (item instanceof String text) {
        strings.add(text);
      }
    }
    return strings;
  }
}
