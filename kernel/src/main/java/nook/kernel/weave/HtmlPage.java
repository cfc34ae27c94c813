package nook.kernel.weave;

import static nook.runtime.text.Markup.escape;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import nook.json.JsonTree;
import nook.kernel.weave.DocumentRun.Part;
import nook.session.load.Document;

/** Writes a run as one HTML file, which needs no script and no network. */
final class HtmlPage {
  private static final List<String> TYPES =
      List.of(
          "text/html", "text/markdown", "text/latex", "image/svg+xml", "image/png", "image/jpeg");

  private final DocumentRun run;
  private final Headings headings = new Headings();
  private final HtmlProse prose;
  private final CodeHtml code;

  HtmlPage(DocumentRun run, Consumer<String> warn) {
    this.run = run;
    prose = new HtmlProse(headings, new Images(run, warn), warn, this::cell);
    code =
        new CodeHtml(
            run.parts.stream()
                .flatMap(part -> part.ran().stream())
                .filter(ran -> !ran.snippet.inline())
                .toList());
  }

  String text() {
    StringBuilder body = new StringBuilder();
    for (Part part : run.parts) {
      run.session.machine().poll();
      if (part.section().kind() == Document.Kind.CODE) {
        body.append(cell(part.ran().get(0)));
      } else if (part.isProse()) {
        body.append(prose.section(part));
      }
    }
    String title = run.front.word("title");
    String header = title.isEmpty() ? "" : "<h1>" + escape(title) + "</h1>\n";
    if (title.isEmpty() && body.indexOf("<h1") == 0 && body.indexOf("</h1>") > 0) {
      int end = body.indexOf("</h1>") + "</h1>".length();
      header = body.substring(0, end);
      title = headings.takeTitle(header);
      body.delete(0, end);
    }
    String language = run.front.word("lang");
    return "<!DOCTYPE html>\n<html"
        + (language.isEmpty() ? "" : " lang=\"" + escape(language) + "\"")
        + ">\n<head>\n<meta charset=\"utf-8\">\n"
        + "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
        + "<link rel=\"icon\" href=\"data:,\">\n<title>"
        + escape(title.isEmpty() ? run.name() : title)
        + "</title>\n<style>\n"
        + styleSheet()
        + "</style>\n</head>\n<body>\n<header>\n"
        + header
        + byline()
        + "</header>\n"
        + (run.front.word("toc").equalsIgnoreCase("false") ? "" : headings.contents())
        + "<main>\n"
        + body
        + "</main>\n</body>\n</html>\n";
  }

  private String byline() {
    List<String> lines = new ArrayList<>();
    Object authors = run.front.get("author");
    List<String> names = new ArrayList<>();
    for (Object author : authors instanceof List<?> all ? all : Collections.singleton(authors)) {
      if ((author instanceof Map ? JsonTree.member(author, "name") : author)
          instanceof String name) {
        names.add(name);
      }
    }
    for (String line :
        List.of(run.front.word("subtitle"), String.join(", ", names), run.front.word("date"))) {
      lines.add(line.isEmpty() ? "" : "<p>" + escape(line) + "</p>\n");
    }
    return String.join("", lines);
  }

  private String cell(Ran cell) {
    run.session.machine().poll();
    List<Shown> outputs = cell.visible();

    if (!cell.showsCode() && outputs.isEmpty()) {
      return "";
    }
    StringBuilder out = new StringBuilder("<div class=\"cell\" id=\"" + cell.anchor() + "\">\n");
    if (cell.showsCode()) {
      String source = code.cell(cell);
      boolean folded = cell.options.isOn("code-fold") || cell.options.tags().contains("hide-input");
      out.append(folded ? "<details><summary>Code</summary>" + source + "</details>\n" : source);
    }
    for (Shown output : outputs) {
      out.append("<div class=\"output\">").append(output(output, cell)).append("</div>\n");
    }
    if (!outputs.isEmpty() && !cell.caption().isEmpty()) {
      out.append("<div class=\"caption\">")
          .append(prose.markdown(cell.caption(), cell::place))
          .append("</div>\n");
    }
    return out.append("</div>\n").toString();
  }

  private String output(Shown output, Ran cell) {
    String type = output.best(TYPES);
    String form = output.forms.getOrDefault(type, "");
    if (cell.isProse(output)) {
      return prose.markdown(output.plain(), cell::place);
    } else if (type.startsWith("image/")) {
      return "<img alt=\""
          + escape(output.plain())
          + "\" src=\""
          + Images.Picture.of(type, form).address()
          + "\">";
    }
    return switch (type) {
      case "text/html" -> prose.withImages(form, null, cell::place);
      case "text/markdown" -> prose.markdown(form, cell::place);
      case "text/latex" -> prose.latex(form, cell::place);
      // A browser drops the first line break after <pre>.
      default ->
          "<pre class=\""
              + output.type.name().toLowerCase(Locale.ROOT)
              + "\">\n"
              + escape(output.plain())
              + "</pre>";
    };
  }

  private static String styleSheet() {
    try (InputStream in = HtmlPage.class.getResourceAsStream("page.css")) {
      return new String(Objects.requireNonNull(in).readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
