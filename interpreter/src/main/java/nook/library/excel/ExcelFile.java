package nook.library.excel;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import nook.library.files.Archives;
import nook.library.files.DataFile;
import nook.library.files.UnpackedStream;
import nook.library.files.UserFiles;
import nook.runtime.Machine;
import nook.runtime.error.NookError;
import nook.runtime.text.Repr;
import org.jspecify.annotations.Nullable;

/** An open workbook: its sheets, and the strings and formats that their cells refer to. */
final class ExcelFile implements AutoCloseable {
  private static final String OLD_SIGNATURE = "\320\317\021\340";

  /** A link from one part to another. Its type is the last word of an address. */
  private record Relation(String type, String part) {}

  private final DataFile file;
  private final ZipFile zip;

  /** By name in lower case, since the standard tells no cases apart. */
  private final Map<String, ZipEntry> parts = new HashMap<>();

  /** The part of each sheet of cells, by its name. */
  private final Map<String, String> sheets = new LinkedHashMap<>();

  private Map<String, Relation> relations = Map.of();
  private boolean from1904;

  private ExcelFile(DataFile file) {
    this.file = file;
    zip = Archives.openZip(file.path(), file.shown());
  }

  static ExcelFile open(Machine machine, DataFile file) {
    if (!file.isDocument()) {
      throw noWorkbook(machine, file);
    }
    ExcelFile book = new ExcelFile(file);
    try {
      book.readContents();
      return book;
    } catch (RuntimeException | Error e) {
      book.close();
      throw e;
    }
  }

  private static NookError noWorkbook(Machine machine, DataFile file) {
    byte[] start = {};
    if (file.isOnDisk()) {
      try (InputStream in = Files.newInputStream(file.path())) {
        start = in.readNBytes(OLD_SIGNATURE.length());
      } catch (IOException e) {
        throw UserFiles.failure(machine, "read", file.path(), e);
      }
    }
    if (new String(start, ISO_8859_1).equals(OLD_SIGNATURE)) {
      return otherFormat(file, "an old `.xls` workbook, or one with a password");
    }
    return NookError.value(file.shown() + " is not an Excel workbook (`.xlsx`)")
        .hint("Some programs give that name to text or to a web page. `readCsv(path)` reads text.");
  }

  private static NookError otherFormat(DataFile file, String what) {
    return NookError.value(file.shown() + " is " + what + ", which Nook cannot read")
        .hint("Open it in Excel or LibreOffice, and save it as `.xlsx` or CSV.");
  }

  static NookError damaged(String shown, String reason) {
    return NookError.value(shown + " is a damaged workbook: " + reason)
        .hint("Download or copy it again, or let Excel or LibreOffice repair it.");
  }

  private void readContents() {
    for (ZipEntry entry : Collections.list(zip.entries())) {
      parts.put(entry.getName().replace('\\', '/').toLowerCase(Locale.ROOT), entry);
    }
    if (parts.containsKey("mimetype")) {
      throw otherFormat(file, "an OpenDocument file (`.ods`)");
    }
    String main = partOfType(relationsOf(""), "officeDocument");
    if (main != null && main.endsWith(".bin")) {
      throw otherFormat(file, "a binary `.xlsb` workbook");
    }
    main = main == null ? "xl/workbook.xml" : main;
    XmlPart xml = part(main);
    if (!xml.find("workbook")) {
      throw NookError.value(file.shown() + " is an office document, but not a workbook");
    }
    relations = relationsOf(main);
    for (String element; (element = xml.nextIn("")) != null; ) {
      if (element.equals("workbookPr")) {
        String flag = xml.attribute("date1904");
        from1904 |= "1".equals(flag) || "true".equals(flag);
      } else if (element.equals("sheet")) {
        Relation sheet = relations.get(xml.attribute("id"));
        if (sheet != null && sheet.type.equals("worksheet")) {
          sheets.put(CellText.unescape(xml.required("name")), sheet.part);
        }
      }
    }
    if (sheets.isEmpty()) {
      throw damaged(file.shown(), "it has no sheet of cells");
    }
  }

  /** The links from a part, or with "" from the workbook as a whole, by their ids. */
  private Map<String, Relation> relationsOf(String part) {
    int slash = part.lastIndexOf('/') + 1;
    String folder = part.substring(0, slash);
    XmlPart xml = part(folder + "_rels/" + part.substring(slash) + ".rels");
    Map<String, Relation> found = new HashMap<>();
    while (xml.find("Relationship")) {
      String type = xml.required("Type");
      String target = xml.required("Target");
      try {
        String path = target.startsWith("/") ? target : "/" + folder + target;
        String name = new URI(null, null, path, null).normalize().getPath();
        found.put(
            xml.required("Id"),
            new Relation(type.substring(type.lastIndexOf('/') + 1), name.replaceFirst("^/", "")));
      } catch (URISyntaxException e) {
        throw xml.damaged("links to " + Repr.brief(target));
      }
    }
    return found;
  }

  private static @Nullable String partOfType(Map<String, Relation> links, String type) {
    for (Relation link : links.values()) {
      if (link.type.equals(type)) {
        return link.part;
      }
    }
    return null;
  }

  /** Starts to read a part. Closing the workbook ends that. */
  private XmlPart part(String name) {
    ZipEntry entry = parts.get(name.toLowerCase(Locale.ROOT));
    if (entry == null) {
      throw damaged(file.shown(), "its part " + Repr.brief(name) + " is missing");
    }
    return new XmlPart(
        UnpackedStream.of(zip, entry, file.packedSize(), file.shown()), name, file.shown());
  }

  String shown() {
    return file.shown();
  }

  List<String> sheetNames() {
    return List.copyOf(sheets.keySet());
  }

  XmlPart sheet(String name) {
    return part(Objects.requireNonNull(sheets.get(name)));
  }

  /** Whether days are counted from 1904, as Excel for the Mac once did, and not from 1900. */
  boolean countsFrom1904() {
    return from1904;
  }

  /** The texts that cells refer to by number. */
  List<String> readStrings() {
    List<String> strings = new ArrayList<>();
    String name = partOfType(relations, "sharedStrings");
    // Some writers link to the part even if they have no need of it.
    if (name != null && parts.containsKey(name.toLowerCase(Locale.ROOT))) {
      for (XmlPart xml = part(name); xml.find("si"); ) {
        strings.add(xml.richText("si"));
      }
    }
    return strings;
  }

  /** The format of each style that cells refer to by number. */
  List<NumberFormat> readFormats() {
    List<NumberFormat> formats = new ArrayList<>();
    String name = partOfType(relations, "styles");
    if (name == null) {
      return formats;
    }
    Map<Integer, NumberFormat> custom = new HashMap<>();
    XmlPart xml = part(name);
    for (String element; (element = xml.nextIn("")) != null; ) {
      while (element.equals("numFmts") && xml.nextIn(element) != null) {
        custom.put(
            xml.natural(xml.required("numFmtId")), NumberFormat.of(xml.required("formatCode")));
      }
      for (String child; element.equals("cellXfs") && (child = xml.nextIn(element)) != null; ) {
        if (child.equals("xf")) {
          int id = xml.natural(Objects.requireNonNullElse(xml.attribute("numFmtId"), "0"));
          formats.add(custom.getOrDefault(id, NumberFormat.builtIn(id)));
        }
      }
    }
    return formats;
  }

  @Override
  public void close() {
    try {
      zip.close();
    } catch (IOException e) {
      throw damaged(file.shown(), "it cannot be closed");
    }
  }
}
