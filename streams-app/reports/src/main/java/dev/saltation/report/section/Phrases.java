package dev.saltation.report.section;

import dev.saltation.emission.SourcePlan;
import dev.saltation.inventory.InventoryQuery;
import dev.saltation.method.ActivityFactor;
import dev.saltation.method.Expression;
import dev.saltation.method.Masses;
import dev.saltation.method.Pollutant;
import dev.saltation.report.analysis.Analysis;
import dev.saltation.report.analysis.SourceTrace;
import dev.saltation.report.analysis.Study;
import dev.saltation.report.document.Block;
import dev.saltation.report.document.Cell;
import dev.saltation.report.document.Wording;
import dev.saltation.result.Flag;
import dev.saltation.site.EmissionMethod;
import dev.saltation.site.Source;
import dev.saltation.site.SourceParameters;
import dev.saltation.time.Span;
import dev.saltation.time.Timeline;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Words and columns that several sections share. */
public final class Phrases {
  private static final int MOST_NAMES = 3;

  private Phrases() {}

  public static String span(Study study, Wording words) {
    return words.text(
        "span",
        words.time(study.span().afterMs()),
        words.end(study.span().untilMs()),
        study.site().zone());
  }

  public static String flags(int flags, Wording words) {
    return Stream.of(Flag.values())
        .filter(flag -> flag.isIn(flags))
        .map(flag -> words.name("flag", flag))
        .collect(Collectors.joining(", "));
  }

  public static String unit(ActivityFactor factor, Wording words) {
    return factor instanceof ActivityFactor.Given && !factor.unit().equals("unit")
        ? factor.unit()
        : words.has("unit." + factor.unit()) ? words.text("unit." + factor.unit()) : factor.unit();
  }

  /** The pollutants that have a value. */
  public static String bySize(Masses masses, Wording words) {
    return Stream.of(Pollutant.values())
        .filter(pollutant -> !Double.isNaN(masses.stated(pollutant)))
        .map(pollutant -> words.name("size", pollutant) + ": " + words.number(masses.kg(pollutant)))
        .collect(Collectors.joining("; "));
  }

  /** A few names, or else how many they are. */
  static String sources(Collection<Source> sources, Study study, Wording words) {
    if (sources.size() <= MOST_NAMES) {
      return sources.stream().map(Source::name).collect(Collectors.joining("; "));
    }
    Set<String> ids = sources.stream().map(Source::id).collect(Collectors.toSet());
    EmissionMethod method = sources.iterator().next().method();
    if (ids.equals(
        study.site().sources().values().stream()
            .filter(source -> source.method() == method)
            .map(Source::id)
            .collect(Collectors.toSet()))) {
      return words.text("sources.of-method", sources.size(), words.name("method", method));
    }
    return study.site().groups().entrySet().stream()
        .filter(group -> ids.equals(Set.copyOf(group.getValue())))
        .map(group -> words.text("sources.of-group", sources.size(), group.getKey()))
        .findFirst()
        .orElseGet(
            () ->
                words.text(
                    "sources.more",
                    sources.stream()
                        .limit(MOST_NAMES - 1)
                        .map(Source::name)
                        .collect(Collectors.joining("; ")),
                    sources.size() - MOST_NAMES + 1));
  }

  /** A title, with the name of the part's phase if it has one. */
  static String titled(String title, Analysis.Part part, Wording words) {
    return part.phase() == null ? title : words.text("of-phase", title, part.name());
  }

  /** The table under its caption, or nothing where it has no rows. */
  static List<Block> captioned(String caption, Block.Table table, String... remarks) {
    return table.rows().isEmpty()
        ? List.of()
        : Stream.<Block>concat(
                Stream.of(new Block.Caption(caption), table),
                Stream.of(remarks).filter(text -> !text.isEmpty()).map(Block.Paragraph::new))
            .toList();
  }

  /** The parameters that a source has at any time in which it is active in the span. */
  static List<SourceParameters> inForce(SourcePlan plan, Study study) {
    return during(plan.parameters(), study.span().cutBy(plan.source().active())).stream()
        .map(Timeline.Stretch::value)
        .toList();
  }

  /** The word for one of the numbers of a calculation. */
  static String nameOf(Expression step, Wording words) {
    if (step instanceof Expression.Input input) {
      return input.label().isEmpty() ? words.text("key." + input.key()) : input.label();
    }
    return words.text("key." + ((Expression.Named) step).key());
  }

  /** The stretches of a timeline that hold any of the span. */
  public static <V> List<Timeline.Stretch<V>> during(Timeline<V> timeline, Span span) {
    return timeline.stretches().stream()
        .map(stretch -> new Timeline.Stretch<>(stretch.span().cutBy(span), stretch.value()))
        .filter(stretch -> !stretch.span().isEmpty())
        .toList();
  }

  static Cell coverage(@Nullable Double pct) {
    return pct == null
        ? Cell.BLANK
        : Cell.of(
            pct, 1, pct < InventoryQuery.COMPLETE_FROM_PCT ? Cell.Mark.ALARMING : Cell.Mark.NONE);
  }

  static String sourceName(Study study, String id) {
    return study.source(id).source().name();
  }

  /** The table, or where it has no rows a sentence that says so. */
  public static Block orElse(Block.Table table, String sentence) {
    return table.rows().isEmpty() ? new Block.Paragraph(sentence) : table;
  }

  /** Says that a source's periods between disturbances are joined, if they are. */
  public static Optional<String> joinedPeriods(SourceTrace trace, Wording words) {
    return trace
        .joinedBy()
        .map(kind -> words.text("erosion.joined", words.text("erosion.joined." + kind.label())));
  }
}
