package distributary.input.excel;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.XMLConstants;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/**
 * One pass over a part of a workbook. Names are taken without their namespaces, which are all that
 * sets a Strict workbook's apart.
 */
final class XmlPart implements Closeable {
  private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");
  private static final String COMPATIBILITY =
      "http://schemas.openxmlformats.org/markup-compatibility/2006";
  private static final int LONGEST_TEXT = 1_000_000;

  private final String name;
  private final InputStream in;
  private final XMLStreamReader xml;

  XmlPart(String name, InputStream in) throws IOException {
    this.name = name;
    this.in = in;
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    factory.setProperty(XMLConstants.ACCESS_EXTERNAL_DTD, "");
    // No entity can be declared, so these would only limit how often a sheet may say &amp;.
    factory.setProperty("jdk.xml.totalEntitySizeLimit", "0");
    factory.setProperty("jdk.xml.maxGeneralEntitySizeLimit", "0");
    try {
      xml = factory.createXMLStreamReader(in);
    } catch (XMLStreamException e) {
      throw malformed(e);
    }
  }

  /** Moves to the next element, at any depth; false at the end of the part. */
  boolean next() throws IOException {
    return nextIn("");
  }

  /** Moves to the next element, at any depth; false at the end of the one that is named. */
  boolean nextIn(String parent) throws IOException {
    while (true) {
      int event = step();
      if (event == XMLStreamConstants.START_ELEMENT) return true;
      if (event == XMLStreamConstants.END_DOCUMENT
          || (event == XMLStreamConstants.END_ELEMENT && is(parent))) return false;
    }
  }

  boolean is(String element) {
    return xml.getLocalName().equals(element);
  }

  /** Empty if the element has none of that name. */
  String attribute(String attribute) {
    for (int at = 0; at < xml.getAttributeCount(); at++) {
      if (xml.getAttributeLocalName(at).equals(attribute)) return xml.getAttributeValue(at);
    }
    return "";
  }

  boolean flag(String attribute) {
    return attribute(attribute).matches("1|true");
  }

  /** The element's text, in which the standard spells a control character as in _x000D_. */
  String text() throws IOException {
    StringBuilder text = new StringBuilder();
    for (int event = step(); event != XMLStreamConstants.END_ELEMENT; event = step()) {
      if (event == XMLStreamConstants.START_ELEMENT) throw damaged("has markup inside a value");
      if (event == XMLStreamConstants.CHARACTERS || event == XMLStreamConstants.CDATA)
        text.append(xml.getTextCharacters(), xml.getTextStart(), xml.getTextLength());
      checkLength(text);
    }
    return unescape(text.toString());
  }

  /** The runs of a text in several fonts, without the guide to its pronunciation. */
  String richText() throws IOException {
    String parent = xml.getLocalName();
    StringBuilder text = new StringBuilder();
    while (nextIn(parent)) {
      if (is("t")) {
        checkLength(text.append(text()));
      } else if (is("rPh")) {
        while (nextIn("rPh")) {}
      }
    }
    return text.toString();
  }

  static String unescape(String text) {
    if (!text.contains("_x")) return text;
    return ESCAPE
        .matcher(text)
        .replaceAll(
            code ->
                Matcher.quoteReplacement(Character.toString(Integer.parseInt(code.group(1), 16))));
  }

  private void checkLength(StringBuilder text) throws IOException {
    if (text.length() > LONGEST_TEXT)
      throw damaged("has a cell of more than %s characters".formatted(LONGEST_TEXT));
  }

  /** Passes over each mc:Choice, which is for programs that know an extension, to its fallback. */
  private int step() throws IOException {
    try {
      int event = xml.next();
      while (event == XMLStreamConstants.START_ELEMENT
          && is("Choice")
          && COMPATIBILITY.equals(xml.getNamespaceURI())) {
        for (int depth = 1; depth > 0; ) {
          event = xml.next();
          if (event == XMLStreamConstants.START_ELEMENT) depth++;
          else if (event == XMLStreamConstants.END_ELEMENT) depth--;
        }
        event = xml.next();
      }
      return event;
    } catch (XMLStreamException e) {
      throw malformed(e);
    }
  }

  private IOException malformed(XMLStreamException cause) {
    return new IOException("its part %s is cut short or is no plain XML".formatted(name), cause);
  }

  IOException damaged(String how) {
    return new IOException("its part %s %s".formatted(name, how));
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
