package dev.saltation.cli;

import static java.util.Objects.requireNonNullElse;

import dev.saltation.input.BadInputException;
import dev.saltation.input.Choices;
import dev.saltation.method.Material;
import dev.saltation.method.Shape;
import dev.saltation.site.FileSettings;
import dev.saltation.site.SiteDraft;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** What {@code init} is told about the site, the anemometer and the pile. */
final class DraftOptions {
  @Option(
      names = "--area-m2",
      paramLabel = "N",
      converter = NumberOptions.Size.class,
      description = "The pile's exposed surface. Give this, or --diameter-m.")
  private @Nullable Double areaM2;

  @Option(
      names = "--diameter-m",
      paramLabel = "N",
      converter = NumberOptions.Size.class,
      description = "The base of a conical pile. With --pile-height-m it gives the surface.")
  private @Nullable Double diameterM;

  @Option(
      names = "--pile-height-m",
      paramLabel = "N",
      converter = NumberOptions.Decimal.class,
      description = "Decides whether the pile is flat or elevated.")
  private @Nullable Double pileHeightM;

  @Option(
      names = "--shape",
      paramLabel = "SHAPE",
      description = "flat, cone or oval (default: from the height; with none, flat is assumed).")
  private @Nullable Shape shape;

  @Option(
      names = "--facing-deg",
      paramLabel = "N",
      converter = NumberOptions.Decimal.class,
      description = "The bearing that an oval pile's long side faces.")
  private @Nullable Double facingDeg;

  @Option(
      names = "--threshold-m-s",
      paramLabel = "N",
      converter = NumberOptions.Decimal.class,
      description = "The threshold friction velocity (assumed: 0.43).")
  private @Nullable Double thresholdMS;

  @Option(
      names = "--material",
      paramLabel = "NAME",
      description =
          "AP-42's threshold for overburden, scoria, ground-coal, uncrusted-coal-pile, scraper-tracks or fine-coal-dust.")
  private @Nullable String material;

  @Option(
      names = "--disturbed",
      paramLabel = "EVERY",
      description = "How often the surface is renewed: 12h, 7d, 1mo, or when-logged (assumed: 1d).")
  private @Nullable String disturbed;

  @Option(
      names = "--anemometer-height-m",
      paramLabel = "N",
      converter = NumberOptions.Decimal.class,
      description = "Above the ground (assumed: 10).")
  private @Nullable Double anemometerHeightM;

  @Option(
      names = "--timezone",
      paramLabel = "ZONE",
      description = "The site's, such as America/Santiago (assumed: this computer's).")
  private @Nullable String timezone;

  @Option(
      names = "--name",
      paramLabel = "TEXT",
      description = "The site's name, for the report's title (default: the station file's).")
  private @Nullable String name;

  @Mixin private FileOptions file;

  SiteDraft.Answers answers(String defaultName) {
    if (material != null && thresholdMS != null) {
      throw new BadInputException("Give either --material or --threshold-m-s.");
    }
    return new SiteDraft.Answers(
        requireNonNullElse(name, defaultName),
        timezone == null
            ? null
            : FileOptions.parse("--timezone", timezone, FileSettings::parseClock),
        anemometerHeightM,
        file.settings(),
        surfaceM2(),
        diameterM == null ? null : SiteDraft.baseAreaM2(diameterM),
        pileHeightM,
        shape,
        facingDeg,
        material == null
            ? null
            : FileOptions.parse(
                "--material", material, word -> Choices.parse(Material.class, word)),
        thresholdMS,
        disturbed);
  }

  private double surfaceM2() {
    return SiteDraft.surfaceM2(areaM2, diameterM, pileHeightM)
        .orElseThrow(
            () ->
                new BadInputException(
                    "Give the pile's size: either --area-m2, or --diameter-m with --pile-height-m."));
  }
}
