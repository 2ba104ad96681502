package dev.saltation.site;

import dev.saltation.input.BadInputException;
import dev.saltation.input.Choices;
import dev.saltation.input.Names;
import dev.saltation.input.Numbers;
import dev.saltation.method.Material;
import dev.saltation.method.Pile;
import dev.saltation.method.Shape;
import dev.saltation.time.Step;
import java.math.BigDecimal;
import java.math.MathContext;
import java.text.Normalizer;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.snakeyaml.engine.v2.api.Dump;
import org.snakeyaml.engine.v2.api.DumpSettings;
import org.snakeyaml.engine.v2.common.ScalarStyle;

/**
 * A first site file, of one station and one pile. What the user has not said is assumed, and marked
 * so in a comment and in the {@code basis} that reports print.
 */
public final class SiteDraft {
  private static final double USUAL_ANEMOMETER_HEIGHT_M = 10;

  /** The lowest that the sieve test gives, so that a guess errs towards more dust. */
  private static final double CAUTIOUS_THRESHOLD_M_S = 0.43;

  private static final String DAILY = "1d";
  private static final String NAME_IN_FAULTS = "draft";
  private static final Pattern FAULT = Pattern.compile("(?m)^" + NAME_IN_FAULTS + ":(\\d+): ");
  private static final Dump QUOTED =
      new Dump(
          DumpSettings.builder()
              .setDefaultScalarStyle(ScalarStyle.DOUBLE_QUOTED)
              .setSplitLines(false)
              .build());

  /** What the user said. A null is assumed, or left to its default. */
  public record Answers(
      String name,
      @Nullable ZoneId zone,
      @Nullable Double anemometerHeightM,
      FileSettings file,
      double areaM2,
      @Nullable Double baseAreaM2,
      @Nullable Double pileHeightM,
      @Nullable Shape shape,
      @Nullable Double facingDeg,
      @Nullable Material material,
      @Nullable Double thresholdMS,
      @Nullable String disturbed) {}

  /**
   * A value that the user did not give.
   *
   * @param setting the key and its value, as the file has them
   * @param option the option that would have given it
   */
  public record Assumption(String setting, String why, String option) {}

  private final UnaryOperator<String> phrases;
  private final List<String> lines = new ArrayList<>();
  private final Map<Integer, String> optionsByLine = new HashMap<>();
  private final List<Assumption> assumptions = new ArrayList<>();
  private final List<String> keysWithoutBasis = new ArrayList<>();

  /** The phrases are those of the reader's language, by their keys. */
  public SiteDraft(Answers answers, String station, UnaryOperator<String> phrases) {
    this.phrases = phrases;
    comment("", "top");
    lines.add("site: " + quoted(idFrom(answers.name())));
    given("", "name", quoted(answers.name()), "--name");
    givenOrAssumed(
        "",
        "timezone",
        answers.zone() == null ? null : quoted(answers.zone().getId()),
        quoted(ZoneId.systemDefault().getId()),
        "--timezone");
    // The zone is no parameter, so it takes no basis.
    keysWithoutBasis.clear();
    writeStation(answers, station);
    writePile(answers);
  }

  public static double baseAreaM2(double diameterM) {
    return toSixDigits(Math.PI * diameterM * diameterM / 4);
  }

  /** Empty unless just one of an area and a whole cone is given. */
  public static OptionalDouble surfaceM2(
      @Nullable Double areaM2, @Nullable Double diameterM, @Nullable Double heightM) {
    if (diameterM == null) {
      return areaM2 == null ? OptionalDouble.empty() : OptionalDouble.of(areaM2);
    }
    return areaM2 != null || heightM == null
        ? OptionalDouble.empty()
        : OptionalDouble.of(coneSurfaceM2(diameterM, heightM));
  }

  public static double coneSurfaceM2(double diameterM, double heightM) {
    double radiusM = diameterM / 2;
    return toSixDigits(Math.PI * radiusM * Math.hypot(radiusM, heightM));
  }

  public String text() {
    return String.join("\n", lines) + "\n";
  }

  public List<Assumption> assumptions() {
    return List.copyOf(assumptions);
  }

  /** Parses the drafted file. Each fault is reported against the option that produced its line. */
  public Site site() {
    try {
      return SiteFile.parse(text(), NAME_IN_FAULTS);
    } catch (BadInputException e) {
      throw new BadInputException(
          FAULT
              .matcher(String.valueOf(e.getMessage()))
              .replaceAll(fault -> optionsByLine.getOrDefault(Integer.valueOf(fault.group(1)), "")),
          e);
    }
  }

  /** The gust at the anemometer above which the pile erodes. */
  public double onsetGustMS() {
    Site site = site();
    Pile pile =
        site.sources()
            .values()
            .iterator()
            .next()
            .statedParameters(site.coefficients())
            .values()
            .findFirst()
            .orElseThrow()
            .pile();
    StationParameters mast =
        site.stations()
            .values()
            .iterator()
            .next()
            .statedParameters()
            .values()
            .findFirst()
            .orElseThrow();
    return pile.onsetWindMS(pile.type(Double.NaN)) / mast.toTenMetres();
  }

