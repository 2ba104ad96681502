package dev.saltation.site;

import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the site file says about the inventory that gets filed.
 *
 * @param figure null where the user has not chosen one
 * @param correctsRainYearly whether the guide's figure takes the year's wet days, and not each
 *     month's
 * @param wetDaysPerYear NaN where they are counted from the gauge
 * @param hasEquivalentPm whether Santiago's equivalent particulate matter is wanted
 * @param hasGases whether any source has a factor for a gas
 * @param phases in the order of their starts
 */
public record Filing(
    @Nullable FiledFigure figure,
    boolean correctsRainYearly,
    double wetDaysPerYear,
    boolean hasEquivalentPm,
    boolean hasGases,
    Cover cover,
    List<Phase> phases,
    List<WateringPlan> watering) {
  static final Filing NONE =
      new Filing(null, false, Double.NaN, false, false, Cover.BLANK, List.of(), List.of());

  /** Who files, and under which permit. Any text may be empty. */
  public record Cover(
      String owner,
      String ownerId,
      String permit,
      String location,
      String author,
      @Nullable LocalDate date,
      List<Signer> signers) {
    static final Cover BLANK = new Cover("", "", "", "", "", null, List.of());
  }

  /** One line of the signature block. */
  public record Signer(String name, String role) {}
}
