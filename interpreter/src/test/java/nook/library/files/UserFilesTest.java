package nook.library.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import nook.session.Sandbox;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UserFilesTest {
  @TempDir Path folder;
  private Sandbox sandbox;

  @BeforeEach
  void start() {
    sandbox = new Sandbox(folder);
  }

  @AfterEach
  void stop() {
    sandbox.close();
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8, true",
    "UTF-16LE, true",
    "UTF-16BE, true",
    "UTF-16LE, false",
    "UTF-16BE, false",
    "UTF-32LE, true",
    "UTF-32BE, true"
  })
  void everyFormOfUnicodeIsRead(String charset, boolean marked) throws IOException {
    String text = (marked ? "\uFEFF" : "") + "{\"a\": \"é😀\uFFFD\"}\r\n\r\n{\"a\": 2}\r\n";
    Files.write(folder.resolve("a.jsonl"), text.getBytes(charset));
    assertThat(sandbox.value("readJson('a.jsonl') | map('a') | join")).isEqualTo("é😀\uFFFD2");
  }

  @Test
  void aCodePageIsNotGuessed() throws IOException {
    Files.write(folder.resolve("a.json"), "[\n\"5 €\"]".getBytes("windows-1252"));
    assertThat(sandbox.error("readJson('a.json')").sentence())
        .isEqualTo("\"a.json\" is not UTF-8 text at line 2, column 4");
    assertThat(sandbox.value("readJson('a.json', encoding = 'windows-1252')[0]")).isEqualTo("5 €");
  }

  @Test
  void aWriteThatFailsHalfWayLeavesTheOldFileAndNoOther() {
    Path file = sandbox.write("a.txt", "old");
    UserFiles.Content failing =
        out -> {
          out.write("new".repeat(100_000));
          throw new IOException("No space left on device");
        };
    assertThatThrownBy(() -> UserFiles.replace(sandbox.session().machine(), file, failing))
        .hasMessage("cannot write \"a.txt\": No space left on device");
    assertThat(file).hasContent("old");
    assertThat(folder.toFile().list()).containsExactly("a.txt");
  }

  @Test
  void halfOfACharacterIsRefusedRatherThanChanged() {
    Path file = sandbox.write("a.txt", "old");
    sandbox.session().root().put("half", "a\ud83d");
    assertThat(sandbox.error("writeText(half, 'a.txt')").sentence()).contains("surrogate");
    assertThat(file).hasContent("old");
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void linksAndPermissionsAreKept() throws IOException {
    Path file = sandbox.write("real/a.txt", "old");
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rwx------"));
    Path link = Files.createSymbolicLink(folder.resolve("link"), Path.of("real/a.txt"));
    sandbox.value("writeText('new', 'link')");
    assertThat(link).isSymbolicLink();
    assertThat(file).hasContent("new");
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
        .isEqualTo("rwx------");
  }

  @Test
  void aFileOfSeveralChunksIsReadWhole() {
    assertThat(
            sandbox.value(
                "text = repeat('né', 10 ** 6); writeText(text, 'a'); readText('a') == text"))
        .isEqualTo(true);
  }
}
