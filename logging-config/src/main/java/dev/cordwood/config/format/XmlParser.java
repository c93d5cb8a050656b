package dev.cordwood.config.format;

import dev.cordwood.config.internal.source.Limits;
import dev.cordwood.config.internal.source.Text;
import dev.cordwood.config.internal.source.XmlProlog;
import java.io.StringReader;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/**
 * Makes elements with the JDK's own StAX reader. That loads half as many classes as its SAX parser
 * does, and asking for it by name spares a search of the class path.
 */
final class XmlParser {
  private final ConfigInput input;
  private final XMLStreamReader reader;
  private final Limits limits = new Limits();

  private XmlParser(ConfigInput input, XMLStreamReader reader) {
    this.input = input;
    this.reader = reader;
  }

  static XmlElement parse(ConfigInput input) {
    XmlProlog prolog = new XmlProlog(decode(input));
    if (prolog.rootName() == null) {
      throw new RefusalException(input.line(prolog.rootLine()), "expected an XML element here");
    }
    String text = prolog.withoutProlog();
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    factory.setProperty(XMLInputFactory.IS_NAMESPACE_AWARE, false);
    try {
      XMLStreamReader reader = factory.createXMLStreamReader(new StringReader(text));
      reader.nextTag();
      XmlElement root = new XmlParser(input, reader).element(prolog.rootLine(), 0);
      while (reader.hasNext()) {
        reader.next(); // Anything but comments after the root is an error.
      }
      return root;
    } catch (XMLStreamException e) {
      int line = e.getLocation() == null ? 1 : Math.max(1, e.getLocation().getLineNumber());
      throw new RefusalException(input.line(line), explain(e, Text.line(text, line)));
    }
  }

  private static String decode(ConfigInput input) {
    String declared = new XmlProlog(input.text()).encoding();
    // The bytes show a Unicode encoding, and an editor that changes it leaves the declaration.
    if (declared == null || declared.regionMatches(true, 0, "UTF", 0, 3)) {
      return input.text();
    }
    try {
      return input.text(Charset.forName(declared));
    } catch (IllegalArgumentException e) {
      throw new RefusalException(
          input.line(1), "Java does not know the encoding '" + declared + "'");
    }
  }

  private XmlElement element(int lineInFile, int depth) throws XMLStreamException {
    int line = input.line(lineInFile);
    Limits.checkDepth(depth, line);
    limits.spend(1 + reader.getAttributeCount(), 0, line);
    String name = reader.getLocalName();
    Map<String, String> attributes = attributes(line);
    List<XmlElement> children = new ArrayList<>();
    StringBuilder text = new StringBuilder();
    while (true) {
      // The reader tells where an event ends, which is where the next one starts.
      int nextLine = reader.getLocation().getLineNumber();
      switch (reader.next()) {
        case XMLStreamConstants.START_ELEMENT -> children.add(element(nextLine, depth + 1));
        case XMLStreamConstants.CHARACTERS, XMLStreamConstants.CDATA ->
            text.append(reader.getText());
        case XMLStreamConstants.END_ELEMENT -> {
          String trimmed = text.toString().trim();
          Limits.checkText(trimmed.length(), line);
          return new XmlElement(
              name.substring(name.indexOf(':') + 1), line, attributes, trimmed, children);
        }
        default -> {}
      }
    }
  }

  private Map<String, String> attributes(int line) {
    Map<String, String> attributes = new LinkedHashMap<>();
    for (int i = 0; i < reader.getAttributeCount(); i++) {
      String prefix = reader.getAttributePrefix(i);
      String name = reader.getAttributeLocalName(i);
      if ((prefix == null || prefix.isEmpty()) && !name.equals("xmlns") && !name.contains(":")) {
        Limits.checkText(reader.getAttributeValue(i).length(), line);
        attributes.put(name, reader.getAttributeValue(i));
      }
    }
    return attributes;
  }

  /** The reader's own message would quote what follows an ampersand, which may be a password. */
  private static String explain(XMLStreamException e, String line) {
    if (Pattern.compile("&(?!(amp|lt|gt|quot|apos|#\\w{1,9});)").matcher(line).find()) {
      return "an & starts an entity, and no entity is resolved; write &amp; for the character,"
          + " or a variable for a shared value";
    }
    String message = String.valueOf(e.getMessage());
    String marker = "Message: ";
    int start = message.indexOf(marker);
    return "the XML is malformed: " + message.substring(start < 0 ? 0 : start + marker.length());
  }
}
