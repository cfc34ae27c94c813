package nook.library.csv;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import nook.runtime.error.NookError;
import nook.session.Sandbox;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** A session beside the file {@code t.csv}. */
abstract class CsvFixture {
  @TempDir Path folder;
  Sandbox nook;

  @BeforeEach
  void open() {
    nook = new Sandbox(folder);
  }

  @AfterEach
  void close() {
    nook.close();
  }

  final void save(byte[] bytes) {
    try {
      Files.write(folder.resolve("t.csv"), bytes);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  final void save(String text) {
    save(text.getBytes(UTF_8));
  }

  static String call(String... arguments) {
    return "readCsv(\"t.csv\", " + String.join(", ", arguments) + ")";
  }

  /** The rows of the saved file, which must draw no warning. */
  final String rows(String... arguments) {
    String rows = nook.repr(call(arguments));
    assertThat(nook.takeWarned()).isEmpty();
    return rows;
  }

  final String read(String text, String... arguments) {
    save(text);
    return rows(arguments);
  }

  /** The sentence and the hint with which the saved file is refused. */
  final String refusal(String... arguments) {
    NookError error = nook.error(call(arguments));
    assertThat(error.kind()).isEqualTo("ValueError");
    return error.sentence() + "\n" + error.hint();
  }

  final String refuse(String text, String... arguments) {
    save(text);
    return refusal(arguments);
  }
}
