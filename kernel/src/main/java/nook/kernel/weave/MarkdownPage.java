package nook.kernel.weave;

import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import nook.json.JsonTree;
import nook.kernel.weave.DocumentRun.Part;
import nook.session.load.Document;
import nook.session.load.ProseMarkdown;

/** Writes a run as Markdown. Pictures become files beside it, as GitHub shows no others. */
final class MarkdownPage {
  private static final List<String> TYPES =
      List.of(
          "image/svg+xml", "image/png", "image/jpeg", "text/markdown", "text/latex", "text/html");
  private static final Pattern BACKTICKS = Pattern.compile("`{3,}");
  private static final Pattern BLANK_LINE = Pattern.compile("\\n(?=[ \\t]*\\n)");

  private final DocumentRun run;
  private final Path pictures;
  private final Map<Path, byte[]> files;

  /**
   * A writer.
   *
   * @param files where to add the pictures
   */
  MarkdownPage(DocumentRun run, Path target, Map<Path, byte[]> files) {
    this.run = run;
    this.files = files;
    pictures =
        target.resolveSibling(
            String.valueOf(target.getFileName()).replaceFirst("\\.md$", "") + "_files");
  }

  String text() {
    List<String> blocks = new ArrayList<>(List.of(run.front.text().strip()));
    for (Part part : run.parts) {
      if (part.section().kind() == Document.Kind.CODE) {
        blocks.add(cell(part.ran().get(0)));
      } else if (part.isProse()) {
        blocks.add(prose(part).replaceFirst("\\A\\s*\\n", "").stripTrailing());
      }
    }
    blocks.removeIf(String::isEmpty);
    return String.join("\n\n", blocks) + "\n";
  }

  private String prose(Part part) {
    String text = part.section().source().text();
    StringBuilder out = new StringBuilder();
    int from = 0;
    for (Ran ran : part.ran()) {
      int start = ran.snippet.start();
      out.append(text, from, start);
      from = ran.snippet.end();
      if (ran.snippet.inline()) {
        String value = ProseMarkdown.of(ran.value);
        boolean startsList =
            (start == 0 || text.charAt(start - 1) == '\n')
                && (text.startsWith(".", from) || text.startsWith(")", from));
        out.append(value).append(startsList ? "\\" : "");
      } else {
        // The cell stays inside the list or quotation that its fence was in.
        String margin =
            text.substring(text.lastIndexOf('\n', start) + 1, start).replaceAll("[^>\\t]", " ");
        String cell = cell(ran);
        out.append(
            cell.isEmpty()
                ? ""
                : ("\n" + cell + "\n")
                    .replace("\n", "\n" + margin)
                    .substring(separate(out, margin)));
        from += text.startsWith("\n\n", from) && margin.isEmpty() ? 1 : 0;
      }
    }
    String prose = out.append(text, from, text.length()).toString();
    for (String name :
        NotebookWriting.copy(JsonTree.member(part.section().stored(), "attachments")).keySet()) {
      Images.Picture picture = Images.attached(part.section().stored(), name);
      if (picture != null) {
        String link = link("attachment-" + (files.size() + 1), picture);
        prose =
            prose.replace("attachment:" + name, link).replace("attachment:" + encoded(name), link);
      }
    }
    return prose;
  }

  /** How much of a line break and margin to skip: a table needs a blank line above, once. */
  private static int separate(StringBuilder above, String margin) {
    String end = above.substring(Math.max(0, above.length() - margin.length() - 2));
    return above.isEmpty() || end.startsWith("\n\n") || !end.endsWith(margin)
        ? 1 + margin.length()
        : 0;
  }

  private String cell(Ran cell) {
    List<String> blocks = new ArrayList<>();
    if (cell.showsCode()) {
      blocks.add(fence("nook", cell.code()));
    }
    List<Shown> outputs = cell.visible();
    for (int i = 0; i < outputs.size(); i++) {
      Shown output = outputs.get(i);
      blocks.add(
          cell.isProse(output) ? output.plain() : output(output, cell.anchor() + "-" + (i + 1)));
    }
    if (!outputs.isEmpty() && !cell.caption().isEmpty()) {
      blocks.add(cell.caption());
    }
    return String.join("\n\n", blocks);
  }

  private String output(Shown output, String name) {
    String type = output.best(TYPES);
    String form = output.forms.getOrDefault(type, "");
    if (type.startsWith("image/")) {
      return "!["
          + ProseMarkdown.escape(output.plain())
          + "]("
          + link(name, Images.Picture.of(type, form))
          + ")";
    }
    return switch (type) {
      case "text/markdown", "text/latex" -> form.strip();
      // A blank line would end the HTML, and what follows it would be read as Markdown.
      case "text/html" -> "<div>" + BLANK_LINE.matcher(form.strip()).replaceAll("&#10;") + "</div>";
      default -> fence("text", output.plain());
    };
  }

  private String link(String stem, Images.Picture picture) {
    String name = stem + "." + picture.extension();
    files.put(pictures.resolve(name), picture.bytes());
    return encoded(String.valueOf(pictures.getFileName())) + "/" + name;
  }

  private static String encoded(String name) {
    return URLEncoder.encode(name, StandardCharsets.UTF_8).replace("+", "%20");
  }

  private static String fence(String language, String text) {
    int longest =
        BACKTICKS.matcher(text).results().mapToInt(found -> found.group().length()).max().orElse(2);
    String ticks = "`".repeat(longest + 1);
    return ticks + language + "\n" + text + "\n" + ticks;
  }
}
