package nook.library.json;

import java.nio.file.Path;
import nook.library.define.ArgumentHints;
import nook.library.define.Binary;
import nook.library.define.Builtin;
import nook.library.define.Entry;
import nook.library.define.Ternary;
import nook.library.define.Topic;
import nook.library.files.Archives;
import nook.library.files.DataFile;
import nook.library.files.UserFiles;
import nook.runtime.text.Repr;
import org.jspecify.annotations.Nullable;

/** The functions that read and write JSON. */
public final class JsonFunctions extends Topic {
  private static final int WIDEST_INDENT = 16;

  public JsonFunctions() {
    super("Files", "readJson writeJson parseJson toJson");
  }

  @Override
  public Entry make(String name) {
    return switch (name) {
      case "readJson" -> new ReadJson();
      case "writeJson" -> new WriteJson();
      case "parseJson" -> new ParseJson();
      case "toJson" -> new ToJson();
      default -> unknown(name);
    };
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
      Boolean asked = lines == null ? null : bool(1, lines);
      String named = encoding == null ? null : string(2, encoding);
      try (DataFile file = DataFile.open(machine(), string(0, path))) {
        JsonReading reading = new JsonReading(machine(), file.text(named), file.shown());
        return (asked == null ? isJsonLines(file.name()) : asked)
            ? reading.lines()
            : reading.value();
      }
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
        throw wrong(1, values[1], ArgumentHints.STRING)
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

  private static boolean isJsonLines(String path) {
    String name = Archives.plainName(path);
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
