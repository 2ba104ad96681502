package dev.saltation.placefile;

import dev.saltation.input.BadInputException;
import dev.saltation.input.Problem;
import dev.saltation.place.Crs;
import java.io.StringReader;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;

/** Reads the placemarks of a KML document. It follows no link, and expands no entity. */
final class Kml {
  private static final String NUMBER = "[-+]?(?:\\d++\\.?+\\d*+|\\.\\d++)(?:[eE][-+]?\\d++)?";

  /** The standard allows no space after a comma, but Google Earth does. */
  private static final Pattern TUPLE =
      Pattern.compile("\\s*+(%1$s) *+, *+(%1$s)(?: *+, *+%1$s)?(?:\\s++|$)".formatted(NUMBER));

  private static final int DEEPEST_NESTING = 100;
  private static final int LONGEST_QUOTE = 40;

  private final XMLStreamReader xml;
  private final String file;
  private final Deque<String> open = new ArrayDeque<>();
  private final List<Feature> features = new ArrayList<>();
  private @Nullable Feature feature;
  private String dataName = "";

  private Kml(XMLStreamReader xml, String file) {
    this.xml = xml;
    this.file = file;
  }

  static List<Feature> read(String text, String file) {
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    // Some exporters use prefixes that they never declare.
    factory.setProperty(XMLInputFactory.IS_NAMESPACE_AWARE, false);
    try {
      return new Kml(factory.createXMLStreamReader(new StringReader(text)), file).readAll();
    } catch (XMLStreamException e) {
      int line = e.getLocation() == null ? 0 : e.getLocation().getLineNumber();
      String cause = String.valueOf(e.getMessage()).replaceFirst("(?s).*Message: ", "");
      throw new BadInputException(new Problem(file, line, "not valid KML: " + cause).toString(), e);
    }
  }

  private List<Feature> readAll() throws XMLStreamException {
    while (xml.hasNext()) {
      int event = xml.next();
      if (event == XMLStreamConstants.START_ELEMENT) {
        start(xml.getLocalName().substring(xml.getLocalName().indexOf(':') + 1));
      } else if (event == XMLStreamConstants.END_ELEMENT && open.pop().equals("Placemark")) {
        feature = null;
      }
    }
    return features;
  }

  private void start(String element) throws XMLStreamException {
    if (open.size() == DEEPEST_NESTING) {
      throw fault("nested more than " + DEEPEST_NESTING + " levels deep");
    }
    if (element.equals("Placemark")) {
      feature = new Feature();
      features.add(feature);
    } else if (element.equals("Data")) {
      dataName = nameAttribute();
    }
    if (feature == null || !readsText(element, feature)) {
      open.push(element);
    }
  }

  /** Reads the element to its end, if it is one whose text matters. */
  private boolean readsText(String element, Feature into) throws XMLStreamException {
    switch (open.peek() + "/" + element) {
      case "Placemark/name" -> into.properties.put("name", xml.getElementText());
      case "Data/value" -> into.properties.putIfAbsent(dataName, xml.getElementText());
      case "SchemaData/SimpleData" ->
          into.properties.putIfAbsent(nameAttribute(), xml.getElementText());
      case "Point/coordinates" -> into.points.addAll(coordinates());
      case "LineString/coordinates" -> into.lines.add(coordinates());
      case "LinearRing/coordinates" -> {
        into.holes += open.contains("innerBoundaryIs") ? 1 : 0;
        into.rings.add(coordinates());
      }
      default -> {
        return false;
      }
    }
    return true;
  }

  private List<Crs.Coordinates> coordinates() throws XMLStreamException {
    String text = xml.getElementText().strip();
    List<Crs.Coordinates> pairs = new ArrayList<>();
    Matcher tuple = TUPLE.matcher(text);
    for (int at = 0; at < text.length(); at = tuple.end()) {
      if (!tuple.region(at, text.length()).lookingAt()) {
        throw fault(
            "'%s' is no longitude,latitude"
                .formatted(
                    text.substring(at, Math.min(text.length(), at + LONGEST_QUOTE))
                        .split("\\s", 2)[0]));
      }
      pairs.add(
          new Crs.Coordinates(
              Double.parseDouble(tuple.group(1)), Double.parseDouble(tuple.group(2))));
    }
    return pairs;
  }

  private String nameAttribute() {
    return String.valueOf(xml.getAttributeValue(null, "name"));
  }

  private BadInputException fault(String cause) {
    return new BadInputException(
        new Problem(file, xml.getLocation().getLineNumber(), cause).toString());
  }
}
