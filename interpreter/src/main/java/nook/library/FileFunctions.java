package nook.library;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import nook.runtime.Machine;
import nook.runtime.NookList;
import nook.runtime.Repr;
import org.jspecify.annotations.Nullable;

/** Text files and JSON. */
final class FileFunctions {
  static final String NAMES =
      "readText writeText readJson writeJson parseJson toJson fileExists listFiles";

  private static final int WIDEST_INDENT = 16;

  private FileFunctions() {}

  static Entry make(String name) {
    return switch (name) {
      case "readText" -> new ReadText();
      case "writeText" -> new WriteText();
      case "readJson" -> new ReadJson();
      case "writeJson" -> new WriteJson();
      case "parseJson" -> new ParseJson();
      case "toJson" -> new ToJson();
      case "fileExists" -> new FileExists();
      case "listFiles" -> new ListFiles();
      default -> throw new IllegalArgumentException(name);
    };
  }

  private static final class ReadText extends Binary {

    ReadText() {
      super(
          "readText(path, encoding = null)",
          "Gives all the text of a file. It reads UTF-8, UTF-16 and UTF-32 unasked; name any other"
              + " encoding, such as `\"windows-1252\"`.",
          "writeText(\"milk\", \"list.txt\")\nreadText(\"list.txt\")",
          "\"milk\"");
    }

    @Override
    protected Object run(@Nullable Object path, @Nullable Object encoding) {
      return read(this, path, encoding == null ? null : string(1, encoding));
    }
  }

  private static final class WriteText extends Binary {

    WriteText() {
      super(
          "writeText(text, path)",
          "Replaces a file, whole or not at all, with text in UTF-8.",
          "\"milk\" | writeText(\"list.txt\")",
          "");
    }

    @Override
    protected @Nullable Object run(@Nullable Object text, @Nullable Object path) {
      String content = string(0, text);
      if (string(1, path).contains("\n")) {
        throw invalid(1, path, "one line").hint("The text comes first: `writeText(text, path)`.");
      }
      UserFiles.replace(machine(), path(1, path), out -> out.write(content));
      return null;
    }
  }

  private static final class ReadJson extends Ternary {

    ReadJson() {
      super(
          "readJson(path, lines = null, encoding = null)",
          "Reads a file as `parseJson` does. A file of JSON Lines gives a list; it is known by"
              + " `.jsonl` or `.ndjson`, or by `lines = true`.",
          "writeText('{\"id\": 1}\\n{\"id\": 2}', \"log.jsonl\")\nreadJson(\"log.jsonl\")",
          "[{ id = 1 }, { id = 2 }]");
    }

    @Override
    protected @Nullable Object run(
        @Nullable Object path, @Nullable Object lines, @Nullable Object encoding) {
      boolean byLine = lines == null ? isJsonLines(string(0, path)) : bool(1, lines);
      String text = read(this, path, encoding == null ? null : string(2, encoding));
      JsonReading reading =
          new JsonReading(machine(), text, UserFiles.shown(machine(), path(0, path)));
      return byLine ? reading.lines() : reading.value();
    }
  }

  private static final class WriteJson extends Builtin {

    WriteJson() {
      super(
          "writeJson(value, path, indent = 2, lines = null)",
          "Replaces a file, whole or not at all, with a value as JSON. A list is written as JSON"
              + " Lines where `readJson` would read them.",
          "{ size = 2 } | writeJson(\"box.json\")\nprint(readText(\"box.json\") | trim)",
          "{\n  \"size\": 2\n}");
    }

    @Override
    protected @Nullable Object invoke(@Nullable Object[] values) {
      if (values[0] instanceof String && Repr.isContainer(values[1])) {
        throw wrong(1, values[1], Advice.STRING)
            .hint("The value comes first: `writeJson(value, path)`.");
      }
      Path file = path(1, values[1]);
      int indent = indent(this, 2, values[2]);
      boolean byLine = values[3] == null ? isJsonLines(file.toString()) : bool(3, values[3]);
      JsonWriting writing = new JsonWriting(machine());
      String text =
          byLine ? writing.lines(list(0, values[0])) : writing.value(values[0], indent) + "\n";
      UserFiles.replace(machine(), file, out -> out.write(text));
      return null;
    }
  }

  private static final class ParseJson extends Binary {

    ParseJson() {
      super(
          "parseJson(text, lines = false)",
          "Gives the value that JSON text (RFC 8259) stands for. Integers of any size stay exact,"
              + " names keep their order, and of a repeated name the last value counts.",
          "parseJson('{\"a\": [1, 2.5, null]}')",
          "{ a = [1, 2.5, null] }");
    }

    @Override
    protected @Nullable Object run(@Nullable Object text, @Nullable Object lines) {
      JsonReading reading = new JsonReading(machine(), string(0, text), "the text");
      return bool(1, lines) ? reading.lines() : reading.value();
    }
  }

  private static final class ToJson extends Binary {

    ToJson() {
      super(
          "toJson(value, indent = 0)",
          "Gives a value as JSON, on one line or indented by some spaces. A block, a cycle, `nan`"
              + " or `inf` is refused, and its path named.",
          "print(toJson({ a = [1, \"b\"] }))",
          "{\"a\":[1,\"b\"]}");
    }

    @Override
    protected Object run(@Nullable Object value, @Nullable Object indent) {
      return new JsonWriting(machine()).value(value, indent(this, 1, indent));
    }
  }

  private static final class FileExists extends Unary {

    FileExists() {
      super(
          "fileExists(path)",
          "Tells whether there is a file or a folder at a path.",
          "fileExists(\"nowhere.txt\")",
          "false");
    }

    @Override
    protected Object run(@Nullable Object path) {
      return Files.exists(path(0, path));
    }
  }

  private static final class ListFiles extends Unary {

    ListFiles() {
      super(
          "listFiles(path = \".\")",
          "Gives the names of the files and folders in a folder, in order.",
          "writeText(\"\", \"b.txt\"); writeText(\"\", \"a.txt\")\nlistFiles()",
          "[\"a.txt\", \"b.txt\"]");
    }

    @Override
    protected Object run(@Nullable Object path) {
      Path folder = path(0, path);
      NookList names = new NookList();
      try (var children = Files.newDirectoryStream(folder)) {
        for (Path child : children) {
          machine().poll();
          names.add(String.valueOf(child.getFileName()));
        }
      } catch (IOException e) {
        throw UserFiles.failure(machine(), "list", folder, e);
      }
      @Nullable Object[] items = names.toArray();
      return new Sorter(this, false).sort(items, items);
    }
  }

  private static String read(Builtin function, @Nullable Object path, @Nullable String encoding) {
    Machine machine = function.machine();
    Path file = function.path(0, path);
    return Decoding.text(UserFiles.read(machine, file), encoding, UserFiles.shown(machine, file));
  }

  private static boolean isJsonLines(String path) {
    String name = path.toLowerCase(Locale.ROOT);
    return name.endsWith(".jsonl") || name.endsWith(".ndjson");
  }

  private static int indent(Builtin function, int at, @Nullable Object value) {
    long spaces = value == null ? 0 : function.count(at, value);
    if (spaces > WIDEST_INDENT) {
      throw function.invalid(at, value, "at most " + WIDEST_INDENT);
    }
    return (int) spaces;
  }
}