  private void writeStation(Answers answers, String station) {
    lines.addAll(List.of("", "stations:"));
    given("  - ", "id", quoted(station), "--station");
    givenOrAssumed(
        "    ",
        "height_m",
        number(answers.anemometerHeightM()),
        number(USUAL_ANEMOMETER_HEIGHT_M),
        "--anemometer-height-m");
    writeBasis();
    example("gust-factor", "gust_factor: 0.8");
    FileSettings file = answers.file();
    if (file.equals(FileSettings.NONE)) {
      example("clock", "file: {clock: \"-04:00\"}");
      return;
    }
    comment("    ", "file");
    lines.add("    file:");
    fileSetting("clock", file.clock(), ZoneId::getId);
    fileSetting("wind_unit", file.windUnit(), FileSettings.WindUnit::symbol);
    fileSetting("rain_unit", file.rainUnit(), Choices::spelling);
    fileSetting("dates", file.dates(), Choices::spelling);
    fileSetting("stamp", file.stamp(), Choices::spelling);
    if (!file.columns().isEmpty()) {
      lines.add("      column:");
      file.columns()
          .forEach((role, name) -> given("        ", role.label(), quoted(name), "--column"));
    }
  }

  private void writePile(Answers answers) {
    String indent = "    ";
    lines.addAll(List.of("", "sources:", "  - id: " + phrases.apply("pile")));
    comment(indent, "area");
    given(indent, "area_m2", number(answers.areaM2()), "--area-m2");
    given(indent, "base_area_m2", number(answers.baseAreaM2()), "--diameter-m");
    given(indent, "height_m", number(answers.pileHeightM()), "--pile-height-m");
    given(indent, "facing_deg", number(answers.facingDeg()), "--facing-deg");
    if (answers.shape() != null) {
      given(indent, "shape", Choices.spelling(answers.shape()), "--shape");
    } else if (answers.pileHeightM() == null) {
      givenOrAssumed(indent, "shape", null, Choices.spelling(Shape.FLAT), "--shape");
    }
    if (answers.material() != null) {
      given(indent, "material", Choices.spelling(answers.material()), "--material");
    } else {
      givenOrAssumed(
          indent,
          "threshold_m_s",
          number(answers.thresholdMS()),
          number(CAUTIOUS_THRESHOLD_M_S),
          "--threshold-m-s");
    }
    givenOrAssumed(
        indent,
        "disturbed",
        answers.disturbed() == null ? null : schedule(answers.disturbed()),
        schedule(DAILY),
        "--disturbed");
    writeBasis();
    example("controls", "controls: [{name: " + phrases.apply("fence") + ", efficiency_pct: 30}]");
  }

  private void given(String indent, String key, @Nullable String value, String option) {
    if (value != null) {
      lines.add(indent + key + ": " + value);
      optionsByLine.put(lines.size(), option + ": ");
    }
  }

  private void givenOrAssumed(
      String indent, String key, @Nullable String value, @Nullable String usual, String option) {
    comment(indent, key);
    if (value != null) {
      given(indent, key, value, option);
      return;
    }
    String why = phrases.apply(key + ".assumed");
    lines.add(indent + key + ": " + usual + "  # " + phrases.apply("assumed") + ": " + why);
    assumptions.add(new Assumption(key + ": " + usual, why, option));
    keysWithoutBasis.add(key);
  }

  private void writeBasis() {
    if (!keysWithoutBasis.isEmpty()) {
      comment("    ", "basis");
      lines.add("    basis:");
      keysWithoutBasis.forEach(key -> lines.add("      " + key + ": " + phrases.apply("assumed")));
      keysWithoutBasis.clear();
    }
  }

  private <T> void fileSetting(String key, @Nullable T value, Function<T, String> spelling) {
    if (value != null) {
      lines.add("      " + key + ": " + quoted(spelling.apply(value)));
    }
  }

  private void example(String phrase, String setting) {
    comment("    ", phrase);
    lines.add("    # " + setting);
  }

  private void comment(String indent, String phrase) {
    phrases.apply(phrase).lines().forEach(line -> lines.add(indent + "# " + line));
  }

  private static String schedule(String disturbed) {
    if (disturbed.equals("when-logged")) {
      return disturbed;
    }
    try {
      return "{every: " + Step.parse(disturbed) + "}";
    } catch (IllegalArgumentException e) {
      throw new BadInputException("--disturbed: " + e.getMessage() + "; or write when-logged", e);
    }
  }

  private static String idFrom(String name) {
    String words =
        Normalizer.normalize(name, Normalizer.Form.NFD)
            .replaceAll("\\p{M}", "")
            .toLowerCase(Locale.ROOT)
            .replaceAll("[^\\p{L}\\p{N}]+", " ")
            .strip();
    String id = words.substring(0, Math.min(words.length(), Names.LONGEST_ID));
    return id.isEmpty() ? "site" : id.replace(' ', '-');
  }

  private static String quoted(String text) {
    return QUOTED.dumpToString(text).strip();
  }

  private static @Nullable String number(@Nullable Double value) {
    return value == null ? null : Numbers.plain(value);
  }

  private static double toSixDigits(double value) {
    return new BigDecimal(value, new MathContext(6)).doubleValue();
  }
}
