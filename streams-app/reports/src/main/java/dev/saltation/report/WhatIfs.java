package dev.saltation.report;

import static java.util.Objects.requireNonNull;

import dev.saltation.emission.SourcePlan;
import dev.saltation.fact.Definition;
import dev.saltation.fact.Event;
import dev.saltation.fact.EventType;
import dev.saltation.fact.Provenance;
import dev.saltation.inventory.Breakdown;
import dev.saltation.inventory.Inventory;
import dev.saltation.inventory.InventoryQuery;
import dev.saltation.inventory.Selection;
import dev.saltation.ledger.Ledger;
import dev.saltation.ledger.SitePlan;
import dev.saltation.report.analysis.FiledInventory;
import dev.saltation.report.analysis.Premise;
import dev.saltation.report.analysis.Study;
import dev.saltation.site.WhatIf;
import dev.saltation.time.Moment;
import dev.saltation.time.Span;
import java.time.ZoneId;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Applies what-ifs to a ledger that nothing else uses. */
public final class WhatIfs {
  /** A version above that of any fact, so that a what-if replaces what was sent. */
  public static final Provenance LATEST = new Provenance("what-if", Long.MAX_VALUE / 2, 0);

  private static final Pattern AMOUNT = Pattern.compile("(\\d{1,15}(?:\\.\\d{1,15})?) ?(%?)");

  private WhatIfs() {}

  /**
   * The study of the same span with these what-ifs, which knows its base case. The ledger is left
   * changed.
   */
  public static Study applyTo(Study study, List<String> written) {
    if (written.isEmpty()) {
      return study;
    }
    List<WhatIf> changes = WhatIf.parseAll(written, study.site());
    Selection selection = study.selection();
    Inventory base =
        FiledInventory.of(
            study.ledger(),
            selection.with(
                study.inventory(Breakdown.TOTAL).hasOneTotal()
                    ? Breakdown.TOTAL
                    : Breakdown.PHASE));
    apply(study.ledger(), changes, selection, LATEST);
    study.ledger().settleWithin(study.bounds(), result -> {});
    return Study.of(study.ledger(), selection)
        .withFileWarnings(study.fileWarnings())
        .under(new Premise(written, base, study.premise().weather()));
  }

  /** Leaves the recalculation to the caller. */
  static void apply(
      Ledger ledger, List<WhatIf> changes, Selection selection, Provenance provenance) {
    Span span = InventoryQuery.spanOf(ledger, selection);
    List<WhatIf> ofKeys = changes.stream().filter(change -> !change.setsQuantity()).toList();
    applyKeys(ledger, ofKeys, provenance);
    Map<String, WhatIf> quantities = new LinkedHashMap<>();
    changes.stream()
        .filter(WhatIf::setsQuantity)
        .forEach(change -> quantities.put(change.target(), change));
    applyKeys(
        ledger,
        quantities.values().stream().map(change -> asKey(change, ledger.plan(), span)).toList(),
        provenance);
  }

  private static void applyKeys(Ledger ledger, List<WhatIf> changes, Provenance provenance) {
    if (changes.isEmpty()) {
      return;
    }
    for (Event event : ledger.plan().events()) {
      if (changes.stream()
          .anyMatch(
              change ->
                  change.ofSource() == event.isAboutSource()
                      && change.target().equals(event.target())
                      && voids(change, event))) {
        ledger.receive(event.withCancelled(true), provenance);
      }
    }
    ledger.receive(new Definition(WhatIf.applyAll(changes, ledger.plan().site())), provenance);
  }

  /**
   * A percentage scales the work that there is. A number is the span's whole quantity, timed as
   * that work is, or else evenly.
   */
  private static WhatIf asKey(WhatIf change, SitePlan site, Span span) {
    SourcePlan plan = requireNonNull(site.sources().get(change.target()));
    Matcher amount = AMOUNT.matcher(change.yaml().strip());
    if (!plan.source().method().isActivity()) {
      throw WhatIf.refusal(change.written(), "only an activity has a quantity");
    }
    if (!amount.matches()) {
      throw WhatIf.refusal(
          change.written(),
          "write the quantity of the whole span, such as 5000, or a share of the present one, such as 120%");
    }
    if (amount.group(1).matches("[1-9]\\d{0,2}\\.\\d{3}")) {
      throw WhatIf.refusal(
          change.written(),
          "the point may mark decimals or thousands; add a fourth decimal, or leave the point out");
    }
    double number = Double.parseDouble(amount.group(1));
    Span active = span.cutBy(plan.source().active());
    if (active.isEmpty()) {
      return key(change, "quantity_factor", "1");
    }
    if (plan.parameters().stretches().stream()
            .filter(stretch -> !stretch.span().cutBy(active).isEmpty())
            .map(stretch -> stretch.value().quantityFactor())
            .distinct()
            .count()
        > 1) {
      throw WhatIf.refusal(
          change.written(),
          "the source's quantity_factor changes within the span; ask for a span in which it does not, or set quantity_factor itself");
    }
    double factor = plan.parameters().at(active.untilMs()).quantityFactor();
    if (!amount.group(2).isEmpty()) {
      return key(change, "quantity_factor", Double.toString(factor * number / 100));
    }
    double present =
        plan.workDuring(active).stream().mapToDouble(work -> work.quantityDuring(active)).sum();
    ZoneId zone = site.site().zone();
    return present > 0
        ? key(change, "quantity_factor", Double.toString(factor * number / present))
        : key(
            change,
            "work",
            "{quantity: %s, from: '%s', to: '%s'}"
                .formatted(
                    number,
                    Moment.label(active.afterMs(), zone),
                    Moment.label(active.untilMs(), zone)));
  }

  /** A value displaces the events of its key, and a removed control takes its events with it. */
  private static boolean voids(WhatIf change, Event event) {
    return event.type() == EventType.PARAMETER
        ? change.displaces(requireNonNull(event.name()))
        : event.type() == EventType.CONTROL
            && change.yaml().isBlank()
            && change.path().equals(List.of("controls", requireNonNull(event.name())));
  }

  private static WhatIf key(WhatIf change, String key, String yaml) {
    return new WhatIf(change.written(), true, change.target(), List.of(key), yaml);
  }
}
