package nook.library.files;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import nook.library.async.Loopback;
import nook.runtime.error.NookError;
import nook.session.Sandbox;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Archives and web addresses in the place of a plain file. */
class DataFileTest {
  private static final byte[] CSV = "a,b\n1,é\n".getBytes(UTF_8);
  private static final String ROWS = "[{ a = 1, b = \"é\" }]";

  @TempDir Path folder;
  private Sandbox nook;

  @BeforeEach
  void open() {
    nook = new Sandbox(folder);
  }

  @AfterEach
  void close() {
    nook.close();
  }

  private static byte[] gzip(byte[] bytes) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      out.write(bytes);
    }
    return packed.toByteArray();
  }

  private static byte[] zip(byte[] bytes, String... names) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (ZipOutputStream out = new ZipOutputStream(packed)) {
      for (String name : names) {
        out.putNextEntry(new ZipEntry(name));
        out.write(bytes);
      }
    }
    return packed.toByteArray();
  }

  private static void serve(Loopback server, String path, String type, byte[] body) {
    server.on(
        path,
        exchange -> {
          exchange.getResponseHeaders().set("Content-Type", type);
          exchange.sendResponseHeaders(200, body.length);
          exchange.getResponseBody().write(body);
        });
  }

  private String read(byte[] bytes) throws IOException {
    Files.write(folder.resolve("t"), bytes);
    return nook.repr("readCsv(\"t\")");
  }

  private String refuse(byte[] bytes) throws IOException {
    Files.write(folder.resolve("t"), bytes);
    NookError error = nook.error("readCsv(\"t\")");
    assertThat(error.kind()).isEqualTo("ValueError");
    return error.sentence();
  }

  @ParameterizedTest
  @CsvSource({
    "writeCsv, readCsv, t.csv",
    "writeCsv, readCsv, t.tsv",
    "writeJson, readJson, t.json",
    "writeJson, readJson, t.jsonl",
    "writeExcel, readExcel, t.xlsx"
  })
  void everyReaderTakesEveryWrapping(String write, String read, String name) throws IOException {
    nook.value(write + "(" + ROWS + ", \"" + name + "\")");
    byte[] plain = Files.readAllBytes(folder.resolve(name));
    Files.write(folder.resolve(name + ".gz"), gzip(plain));
    Files.write(folder.resolve("all.zip"), zip(plain, "data/" + name, "__MACOSX/._" + name));
    try (Loopback server = new Loopback()) {
      serve(server, "/plain/", "application/octet-stream", plain);
      serve(server, "/packed/", "application/gzip", gzip(plain));
      for (String place :
          List.of(
              name + ".gz",
              "all.zip",
              server.address() + "/plain/" + name + "?v=1.2",
              server.address() + "/packed/" + name + ".gz")) {
        assertThat(nook.repr(read + "(\"" + place + "\")")).as(place).isEqualTo(ROWS);
      }
    }
  }

  @Test
  void aFileNamedAsAnArchiveIsWrittenAsOne() throws IOException {
    nook.value("writeCsv(" + ROWS + ", \"t.tsv.gz\"); writeText(\"é\", \"t.txt.zip\")");
    try (InputStream in = new GZIPInputStream(Files.newInputStream(folder.resolve("t.tsv.gz")))) {
      assertThat(new String(in.readAllBytes(), UTF_8)).isEqualTo("a\tb\n1\té\n");
    }
    assertThat(Files.readString(folder.resolve("t.txt.zip"), ISO_8859_1)).startsWith("PK");
    assertThat(nook.value("readText(\"t.txt.zip\")")).isEqualTo("é");
  }

  @Test
  void archivesMayBeJoinedOrNestedALittle() throws IOException {
    ByteArrayOutputStream joined = new ByteArrayOutputStream();
    joined.write(gzip("a,b\n".getBytes(UTF_8)));
    joined.write(gzip("1,é\n".getBytes(UTF_8)));
    assertThat(read(joined.toByteArray())).isEqualTo(ROWS);
    assertThat(read(gzip(zip(gzip(CSV), "t.gz")))).isEqualTo(ROWS);
    assertThat(read(gzip(new byte[0]))).isEqualTo("[]");
    assertThat(refuse(gzip(gzip(gzip(gzip(CSV)))))).contains("more than 3 deep");
  }

  @Test
  void aZipMustHoldOneFile() throws IOException {
    assertThat(refuse(zip(CSV, "a.csv", "b.csv"))).contains("2 files: [\"a.csv\", \"b.csv\"]");
    assertThat(refuse(zip(CSV))).contains("no file");
    nook.value("writeExcel(" + ROWS + ", \"t.xlsx\")");
    assertThat(nook.error("readCsv(\"t.xlsx\")").hint()).contains("readExcel");
  }

  @Test
  void damageNeverChangesAValue() throws IOException {
    for (byte[] whole : List.of(gzip(CSV), zip(CSV, "t"))) {
      for (int at = 4; at < whole.length; at++) {
        assertThat(refuse(Arrays.copyOf(whole, at)))
            .contains("\"t\" is an archive that is damaged");
        byte[] changed = whole.clone();
        changed[at] ^= 0x10;
        Files.write(folder.resolve("t"), changed);
        assertThat(nook.repr("try { readCsv(\"t\") } catch e { e.kind }"))
            .isIn(ROWS, "\"ValueError\"");
      }
    }
  }

  @Test
  void anArchiveThatGrowsPastTheLimitIsRefused() throws IOException {
    byte[] member = gzip(new byte[1_000_000]);
    ByteArrayOutputStream bomb = new ByteArrayOutputStream();
    for (int i = 0; i < 500; i++) {
      bomb.write(member);
    }
    assertThat(refuse(bomb.toByteArray())).contains("more than its limit of 100 MB");
    byte[] boast = zip(CSV, "t");
    int directory = new String(boast, ISO_8859_1).indexOf("PK\1\2");
    ByteBuffer.wrap(boast).order(ByteOrder.LITTLE_ENDIAN).putInt(directory + 24, 2_000_000_000);
    assertThat(refuse(boast)).contains("more than its limit of 100 MB");
  }

  @Test
  void anAddressIsNamedWithoutItsPassword() throws IOException {
    try (Loopback server = new Loopback()) {
      serve(server, "/ragged", "text/csv", "a,b\n1,2\n3\n".getBytes(UTF_8));
      String address = server.address().replace("//", "//me:secret@");
      assertThat(nook.error("readCsv(\"" + address + "/ragged\")").sentence())
          .contains("/ragged\", line 3")
          .doesNotContain("secret");
      NookError missing = nook.error("readText(\"" + address + "/none\")");
      assertThat(missing.kind()).isEqualTo("IOError");
      assertThat(missing.sentence()).contains("404").doesNotContain("secret");
    }
  }

  @Test
  void aDownloadLeavesNothingStale() throws IOException {
    try (Loopback server = new Loopback()) {
      serve(server, "/t.csv", "text/csv", CSV);
      nook.value("rows = readCsv(\"" + server.address() + "/t.csv\")");
      assertThat(nook.repr("len(stale())")).isEqualTo("0");
      Files.write(folder.resolve("t"), CSV);
      nook.value("kept = readCsv(\"t\")");
      Files.delete(folder.resolve("t"));
      assertThat(nook.repr("len(stale())")).isEqualTo("1");
    }
  }

  @Test
  void aServersEncodingCountsForWhatIsNotUnicode() throws IOException {
    try (Loopback server = new Loopback()) {
      serve(server, "/old", "text/csv; charset=windows-1251", "a\nМосква".getBytes("windows-1251"));
      serve(server, "/new", "text/csv; charset=iso-8859-1", "a\nМосква".getBytes(UTF_8));
      for (String path : List.of("/old", "/new")) {
        String address = "(\"" + server.address() + path + "\")";
        assertThat(nook.value("readText" + address)).isEqualTo("a\nМосква");
        assertThat(nook.value("readCsv" + address + "[0].a")).isEqualTo("Москва");
      }
    }
  }
}
