package dev.saltation.stationfile.layout;

import static dev.saltation.site.FileSettings.WindUnit.KNOTS;
import static dev.saltation.site.FileSettings.WindUnit.METRES_PER_SECOND;
import static dev.saltation.site.FileSettings.WindUnit.MILES_PER_HOUR;
import static dev.saltation.stationfile.layout.Format.Trait.AIRPORT_REPORTS;
import static dev.saltation.stationfile.layout.Format.Trait.CLOSED;
import static dev.saltation.stationfile.layout.Format.Trait.LABELLED_NAMES;
import static dev.saltation.stationfile.layout.Format.Trait.NO_MARKERS;
import static dev.saltation.stationfile.layout.Format.Trait.RAIN_AMOUNTS;
import static dev.saltation.stationfile.layout.Format.Trait.SPLIT_OVER_FILES;
import static dev.saltation.stationfile.layout.Format.Trait.STACKED_NAMES;
import static dev.saltation.stationfile.layout.Format.Trait.STANDARD_TIME;
import static dev.saltation.stationfile.layout.Format.Trait.TYPED;
import static dev.saltation.stationfile.layout.Format.Trait.UNNAMED_VARIABLE;

import dev.saltation.site.FileSettings.RainUnit;
import dev.saltation.site.FileSettings.Role;
import dev.saltation.site.FileSettings.WindUnit;
import dev.saltation.stationfile.cell.FieldOrder;
import dev.saltation.stationfile.cell.Words;
import dev.saltation.stationfile.layout.Format.Trait;
import dev.saltation.stationfile.table.Row;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The formats that are recognised; the first to match is taken. A signature is looked for in a
 * file's fingerprint: the {@link Words#key} of each cell between bars, first of the title rows,
 * then after {@code @} of the header, and after {@code =} of the first row of data.
 */
final class Formats {
  static final Format PLAIN = new Format("plain", "plain readings", "").with(TYPED, NO_MARKERS);

  static final Format HEADERLESS = new Format("table", "table with no header", "");
  private static final Format TABLE = new Format("table", "table", "").with(TYPED);
  private static final int TITLE_ROWS = 12;
  private static final double MILLIMETRES_IN_A_METRE = 1000;

