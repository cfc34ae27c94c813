package nook.library.excel;

import com.fasterxml.aalto.stax.InputFactoryImpl;
import java.io.InputStream;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import nook.runtime.Machine;
import nook.runtime.error.NookError;
import nook.runtime.text.Repr;
import org.codehaus.stax2.XMLInputFactory2;
import org.jspecify.annotations.Nullable;

/**
 * One XML file of a workbook, read from start to end. Names are taken without their namespaces,
 * which differ between the strict and the transitional standard.
 */
final class XmlPart {
  private final XMLStreamReader xml;
  private final String name;
  private final String shown;

  /** Whether the last step was to an element's start, and not its end. */
  private boolean atStart;

  XmlPart(InputStream in, String name, String shown) {
    this.name = name;
    this.shown = shown;
    XMLInputFactory factory = new InputFactoryImpl();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    // Parsed lazily, a fault in a text would come as an unchecked exception.
    factory.setProperty(XMLInputFactory2.P_LAZY_PARSING, false);
    try {
      xml = factory.createXMLStreamReader(in);
    } catch (XMLStreamException e) {
      throw notXml();
    }
  }

  /** Goes to the next start or end of an element, and gives its name; null at the file's end. */
  private @Nullable String step() {
    try {
      while (xml.hasNext()) {
        int event = xml.next();
        atStart = event == XMLStreamConstants.START_ELEMENT;
        if (atStart || event == XMLStreamConstants.END_ELEMENT) {
          return xml.getLocalName();
        }
      }
      return null;
    } catch (XMLStreamException e) {
      throw notXml();
    }
  }

  /** Goes to the next element that starts before one named {@code parent} ends; else gives null. */
  @Nullable String nextIn(String parent) {
    for (String element; (element = step()) != null; ) {
      if (atStart) {
        return element;
      } else if (element.equals(parent)) {
        break;
      }
    }
    return null;
  }

  /** Goes to the next element of a name, and tells whether there is one. */
  boolean find(String wanted) {
    for (String element; (element = step()) != null; ) {
      if (atStart && element.equals(wanted)) {
        return true;
      }
    }
    return false;
  }

  @Nullable String attribute(String attribute) {
    for (int i = xml.getAttributeCount() - 1; i >= 0; i--) {
      if (xml.getAttributeLocalName(i).equals(attribute)) {
        return xml.getAttributeValue(i);
      }
    }
    return null;
  }

  String required(String attribute) {
    String value = attribute(attribute);
    if (value == null) {
      throw damaged("lacks an attribute `" + attribute + "`");
    }
    return value;
  }

  /** A count or an index. */
  int natural(String text) {
    try {
      int number = Integer.parseInt(text.strip());
      if (number >= 0) {
        return number;
      }
      throw damaged("has a negative index");
    } catch (NumberFormatException e) {
      throw damaged("has " + Repr.brief(text) + " in the place of an index");
    }
  }

  /** The text of the element that has just started. */
  String text() {
    try {
      return xml.getElementText();
    } catch (XMLStreamException e) {
      throw notXml();
    }
  }

  /** The text of a string that has just started: its runs, less their guides to pronunciation. */
  String richText(String element) {
    StringBuilder text = new StringBuilder();
    for (String child; (child = nextIn(element)) != null; ) {
      if (child.equals("t")) {
        text.append(text());
      } else if (child.equals("rPh")) {
        while (nextIn("rPh") != null) {
          Machine.pollThread();
        }
      }
    }
    return CellText.unescape(text.toString());
  }

  private NookError notXml() {
    return damaged("is not well-formed XML");
  }

  NookError damaged(String predicate) {
    return ExcelFile.damaged(shown, "its part " + Repr.brief(name) + " " + predicate);
  }
}
