package nook.library.config;

import java.nio.file.Path;
import nook.library.define.ArgumentHints;
import nook.library.define.Binary;
import nook.library.define.Builtin;
import nook.library.define.Entry;
import nook.library.define.Ternary;
import nook.library.define.Topic;
import nook.library.define.Unary;
import nook.library.files.DataFile;
import nook.library.files.Decoding;
import nook.library.files.UserFiles;
import nook.runtime.text.Repr;
import org.jspecify.annotations.Nullable;

/** The functions that read and write YAML and TOML. */
public final class FormatFunctions extends Topic {
  public FormatFunctions() {
    super(
        "Configuration", "readYaml writeYaml parseYaml toYaml readToml writeToml parseToml toToml");
  }

  @Override
  public Entry make(String name) {
    return switch (name) {
      case "readYaml" -> new ReadYaml();
      case "writeYaml" -> new WriteYaml();
      case "parseYaml" -> new ParseYaml();
      case "toYaml" -> new ToYaml();
      case "readToml" -> new ReadToml();
      case "writeToml" -> new WriteToml();
      case "parseToml" -> new ParseToml();
      case "toToml" -> new ToToml();
      default -> unknown(name);
    };
  }

  private static final class ReadYaml extends Ternary {
    ReadYaml() {
      super(
          "readYaml(path, all = false, encoding = null)",
          "Reads a file as `parseYaml` does.",
          "writeText(\"port: 80\", \"web.yaml\")\nreadYaml(\"web.yaml\")",
          "{ port = 80 }");
    }

    @Override
    protected @Nullable Object run(
        @Nullable Object path, @Nullable Object all, @Nullable Object encoding) {
      try (DataFile file = DataFile.open(machine(), string(0, path))) {
        return YamlReading.read(
            root(),
            file.text(encoding == null ? null : string(2, encoding)),
            file.shown(),
            bool(1, all));
      }
    }
  }

  private static final class WriteYaml extends Ternary {
    WriteYaml() {
      super(
          "writeYaml(value, path, all = false)",
          "Replaces a file, whole or not at all, with what `toYaml` gives.",
          "{ port = 80 } | writeYaml(\"web.yaml\")\nreadText(\"web.yaml\")",
          "\"port: 80\\n\"");
    }

    @Override
    protected @Nullable Object run(
        @Nullable Object value, @Nullable Object path, @Nullable Object all) {
      Path file = target(this, value, path);
      String text = yaml(this, value, bool(2, all));
      UserFiles.replace(machine(), file, out -> out.write(text));
      return null;
    }
  }

  private static final class ParseYaml extends Binary {
    ParseYaml() {
      super(
          "parseYaml(text, all = false)",
          "Gives the value that YAML 1.2 text stands for, or with `all = true` a list of its"
              + " documents.",
          "parseYaml(\"{ country: no, since: 2024-01-31, ports: [80, 443] }\")",
          "{ country = \"no\", since = \"2024-01-31\", ports = [80, 443] }");
    }

    @Override
    protected @Nullable Object run(@Nullable Object text, @Nullable Object all) {
      return YamlReading.read(root(), string(0, text), "the text", bool(1, all));
    }
  }

  private static final class ToYaml extends Binary {
    ToYaml() {
      super(
          "toYaml(value, all = false)",
          "Gives a value as YAML, or with `all = true` a list as one document for each item. A"
              + " block or a cycle is refused, and its path named.",
          "print(toYaml({ country = \"no\", ports = [80, 443] }) | trim)",
          "country: \"no\"\nports:\n  - 80\n  - 443");
    }

    @Override
    protected @Nullable Object run(@Nullable Object value, @Nullable Object all) {
      return yaml(this, value, bool(1, all));
    }
  }

  private static final class ReadToml extends Binary {
    ReadToml() {
      super(
          "readToml(path, encoding = null)",
          "Reads a file as `parseToml` does.",
          "writeText(\"port = 80\", \"web.toml\")\nreadToml(\"web.toml\")",
          "{ port = 80 }");
    }

    @Override
    protected @Nullable Object run(@Nullable Object path, @Nullable Object encoding) {
      try (DataFile file = DataFile.open(machine(), string(0, path))) {
        return TomlReading.read(
            machine(), file.text(encoding == null ? null : string(1, encoding)), file.shown());
      }
    }
  }

  private static final class WriteToml extends Binary {
    WriteToml() {
      super(
          "writeToml(value, path)",
          "Replaces a file, whole or not at all, with what `toToml` gives.",
          "{ port = 80 } | writeToml(\"web.toml\")\nreadText(\"web.toml\")",
          "\"port = 80\\n\"");
    }

    @Override
    protected @Nullable Object run(@Nullable Object value, @Nullable Object path) {
      Path file = target(this, value, path);
      String text = TomlWriting.text(machine(), value);
      UserFiles.replace(machine(), file, out -> out.write(text));
      return null;
    }
  }

  private static final class ParseToml extends Unary {
    ParseToml() {
      super(
          "parseToml(text)",
          "Gives the scope that TOML text stands for.",
          "parseToml(\"[db]\\nsince = 2024-01-31\")",
          "{ db = { since = \"2024-01-31\" } }");
    }

    @Override
    protected @Nullable Object run(@Nullable Object text) {
      return TomlReading.read(machine(), Decoding.withoutMark(string(0, text)), "the text");
    }
  }

  private static final class ToToml extends Unary {
    ToToml() {
      super(
          "toToml(value)",
          "Gives a scope as TOML. A null, a block, a cycle or an integer past 64 bits is refused,"
              + " and its path named.",
          "print(toToml({ db = { pool = 5 }, name = \"shop\" }) | trim)",
          "name = \"shop\"\n\n[db]\npool = 5");
    }

    @Override
    protected @Nullable Object run(@Nullable Object value) {
      return TomlWriting.text(machine(), value);
    }
  }

  private static String yaml(Builtin function, @Nullable Object value, boolean all) {
    return YamlWriting.text(function.machine(), all ? function.list(0, value) : value, all);
  }

  private static Path target(Builtin function, @Nullable Object value, @Nullable Object path) {
    if (value instanceof String && Repr.isContainer(path)) {
      throw function
          .wrong(1, path, ArgumentHints.STRING)
          .hint("The value comes first: `" + function.declaration().name() + "(value, path)`.");
    }
    return function.path(1, path);
  }
}
