package nook.library.display;

import java.io.StringReader;
import javax.xml.stream.Location;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import nook.runtime.error.NookError;

/** Readies a user's SVG for an {@code img}, which shows a broken icon for the least fault. */
public final class SvgText {
  private static final String HINT =
      "Write it as `<svg width=\"100\" height=\"100\">…</svg>`, close every tag, and write `&` as"
          + " `&amp;`.";

  private SvgText() {}

  /** The text with the name spaces that HTML lets one leave out, or an error if it is not SVG. */
  public static String checked(String text) {
    int first = text.indexOf('<');
    int start = text.indexOf("<svg");
    if (start < 0) {
      throw NookError.value("this text has no `<svg>` tag").hint(HINT);
    }
    // A byte-order mark or a blank line before an XML declaration is a fault.
    String before = text.substring(0, first).replace(String.valueOf((char) 0xfeff), "");
    String tag = text.substring(start, Math.max(start, text.indexOf('>', start)));
    String missing =
        (tag.contains("xmlns=") ? "" : " xmlns=\"http://www.w3.org/2000/svg\"")
            + (text.contains("xlink:") && !text.contains("xmlns:xlink")
                ? " xmlns:xlink=\"http://www.w3.org/1999/xlink\""
                : "");
    int name = start + "<svg".length();
    boolean prefixed = text.startsWith(":", name);
    String whole = text.substring(first, name) + (prefixed ? "" : missing) + text.substring(name);
    // Entities could not be checked without reading their definitions, which nothing here does.
    if (!text.contains("<!ENTITY")) {
      parse(before.strip() + whole, before.length() - before.replace("\n", "").length());
    }
    return whole;
  }

  private static void parse(String svg, int linesBefore) {
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    try {
      XMLStreamReader reader = factory.createXMLStreamReader(new StringReader(svg));
      while (reader.hasNext()) {
        reader.next();
      }
    } catch (XMLStreamException e) {
      Location place = e.getLocation();
      String message = String.valueOf(e.getMessage());
      String reason = message.substring(message.lastIndexOf('\n') + 1).replace("Message: ", "");
      String line = place == null ? "" : " at line " + (place.getLineNumber() + linesBefore);
      throw NookError.value("this SVG is not well formed" + line).hint(reason + " " + HINT);
    }
  }
}
