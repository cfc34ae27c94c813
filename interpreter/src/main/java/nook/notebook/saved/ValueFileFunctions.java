package nook.notebook.saved;

import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import nook.library.define.Binary;
import nook.library.define.Entry;
import nook.library.define.Topic;
import nook.library.define.Unary;
import nook.library.files.DataFile;
import nook.library.files.UserFiles;
import nook.runtime.Limits;
import nook.runtime.Secrets;
import nook.runtime.error.NookError;
import nook.runtime.value.Gap;
import org.jspecify.annotations.Nullable;

/** The functions that keep any value in a file. */
public final class ValueFileFunctions extends Topic {
  public ValueFileFunctions() {
    super("Saved values", "writeValue readValue");
  }

  @Override
  public Entry make(String name) {
    return switch (name) {
      case "writeValue" -> new WriteValue();
      case "readValue" -> new ReadValue();
      default -> unknown(name);
    };
  }

  private static final class WriteValue extends Binary {
    /** What can be read again. */
    private static final int MOST_BYTES = Limits.STRING_LENGTH - Frame.OVERHEAD;

    WriteValue() {
      super(
          "writeValue(value, path)",
          "Writes any value to a file, with its sharing, its cycles and its blocks. A block takes"
              + " copies of the root's names that it mentions.",
          "rate = 2; writeValue(#{ this * rate }, \"f.bin\")\nrate = 0; readValue(\"f.bin\")(21)",
          "42");
    }

    @Override
    protected @Nullable Object run(@Nullable Object value, @Nullable Object path) {
      Path file = path(1, path);
      Set<String> lost = new LinkedHashSet<>();
      ValueWriter.Client client =
          new ValueWriter.Client() {
            @Override
            public Gap gapFor(Object unsaved, String was) {
              lost.add(was);
              return new Gap(was, "", System.identityHashCode(unsaved));
            }

            @Override
            public void poll() {
              machine().poll();
            }
          };
      byte[] bytes;
      try {
        bytes =
            new ValueWriter(root(), true, Secrets.of(machine()), client)
                .write(value, MOST_BYTES)
                .bytes();
      } catch (ByteSink.TooLarge e) {
        throw new NookError(
                NookError.MEMORY, "this value takes more than the 500 MB that a file can hold")
            .hint("Write it in several parts.");
      }
      UserFiles.replaceWithBytes(
          machine(), file, out -> Frame.write(Frame.VALUE, bytes, 0, bytes.length, out));
      if (!lost.isEmpty()) {
        machine()
            .host()
            .warn(
                UserFiles.shown(machine(), file)
                    + " has a gap for each value that cannot be kept: "
                    + String.join(", ", lost)
                    + ".\n");
      }
      return null;
    }
  }

  private static final class ReadValue extends Unary {
    ReadValue() {
      super(
          "readValue(path)",
          "Reads what `writeValue` wrote, in this release or an earlier one. It runs no code.",
          "xs = [1]; writeValue([xs, xs], \"v.bin\")\n[a, b] = readValue(\"v.bin\"); same(a, b)",
          "true");
    }

    @Override
    protected @Nullable Object run(@Nullable Object path) {
      try (DataFile file = DataFile.open(machine(), string(0, path))) {
        try {
          ByteSource content = Frame.open(Frame.VALUE, file.bytes());
          return new ValueReader(new ValueReader.Shared(root(), true, Map.of()), content, List.of())
              .result();
        } catch (Unreadable e) {
          throw NookError.value(file.shown() + " cannot be read as a value, because " + e.reason())
              .hint(
                  e.newer
                      ? "Install a newer Nook."
                      : "`readValue` reads only a whole file from `writeValue`. Use another copy,"
                          + " or write it again.");
        }
      }
    }
  }
}