  private static final List<Format> ALL =
      List.of(
          // WindVector with three outputs gives speed, direction and sigma; with four they differ.
          new Format("toa5", "Campbell TOA5", "^\\|toa5\\|[^=]*wvc2\\|(?![^=]*wvc4\\|)")
              .code("\\w*wvc1", "speed wvt")
              .code("\\w*wvc2", "direction wvt")
              .code("\\w*wvc3", "sigma theta"),
          new Format("toa5", "Campbell TOA5", "^\\|toa5\\||@\\|timestamp\\|record\\|"),
          new Format(
                  "hobo",
                  "HOBO",
                  "plottitle|lgrsn|^\\|dataformat|@\\|(line)?\\|(date|time|fecha)\\w*gmt|@\\|line\\|date\\|")
              .with(LABELLED_NAMES),
          new Format("davis", "Davis WeatherLink", "@\\|date\\|time\\|[^=]*\\|speed\\|dir\\|")
              .with(STACKED_NAMES),
          new Format("davis", "Davis WeatherLink", "@[^=]*\\|(highwindspeed|hispeed\\|)"),
          new Format("ndbc", "NOAA NDBC", "@\\|(yy|yyyy)\\|mm\\|dd\\|hh\\|[^=]*\\b(wspd|spd)\\|")
              .with(CLOSED)
              .onUtc()
              .units(METRES_PER_SECOND, RainUnit.MM)
              .code("yy|yyyy", "year")
              .code("mm", "month")
              .code("dd", "day")
              .code("hh", "hour")
              .code("mm|mn", "minute")
              .code("wspd|spd", "speed")
              .code("gst|gsp", "gust")
              .code("wdir|wd|dir", "direction")
              .marker(99, Role.MEAN, Role.GUST),
          lcd("NOAA LCD, metric", "(\\|monthlyaveragewindspeed\\||=\\|[a-z]{3}\\w{8}\\|)")
              .units(METRES_PER_SECOND, RainUnit.MM),
          lcd("NOAA LCD, US units", "(\\|awnd\\||=\\|(\\w\\d{10}|wban\\d+)\\|)")
              .units(MILES_PER_HOUR, RainUnit.IN),
          lcd("NOAA LCD", ""),
          new Format(
                  "iem",
                  "IEM ASOS",
                  "@(?=[^=]*\\|valid(utc)?\\|)[^=]*\\|(sknt|sped|drct|p01i|p01m|gustmph)\\|")
              .with(CLOSED, AIRPORT_REPORTS)
              .onUtc()
              .code("sknt", "speed knots")
              .code("sped", "speed mph")
              .code("gust|gustsknt", "gust knots")
              .code("gustmph", "gust mph")
              .code("drct", "direction")
              .code("p01i", Vocabulary.HOURLY_RAIN + " inches")
              .code("p01m", Vocabulary.HOURLY_RAIN + " mm"),
          new Format(
                  "inmet",
                  "INMET",
                  "@[^=]*\\|(ventorajadamaxima|ventovelocidade|rajvento|precipitacaototal(horario|diario))")
              .with(RAIN_AMOUNTS)
              .onUtc()
              .dated(FieldOrder.DMY)
              .units(METRES_PER_SECOND, RainUnit.MM),
          new Format("agromet", "Agromet (INIA)", "agrometeorologia|@\\|tiempoutc\\d\\|")
              .with(RAIN_AMOUNTS)
              .dated(FieldOrder.DMY),
          new Format("sinca", "SINCA", "@\\|fechayymmdd\\|horahhmm\\|(\\||=|registros)")
              .with(UNNAMED_VARIABLE, SPLIT_OVER_FILES, STANDARD_TIME)
              .units(METRES_PER_SECOND, RainUnit.MM),
          new Format(
                  "dmc",
                  "DMC (Chile)",
                  "@(?=[^=]*\\|codigonacional\\|)[^=]*\\|(instante|momento)\\w*\\|")
              .onUtc()
              .dated(FieldOrder.DMY)
              .units(KNOTS, RainUnit.MM)
              .code("ff10minutos", "speed 10 min")
              .code("ff02minutos", "speed 2 min")
              .code("ff(valor)?", "speed")
              .code("ffinst", "speed")
              .code("ff10minutosmax", "gust 10 min")
              .code("ff02minutosmax", "gust 2 min")
              .code("ff01minutosmax", "gust 1 min")
              .code("dd10minutos", "direction 10 min")
              .code("dd02minutos", "direction 2 min")
              .code("dd(valor)?", "direction")
              .code("ddinst", "direction")
              .code("rr(r\\d*)?(valor)?", "rain")
              .code("rrinst(valor)?", "rain 1 min"),
          // Only the products finer than an hour have minutes in their stamps.
          dwd("[^=]*=\\|\\d+\\|\\d{12}\\|").with(Trait.MEZ_BEFORE_2000),
          dwd(""),
          new Format("isd", "NOAA ISD", "@[^=]*\\|wnd\\|[^=]*=.*\\|\\d{3}\\w[a-z9]\\d{4}\\w\\|")
              .with(Trait.PACKED_FIELDS, CLOSED, AIRPORT_REPORTS)
              .onUtc()
              .marks(Quality.GOOD, "01459ACIMPRU")
              .marks(Quality.SUSPECT, "26")
              .marks(Quality.BAD, "37"),
          new Format("ghcnh", "NOAA GHCNh", "@[^=]*\\|windspeedmeasurementcode\\|")
              .with(CLOSED, AIRPORT_REPORTS)
              .onUtc()
              .units(METRES_PER_SECOND, RainUnit.MM)
              .code("windspeed", "speed")
              .code("windgust", "gust")
              .code("winddirection", "direction")
              .code("precipitation", Vocabulary.HOURLY_RAIN)
              .marks(Quality.GOOD, "1"),
          new Format("meteostat", "Meteostat", "@(?=[^=]*\\|wspd\\|)[^=]*\\|wpgt\\|")
              .with(RAIN_AMOUNTS, Trait.CLOCK_VARIES)
              .onUtc()
              .units(WindUnit.KILOMETRES_PER_HOUR, RainUnit.MM),
          new Format(
                  "era5",
                  "ERA5",
                  "@(?=[^=]*\\|u10\\|)(?=[^=]*\\|v10\\|)[^=]*\\|(validtime|t2m|tp|i10fg|fg10)\\|")
              .onUtc()
              .units(METRES_PER_SECOND, RainUnit.MM)
              .code("fg10|10fg", "gust")
              .code("i10fg", "gust")
              .code("tp", "rain", MILLIMETRES_IN_A_METRE),
          new Format(
                  "nrg",
                  "NRG SymphoniePRO",
                  "^\\|exportparameters\\||@\\|timestamp\\|[^=]*\\bch\\d+anem")
              .with(TYPED)
              .stampedAtStart(),
          new Format("bom", "Bureau of Meteorology", "@\\|(h[cdm]|dc)\\|stationnumber\\|")
              .marks(Quality.GOOD, "YNX")
              .marks(Quality.SUSPECT, "SI")
              .marks(Quality.BAD, "W"),
          new Format(
                  "aemet",
                  "AEMET, daily",
                  "@(?=[^=]*\\|indicativo\\|)(?=[^=]*\\|racha\\|)[^=]*\\|dir\\|")
              .with(TYPED)
              .code("dir", "direction tens of degrees"));

