package dev.saltation.caution;

import dev.saltation.method.Pollutant;
import dev.saltation.site.Source;
import dev.saltation.site.Station;
import java.text.MessageFormat;
import java.util.List;
import java.util.Locale;
import java.util.ResourceBundle;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Puts cautions into words.
 *
 * @param usesNames whether sources and stations go by their names, or by the ids that tables show
 */
public record CautionText(Locale language, boolean usesNames) {
  /** For the command line and the HTTP answers. */
  public static final CautionText PLAIN = new CautionText(Locale.ROOT, false);

  /** With no fallback, which would be the machine's own language. */
  private static final ResourceBundle.Control LOOKUP =
      ResourceBundle.Control.getNoFallbackControl(ResourceBundle.Control.FORMAT_PROPERTIES);

  private static final Pattern ISO_TIME =
      Pattern.compile("(\\d{4})-(\\d\\d)(?:-(\\d\\d)(?:T([\\d:.]+)[-+][\\d:]+)?)?");

  public List<String> of(List<Caution> cautions) {
    return cautions.stream().map(this::of).toList();
  }

  private String of(Caution caution) {
    String pattern =
        ResourceBundle.getBundle("caution.phrases", language, LOOKUP).getString(caution.key());
    return new MessageFormat(pattern, language)
        .format(caution.values().stream().map(this::shown).toArray());
  }

  private Object shown(Object value) {
    if (value instanceof Caution part) {
      return of(part);
    }
    if (value instanceof Source source) {
      return quoted(usesNames ? source.name() : source.id());
    }
    if (value instanceof Station station) {
      return quoted(usesNames ? station.name() : station.id());
    }
    if (value instanceof Pollutant pollutant) {
      String name = pollutant.symbol();
      return isSpanish(language)
          ? name.replace("PM", "MP").replace("TSP", "PTS").replace("VOC", "COV").replace('.', ',')
          : name;
    }
    if (value instanceof List<?> items) {
      return items.stream().map(item -> shown(item).toString()).collect(Collectors.joining(", "));
    }
    return value instanceof String text ? inStyleOf(language, text) : value;
  }

  /**
   * A month, a date or a time in ISO form, as the language writes it. Any other text stays as it
   * is.
   */
  public static String inStyleOf(Locale language, String text) {
    Matcher iso = ISO_TIME.matcher(text);
    if (!isSpanish(language) || !iso.matches()) {
      return text;
    }
    return (iso.group(3) == null ? "" : iso.group(3) + "-")
        + iso.group(2)
        + "-"
        + iso.group(1)
        + (iso.group(4) == null ? "" : " " + iso.group(4));
  }

  private String quoted(String name) {
    return isSpanish(language) ? "«" + name + "»" : "'" + name + "'";
  }

  private static boolean isSpanish(Locale language) {
    return language.getLanguage().equals("es");
  }
}
