package nook.library.files;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import nook.library.define.Binary;
import nook.library.define.Entry;
import nook.library.define.Topic;
import nook.library.define.Unary;
import nook.library.list.Sorter;
import nook.runtime.collection.NookList;
import org.jspecify.annotations.Nullable;

/** Text files and folders. */
public final class FileFunctions extends Topic {

  public FileFunctions() {
    super("Files", "readText writeText fileExists listFiles");
  }

  @Override
  public Entry make(String name) {
    return switch (name) {
      case "readText" -> new ReadText();
      case "writeText" -> new WriteText();
      case "fileExists" -> new FileExists();
      case "listFiles" -> new ListFiles();
      default -> unknown(name);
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
      String named = encoding == null ? null : string(1, encoding);
      try (DataFile file = DataFile.open(machine(), string(0, path))) {
        return file.text(named);
      }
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
}
