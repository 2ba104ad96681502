package dev.saltation.site;

import dev.saltation.method.Expression;
import dev.saltation.time.Timeline;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the site file declares of a source, in place of what would be measured or logged.
 *
 * @param windFrequency whether it has {@code wind_frequency_pct}; its work is then its active days
 * @param fleetWeightsT the mean weight of its traffic in each span in which that stays the same;
 *     empty where the weight is stated
 * @param phase the name of the one phase that it belongs to, if it names one
 */
public record Declarations(
    List<DeclaredWork> work,
    boolean windFrequency,
    List<Timeline.Stretch<Expression>> fleetWeightsT,
    @Nullable String phase) {
  static final Declarations NONE = new Declarations(List.of(), false, List.of(), null);
}
