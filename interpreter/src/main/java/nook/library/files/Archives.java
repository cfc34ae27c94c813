package nook.library.files;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import nook.runtime.collection.NookList;
import nook.runtime.error.NookError;
import nook.runtime.text.Repr;

/** The gzip and zip formats. A file is known to be one by its first bytes, not by its name. */
public final class Archives {
  static final int BUFFER = 1 << 16;
  private static final int LONGEST_LIST = 200;

  private Archives() {}

  static boolean isGzip(byte[] start) {
    return start.length > 1 && start[0] == 0x1f && start[1] == (byte) 0x8b;
  }

  /** Whether bytes start with a zip's first entry, or with the end of one that has none. */
  static boolean isZip(byte[] start) {
    return start.length > 3
        && start[0] == 'P'
        && start[1] == 'K'
        && ((start[2] == 3 && start[3] == 4) || (start[2] == 5 && start[3] == 6));
  }

  /** What gzip bytes hold. Any others are given back as they are. */
  public static byte[] gunzip(byte[] bytes, String shown) {
    if (!isGzip(bytes)) {
      return bytes;
    }
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(bytes), BUFFER)) {
      new UnpackedStream(in, bytes.length, shown).transferTo(out);
    } catch (IOException e) {
      throw damaged(shown);
    }
    return out.toByteArray();
  }

  /** Opens a zip archive. A name that is not marked as UTF-8 may be in any code page. */
  public static ZipFile openZip(Path path, String shown) {
    try {
      return new ZipFile(path.toFile(), StandardCharsets.ISO_8859_1);
    } catch (IOException | IllegalArgumentException e) {
      throw damaged(shown);
    }
  }

  /** Whether an archive is a document of Microsoft Office or OpenDocument. */
  static boolean isDocument(ZipFile zip) {
    return zip.getEntry("[Content_Types].xml") != null
        || (zip.getEntry("mimetype") != null && zip.getEntry("content.xml") != null);
  }

  /** An archive's one file, passing over folders and what macOS adds. */
  static ZipEntry onlyFile(ZipFile zip, String shown) {
    List<ZipEntry> files = new ArrayList<>();
    NookList names = new NookList();
    for (ZipEntry entry : Collections.list(zip.entries())) {
      String name = "/" + entry.getName();
      if (!entry.isDirectory() && !name.startsWith("/__MACOSX/") && !name.endsWith("/.DS_Store")) {
        files.add(entry);
        names.add(entry.getName());
      }
    }
    if (files.size() != 1) {
      String held =
          files.isEmpty()
              ? "no file"
              : Repr.count(files.size(), "file") + ": " + Repr.brief(names, LONGEST_LIST);
      throw NookError.value(shown + " is a zip archive that holds " + held)
          .hint("Only an archive of one file can be read as it is. Unpack it, and name the file.");
    }
    return files.get(0);
  }

  static NookError damaged(String shown) {
    return NookError.value(shown + " is an archive that is damaged, cut short or encrypted")
        .hint("Download or copy it again. If it has a password, unpack it first.");
  }

  /** A file's name in lower case, less the ending that says how it is packed. */
  public static String plainName(String name) {
    String lower = name.toLowerCase(Locale.ROOT);
    boolean packed = lower.endsWith(".gz") || lower.endsWith(".zip");
    return packed ? lower.substring(0, lower.lastIndexOf('.')) : lower;
  }

  /** A stream that packs what is written to it, if a file's name says so. */
  static OutputStream packing(OutputStream out, String name) throws IOException {
    String lower = name.toLowerCase(Locale.ROOT);
    if (lower.endsWith(".zip")) {
      ZipOutputStream zip = new ZipOutputStream(out);
      zip.putNextEntry(new ZipEntry(name.substring(0, name.lastIndexOf('.'))));
      return zip;
    }
    return lower.endsWith(".gz") ? new GZIPOutputStream(out, BUFFER) : out;
  }
}
