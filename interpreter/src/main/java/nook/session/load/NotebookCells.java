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
import nook.session.load.Document.Kind;
import nook.session.load.Document.Section;
import nook.syntax.Source;
import nook.syntax.SourceText;
import org.jspecify.annotations.Nullable;

/** The cells of a Jupyter notebook. */
final class NotebookCells {
  private NotebookCells() {}

  /** The cells, each named by its place among all of the notebook's cells, as an editor shows. */
  static Document of(byte[] bytes, String name) throws IOException {
    Object notebook = parse(bytes);
    if (!(member(notebook, "cells") instanceof List<?> cells)) {
      throw new IOException("it has no list of cells, so it is not a notebook of format 4");
    }
    refuseOther(member(notebook, "metadata"));
    FrontMatter front = FrontMatter.NONE;
    List<Section> sections = new ArrayList<>();
    for (int i = 0; i < cells.size(); i++) {
      Object cell = cells.get(i);
      List<String> type = strings(member(cell, "cell_type"));
      Kind kind =
          type.contains("code") ? Kind.CODE : type.contains("markdown") ? Kind.MARKDOWN : Kind.RAW;
      Source source =
          SourceText.withPlainLineEnds(
              new Source(name + ", cell " + (i + 1), text(cell, "source")));
      if (i == 0 && kind == Kind.RAW) {
        front = FrontMatter.atTopOf(source.text());
      }
      Set<String> tags = Set.copyOf(strings(member(cell, "metadata", "tags")));
      sections.add(Section.of(kind, source, tags, front, cell));
    }
    return new Document(front, sections, member(notebook, "metadata"));
  }

  /** Fails if a notebook's metadata says that it is in another language. */
  static void refuseOther(@Nullable Object metadata) throws IOException {
    refuseOther(
        text(metadata, "kernelspec", "language"),
        text(metadata, "kernelspec", "name"),
        text(metadata, "language_info", "name"));
  }

  private static String text(@Nullable Object tree, String... names) {
    return String.join("", strings(member(tree, names)));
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
