package dev.saltation.stationfile;

import static java.util.Objects.requireNonNullElse;

import dev.saltation.site.FileSettings;
import dev.saltation.site.FileSettings.DateOrder;
import dev.saltation.site.Site;
import dev.saltation.site.Station;
import dev.saltation.stationfile.layout.ColumnChoices;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What is known of a file from outside it.
 *
 * @param site null where the file is only inspected
 * @param station the station that the user named for the file, if any
 * @param given the options that the user gave
 * @param nowMs readings stamped over an hour after this are refused
 * @param intervalS the interval of rows that state none; null takes it from the step between rows
 */
public record FileContext(
    @Nullable Site site,
    @Nullable String station,
    FileSettings given,
    long nowMs,
    @Nullable Integer intervalS) {
  /** As the station, it takes only the rows that name none of the site's. */
  public static final String ANY_STATION = "all stations";

  public FileContext(
      @Nullable Site site, @Nullable String station, FileSettings given, long nowMs) {
    this(site, station, given, nowMs, null);
  }

  ZoneId zone() {
    return site == null ? ZoneOffset.UTC : site.zone();
  }

  /** The station of rows that name none. */
  Optional<String> defaultStation() {
    if (site == null) {
      return Optional.of(requireNonNullElse(station, "(unnamed)"));
    }
    if (station != null) {
      return Optional.of(Spelling.among(site.stations().keySet(), station));
    }
    return site.stations().size() == 1 ? Optional.of(site.stations().firstKey()) : Optional.empty();
  }

  /** What the station's {@code file} block says. */
  FileSettings blockOf(String stationId) {
    Station defined = site == null ? null : site.stations().get(stationId);
    return defined == null ? FileSettings.NONE : defined.file();
  }

  ColumnChoices columnChoices() {
    return new ColumnChoices(given.columns(), blocks().map(FileSettings::columns).toList());
  }

  @Nullable DateOrder dates() {
    if (given.dates() != null) {
      return given.dates();
    }
    List<DateOrder> stated =
        blocks().flatMap(block -> Stream.ofNullable(block.dates())).distinct().toList();
    return stated.size() == 1 ? stated.get(0) : null;
  }

  /** The blocks of the stations that the file may be from. */
  private Stream<FileSettings> blocks() {
    return defaultStation()
        .map(id -> Stream.of(blockOf(id)))
        .orElseGet(
            () ->
                site == null
                    ? Stream.empty()
                    : site.stations().values().stream().map(Station::file));
  }
}
