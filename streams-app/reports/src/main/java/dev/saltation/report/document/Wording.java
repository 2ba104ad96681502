package dev.saltation.report.document;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.saltation.input.Choices;
import dev.saltation.time.Moment;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.text.MessageFormat;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.Properties;
import java.util.stream.Stream;

/** The phrases of one language, and the clock of one site. */
public final class Wording {
  private final Properties phrases = new Properties();
  private final Language language;
  private final ZoneId zone;
  private boolean marksThousands;

  /** The phrases of reports. */
  public Wording(Language language, ZoneId zone) {
    this("report", language, zone);
  }

  /** The phrases in another folder of the resources. */
  public Wording(String folder, Language language, ZoneId zone) {
    this.language = language;
    this.zone = zone;
    // Not a ResourceBundle, which would fall back on the machine's own language.
    try (InputStream in =
        requireNonNull(
            Wording.class.getResourceAsStream(
                "/" + folder + "/" + Choices.spelling(language) + ".properties"))) {
      phrases.load(new InputStreamReader(in, UTF_8));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** For the report that gets filed, all of whose numbers have their thousands marked. */
  public static Wording ofFiling(Language language, ZoneId zone) {
    Wording words = new Wording(language, zone);
    words.marksThousands = true;
    return words;
  }

  public String number(double value) {
    return marksThousands ? language.number(value) : language.digits(value);
  }

  public boolean has(String key) {
    return phrases.containsKey(key);
  }

  public Language language() {
    return language;
  }

  /** The phrase, with its {@code {0}} and so on filled in. */
  public String text(String key, Object... values) {
    return MessageFormat.format(
        requireNonNull(phrases.getProperty(key), key), Stream.of(values).map(this::show).toArray());
  }

  /** A formula of ours, with each {@code %s} filled in. */
  public String formula(String pattern, Object... values) {
    return language.localized(pattern).formatted(Stream.of(values).map(this::show).toArray());
  }

  /** The name of a constant, under the key {@code kind.its-spelling}. */
  public String name(String kind, Enum<?> constant) {
    return text(kind + "." + Choices.spelling(constant));
  }

  public String time(long epochMs) {
    return cell(epochMs).shown(language);
  }

  /** An instant, such as the start of a span. Midnight shows as the date that it starts. */
  public Cell cell(long epochMs) {
    LocalDateTime time = Moment.at(epochMs, zone).local();
    return new Cell.Time(time, startsADay(epochMs));
  }

  /** The end of a span. Midnight shows as the date that it ends, so a year ends on 31 December. */
  public Cell end(long epochMs) {
    LocalDate date = Moment.at(epochMs, zone).local().toLocalDate();
    return startsADay(epochMs) ? Cell.Time.of(date.minusDays(1)) : cell(epochMs);
  }

  /** One day a year starts at 01:00 in Chile. */
  private boolean startsADay(long epochMs) {
    return Moment.at(epochMs, zone)
            .local()
            .toLocalDate()
            .atStartOfDay(zone)
            .toInstant()
            .toEpochMilli()
        == epochMs;
  }

  /** A reading's stamp. It keeps its 00:00, since the reading belongs to the day before. */
  public Cell stamp(long epochMs) {
    return new Cell.Time(Moment.at(epochMs, zone).local(), false);
  }

  private String show(Object value) {
    return value instanceof Double number
        ? number(number)
        : value instanceof Integer count && marksThousands
            ? number(count)
            : value instanceof Cell cell ? language.printed(cell) : value.toString();
  }
}
