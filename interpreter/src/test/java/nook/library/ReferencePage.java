package nook.library;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/** Makes docs/library.md from the declarations and from the prose in {@code reference.md}. */
final class ReferencePage {
  private ReferencePage() {}

  static String text() throws IOException {
    String[] parts;
    try (InputStream in = ReferencePage.class.getResourceAsStream("reference.md")) {
      parts =
          new String(in.readAllBytes(), StandardCharsets.UTF_8).replace("\r", "").split("\n## ");
    }
    Map<String, String> notes = new HashMap<>();
    for (String part : parts) {
      notes.put(part.substring(0, part.indexOf('\n')), part.substring(part.indexOf('\n')));
    }
    StringBuilder page = new StringBuilder(parts[0]).append("\n| Topic | Names |\n|---|---|\n");
    Topic.byTitle()
        .forEach((title, names) -> page.append("| " + title + " | " + links(names) + " |\n"));
    Topic.byTitle()
        .forEach(
            (title, names) -> {
              page.append("\n## ").append(title).append(notes.getOrDefault(title, "\n"));
              names.forEach(name -> page.append(entry("", Library.declaration(name))));
            });
    page.append("\n## The module tap").append(notes.get("The module tap"));
    TapModule.declarations().forEach(declared -> page.append(entry("tap.", declared)));
    return page.toString();
  }

  private static String links(List<String> names) {
    return names.stream()
        .map(name -> "[" + name + "](#" + name.toLowerCase(Locale.ROOT) + ")")
        .collect(Collectors.joining(" "));
  }

  private static String entry(String prefix, Declaration declared) {
    String call = declared.isFunction() ? "`" + declared.signature() + "`\n\n" : "";
    return "\n### "
        + prefix
        + declared.name()
        + "\n\n"
        + call
        + declared.sentence()
        + "\n\n```nook\n"
        + declared.workedExample()
        + "\n```\n";
  }
}
