package nook.corpus;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import nook.runtime.error.Unwind;
import nook.session.Engine;
import nook.session.Sandbox;

/**
 * One small program and what it must do. A file holds many, in this form:
 *
 * <pre>
 * === what the program shows
 * its code, in which a line of +++ starts another cell, and "// warns" marks a warning as meant
 * =&gt; a line of the expected text
 * !! KindOfError at the code that the error must underline (all optional)
 * --- path/of/a/file
 * the text of that file, written before the program runs
 * </pre>
 *
 * @param failure what follows {@code !!}, or empty if the program must succeed
 */
record CorpusCase(
    String name, String code, List<String> expected, String failure, Map<String, String> files) {
  /** What a run printed and warned of, and the error that ended it, or null. */
  record Result(String printed, String warned, Unwind error) {}

  /** The files of a folder of test resources, in order. */
  static List<Path> filesIn(String folder) throws IOException {
    try (Stream<Path> files = Files.list(Path.of("src/test/resources", folder))) {
      return files.sorted().toList();
    }
  }

  static List<CorpusCase> read(Path file) throws IOException {
    return Stream.of(Files.readString(file).split("(?m)^=== "))
        .skip(1)
        .map(CorpusCase::of)
        .toList();
  }

  private static CorpusCase of(String text) {
    List<String> sections = List.of(text.stripTrailing().split("\\R--- "));
    Map<String, String> files = new LinkedHashMap<>();
    for (String section : sections.subList(1, sections.size())) {
      String[] pathAndText = section.split("\\R", 2);
      files.put(pathAndText[0], pathAndText[1] + "\n");
    }
    List<String> lines = sections.get(0).lines().toList();
    List<String> code = new ArrayList<>();
    List<String> expected = new ArrayList<>();
    String failure = "";
    for (String line : lines.subList(1, lines.size())) {
      if (line.startsWith("=>")) {
        expected.add(line.replaceFirst("=> ?", ""));
      } else if (line.startsWith("!! ")) {
        failure = line.substring(3);
      } else {
        code.add(line);
      }
    }
    return new CorpusCase(lines.get(0), String.join("\n", code), expected, failure, files);
  }

  /** This script as it stands in a file, expecting other lines. */
  String writtenWith(List<String> lines) {
    StringBuilder text = new StringBuilder("=== " + name + "\n" + code + "\n");
    lines.forEach(line -> text.append(("=> " + line).stripTrailing()).append('\n'));
    files.forEach((path, content) -> text.append("--- " + path + "\n" + content));
    return text.toString();
  }

  /** Runs the cells in a new folder under {@code scratch}, up to the first that fails. */
  Result run(Engine.Mode mode, Path scratch) throws IOException {
    try (Sandbox sandbox = new Sandbox(Files.createTempDirectory(scratch, "run"), mode)) {
      files.forEach(sandbox::write);
      Unwind error = null;
      for (String cell : code.split("\n\\+\\+\\+\n", -1)) {
        error = error == null ? sandbox.run(cell).error() : error;
      }
      return new Result(sandbox.takePrinted(), sandbox.takeWarned(), error);
    }
  }
}
