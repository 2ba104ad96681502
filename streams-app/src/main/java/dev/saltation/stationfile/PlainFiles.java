package dev.saltation.stationfile;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import dev.saltation.fact.Event;
import dev.saltation.fact.EventType;
import dev.saltation.fact.Fact;
import dev.saltation.fact.RainReading;
import dev.saltation.fact.WindReading;
import dev.saltation.input.BadInputException;
import dev.saltation.input.Choices;
import dev.saltation.input.Problem;
import dev.saltation.site.Site;
import dev.saltation.time.Millis;
import dev.saltation.time.Moment;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Reads the plain forms, where each reading states its interval or is a whole day. */
public final class PlainFiles {
  private PlainFiles() {}

  public static List<Event> events(Path file, Site site, PrintWriter err) {
    List<Event> events = new ArrayList<>();
    eachRow(
        file,
        err,
        row ->
            events.add(
                new Event(
                    text(row, "id"),
                    Choices.parse(EventType.class, required(row, "type")),
                    Moment.parse(required(row, "time"), site.zone()).epochMs(),
                    text(row, "source"),
                    text(row, "station"),
                    text(row, "name"),
                    cell(row, "fraction").map(Double::valueOf).orElse(null),
                    cell(row, "quantity").map(Double::valueOf).orElse(null),
                    cell(row, "until")
                        .map(until -> Moment.parse(until, site.zone()).epochMs())
                        .orElse(null),
                    cell(row, "cancelled")
                        .map(word -> Choices.parse(List.of(true, false), String::valueOf, word))
                        .orElse(null),
                    text(row, "by"),
                    text(row, "note"))));
    return events;
  }

  public static void readings(
      Path file, String station, ZoneId zone, Consumer<Fact> facts, PrintWriter err) {
    eachRow(
        file,
        err,
        row -> {
          String time = required(row, "time");
          Moment moment = Moment.parse(time, zone);
          boolean isDay = !time.contains(":");
          long stampMs =
              isDay ? Moment.of(moment.local().plusDays(1), zone).epochMs() : moment.epochMs();
          int intervalS =
              isDay
                  ? (int) ((stampMs - moment.epochMs()) / Millis.SECOND)
                  : Integer.parseInt(required(row, "interval_s"));
          String id = cell(row, "station").orElse(station);
          if (text(row, "mean_m_s") != null || text(row, "gust_m_s") != null) {
            facts.accept(
                new WindReading(
                    id,
                    stampMs,
                    intervalS,
                    number(row, "mean_m_s"),
                    number(row, "gust_m_s"),
                    number(row, "direction_deg")));
          }
          if (!Double.isNaN(number(row, "rain_mm"))) {
            facts.accept(new RainReading(id, stampMs, intervalS, number(row, "rain_mm"), false));
          }
        });
  }

  private static void eachRow(Path file, PrintWriter err, Consumer<NamedCsvRecord> use) {
    try (CsvReader<NamedCsvRecord> rows = CsvReader.builder().ofNamedCsvRecord(file)) {
      for (NamedCsvRecord row : rows) {
        try {
          use.accept(row);
        } catch (IllegalArgumentException e) {
          err.println(
              new Problem(
                  file.toString(), row.getStartingLineNumber(), String.valueOf(e.getMessage())));
        }
      }
    } catch (IOException e) {
      throw BadInputException.unreadable(file, e);
    }
  }

  private static Optional<String> cell(NamedCsvRecord row, String name) {
    return row.findField(name).map(String::strip).filter(text -> !text.isEmpty());
  }

  private static @Nullable String text(NamedCsvRecord row, String name) {
    return cell(row, name).orElse(null);
  }

  private static String required(NamedCsvRecord row, String name) {
    return cell(row, name).orElseThrow(() -> new IllegalArgumentException(name + " is missing"));
  }

  private static double number(NamedCsvRecord row, String name) {
    return cell(row, name).map(Double::valueOf).orElse(Double.NaN);
  }
}