  private Formats() {}

  static Format recognise(List<Row> titles, Row header, List<Row> data) {
    String fingerprint =
        keys(titles.subList(0, Math.min(TITLE_ROWS, titles.size())))
            + "@"
            + keys(List.of(header))
            + "="
            + keys(data.subList(0, Math.min(1, data.size())));
    return ALL.stream()
        .filter(format -> format.matches(fingerprint))
        .findFirst()
        .orElse(isPlain(header) ? PLAIN : TABLE);
  }

  private static boolean isPlain(Row header) {
    List<String> names =
        header.cells().stream().map(name -> name.toLowerCase(Locale.ROOT)).toList();
    return names.contains("time")
        && Stream.of(
                "mean_m_s", "gust_m_s", "rain_mm", "rain_counter_mm", "pm10_ug_m3", "pm25_ug_m3")
            .anyMatch(names::contains);
  }

  private static Format dwd(String product) {
    return new Format("dwd", "DWD", "@\\|stationsid\\|messdatum" + product)
        .with(CLOSED, SPLIT_OVER_FILES)
        .onUtc()
        .units(METRES_PER_SECOND, RainUnit.MM)
        .code("messdatum(ende)?", "time")
        .code("ff10|ff|f|fm", "speed")
        .code("fx10|fx911|fx", "gust")
        .code("dd10|dd|d|dx10", "direction")
        .code("rws10|r1|rsk|rs|rs01|rs05", "rain")
        .marker(990, Role.DIRECTION);
  }

  private static Format lcd(String title, String version) {
    return new Format(
            "lcd",
            title,
            "@(?=[^=]*\\|hourly(windspeed|precipitation)\\|)(?=[^=]*\\|reportt(ype|pye)\\|).*"
                + version)
        .with(CLOSED, AIRPORT_REPORTS, STANDARD_TIME)
        .dated(FieldOrder.MDY)
        .code("reportt(ype|pye)", Layout.REPORT_TYPE)
        .code("hourlywindspeed", "speed")
        .code("hourlywindgustspeed", "gust")
        .code("hourlywinddirection", "direction")
        .code("hourlyprecip(itation)?", Vocabulary.HOURLY_RAIN);
  }

  private static String keys(List<Row> rows) {
    return rows.stream()
        .flatMap(row -> row.cells().stream().limit(Header.MOST_COLUMNS))
        .map(cell -> Words.key(cell) + "|")
        .collect(Collectors.joining("", "|", ""));
  }
}
