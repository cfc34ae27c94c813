package nook.library.files;

import java.io.BufferedOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import nook.library.web.Downloads;
import nook.library.web.WebAddress;
import nook.library.web.WebResponse;
import nook.runtime.Machine;
import nook.runtime.error.NookError;
import org.jspecify.annotations.Nullable;

/**
 * What a reader was asked to read, be it a path or a web address, packed or not. What has to be
 * downloaded or unpacked goes to a temporary file, so it takes no memory, and closing deletes it.
 */
public final class DataFile implements AutoCloseable {
  private static final int SIGNATURE_BYTES = 4;

  /** How many archives may be inside one another. An archive can be made to hold itself. */
  private static final int MOST_LAYERS = 3;

  private final Machine machine;
  private final List<Path> temporary = new ArrayList<>();
  private final String shown;
  private String name;
  private Path path;
  private long packedSize;
  private boolean document;
  private @Nullable String charset;

  /** The bytes of a pipe or a device, which can be read only once. */
  private byte @Nullable [] held;

  private DataFile(Machine machine, String location) {
    this.machine = machine;
    boolean onTheWeb = Downloads.isAddress(location);
    path = onTheWeb ? machine.workingDirectory() : machine.resolve(location);
    shown = onTheWeb ? WebAddress.shown(location) : UserFiles.shown(machine, path);
    name = Archives.plainName(location);
  }

  /** Fetches and unpacks, as need be, what a function's {@code path} argument names. */
  public static DataFile open(Machine machine, String location) {
    DataFile file = new DataFile(machine, location);
    boolean ready = false;
    try {
      if (Downloads.isAddress(location)) {
        file.download(location);
      } else {
        machine.used(file.path, false);
      }
      file.unpack();
      ready = true;
      return file;
    } catch (IOException e) {
      throw UserFiles.failure(machine, "read", file.path, e);
    } finally {
      if (!ready) {
        file.close();
      }
    }
  }

  private void download(String address) {
    spool(
        out -> {
          WebResponse response = Downloads.fetch(machine, address, out, UnpackedStream.MOST_BYTES);
          charset = response.charset();
        });
    name = Archives.plainName(address.split("[?#]", -1)[0]);
  }

  private void unpack() throws IOException {
    if (!Files.isRegularFile(path) || Files.size(path) == 0) {
      byte[] bytes = UserFiles.read(machine, path);
      if (!Archives.isGzip(bytes) && !Archives.isZip(bytes)) {
        held = bytes;
        return;
      }
      spool(out -> out.write(bytes));
    }
    packedSize = Files.size(path);
    for (int layers = 0; unpackLayer(); layers++) {
      if (layers == MOST_LAYERS) {
        throw NookError.value(shown + " holds archives more than " + MOST_LAYERS + " deep")
            .hint("Unpack it yourself.");
      }
    }
  }

  /** Puts what the file holds in its place, and tells whether it was an archive. */
  private boolean unpackLayer() throws IOException {
    byte[] start;
    try (InputStream in = Files.newInputStream(path)) {
      start = in.readNBytes(SIGNATURE_BYTES);
    }
    if (Archives.isGzip(start)) {
      try (InputStream packed = Files.newInputStream(path);
          InputStream in = new GZIPInputStream(packed, Archives.BUFFER)) {
        spool(new UnpackedStream(in, packedSize, shown)::transferTo);
      } catch (ZipException | EOFException e) {
        throw Archives.damaged(shown);
      }
      return true;
    }
    if (!Archives.isZip(start)) {
      return false;
    }
    try (ZipFile zip = Archives.openZip(path, shown)) {
      document = Archives.isDocument(zip);
      if (!document) {
        ZipEntry entry = Archives.onlyFile(zip, shown);
        name = Archives.plainName(entry.getName());
        spool(UnpackedStream.of(zip, entry, packedSize, shown)::transferTo);
      }
    }
    return !document;
  }

  /** Puts a temporary file in the file's place. */
  private void spool(UserFiles.Bytes content) {
    Path next = Path.of(System.getProperty("java.io.tmpdir"), "nook-");
    try {
      next = Files.createTempFile("nook-", null);
      temporary.add(next);
      try (OutputStream out =
          new BufferedOutputStream(Files.newOutputStream(next), Archives.BUFFER)) {
        content.writeTo(out);
      }
    } catch (IOException e) {
      throw UserFiles.failure(machine, "write", next, e);
    }
    path = next;
  }

  /** What a message calls the file. */
  public String shown() {
    return shown;
  }

  /** The name whose ending tells the format: in lower case, and that of the unpacked file. */
  public String name() {
    return name;
  }

  /** Where the unpacked bytes are until this is closed, if {@link #isOnDisk}. */
  public Path path() {
    return path;
  }

  public boolean isOnDisk() {
    return held == null;
  }

  /** Whether this is an office document, which is a zip archive that is left packed. */
  public boolean isDocument() {
    return document;
  }

  /** How large the file was as it came, which sets the limit on what it may unpack to. */
  public long packedSize() {
    return packedSize;
  }

  public byte[] bytes() {
    return held == null ? UserFiles.read(machine, path) : held;
  }

  /** The text, in the encoding that is named or else in the one that it shows. */
  public String text(@Nullable String encoding) {
    refuseDocument("text");
    byte[] bytes = bytes();
    try {
      return Decoding.text(bytes, encoding, shown);
    } catch (NookError notUnicode) {
      if (encoding != null || charset() == null) {
        throw notUnicode;
      }
      return Decoding.text(bytes, charset(), shown);
    }
  }

  /**
   * The encoding that a server stated, for text that turns out not to be Unicode. Servers state
   * their default for any file, so what the bytes show comes first.
   */
  public @Nullable String charset() {
    return charset == null || charset.toLowerCase(Locale.ROOT).startsWith("utf") ? null : charset;
  }

  /** Fails if this is an office document, and so not what is {@code wanted}. */
  public void refuseDocument(String wanted) {
    if (document) {
      throw NookError.value(shown + " is a workbook or another office document, not " + wanted)
          .hint("`readExcel(path)` reads a workbook.");
    }
  }

  @Override
  public void close() {
    for (Path file : temporary) {
      if (!file.toFile().delete()) {
        file.toFile().deleteOnExit();
      }
    }
  }
}
