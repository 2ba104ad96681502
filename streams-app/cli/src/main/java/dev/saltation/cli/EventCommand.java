package dev.saltation.cli;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import dev.saltation.client.FactSender;
import dev.saltation.client.ServerClient;
import dev.saltation.fact.Event;
import dev.saltation.fact.EventText;
import dev.saltation.fact.EventType;
import dev.saltation.input.BadInputException;
import dev.saltation.input.Choices;
import dev.saltation.input.Numbers;
import dev.saltation.inventory.TextTable;
import dev.saltation.site.Site;
import dev.saltation.site.Source;
import dev.saltation.time.Moment;
import dev.saltation.web.FactJson;
import java.io.PrintWriter;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code saltation event}. */
@Command(
    name = "event",
    description = "Log an event on a running server, list those that stand, or withdraw one.",
    footer = {
      "",
      "  saltation event disturbance --source dump --fraction 0.3",
      "  saltation event disturbance --time 2024-03-01T08:00 --withdraw",
      "  saltation event --time 14:05 --withdraw"
    })
final class EventCommand implements Runnable {
  @Spec private CommandSpec spec;
  @Mixin private ServerOption server;

  @Mixin private SiteIdOption siteId;

  @Mixin private EventOptions fields;

  @Option(names = "--list", description = "List the standing events that have the given fields.")
  private boolean lists;

  @Option(
      names = "--withdraw",
      description =
          "Withdraw the one standing event that has the given fields, among them --id or --time.")
  private boolean withdraws;

  @Mixin private SendingOptions sending;

  @Override
  public void run() {
    if (lists && withdraws) {
      throw new BadInputException("Give either --list or --withdraw.");
    }
    if (withdraws && !fields.namesOne()) {
      throw new BadInputException(
          "--withdraw needs the event's --id or --time; --list shows them.");
    }
    PrintWriter err = spec.commandLine().getErr();
    ServerClient client = sending.client(server, err);
    String id = siteId.on(client);
    Site site =
        sending
            .runningSite(client, id)
            .orElseThrow(
                () ->
                    new BadInputException(
                        "Site '"
                            + id
                            + "' is not defined; send it with 'saltation send --site FILE'."));
    if (lists) {
      table(matching(client, site), site).print(spec.commandLine().getOut());
      return;
    }
    Event event =
        withdraws
            ? fields.withdrawalOf(singleMatch(matching(client, site), site))
            : fields.toEvent(site, Instant.now());
    FactSender sender =
        new FactSender(
            client,
            id,
            sending.sentBy,
            refusal -> {
              throw new BadInputException(refusal);
            },
            Warnings.on(err));
    sender.accept(event);
    sender.flush();
    err.println(
        (withdraws ? "Withdrew the " : "Logged the ")
            + new EventText(site.zone()).describe(event)
            + ".");
    if (!withdraws) {
      List<String> cautions =
          event.type().isResponse() ? responseCautions(event, client, site) : cautions(event, site);
      cautions.forEach(err::println);
      if (!cautions.isEmpty()) {
        err.println(
            "To take it back, give the same fields with --time "
                + Moment.label(event.timeMs(), site.zone())
                + " --withdraw.");
      }
    }
    sending.awaitIfAsked(client, id, err);
  }

  private List<Event> matching(ServerClient client, Site site) {
    JsonNode events =
        client.get(
            ServerClient.withQuery(
                ServerClient.sitePath(site.id(), "events"),
                "with",
                "efficiency_pct",
                "with",
                "responses"));
    return fields.matching(events.valueStream().map(FactJson::event).toList(), site, Instant.now());
  }

  /**
   * Requires exactly one match, since a withdrawal with a mistyped time would be accepted and leave
   * the event in force.
   */
  private Event singleMatch(List<Event> matching, Site site) {
    if (matching.isEmpty()) {
      throw new BadInputException(
          "No standing event has those fields; --list shows those that stand.");
    }
    if (matching.size() > 1) {
      table(matching, site).print(spec.commandLine().getErr());
      throw new BadInputException(
          matching.size() + " events have those fields; give more of them.");
    }
    return matching.get(0);
  }

  /** A response to a mistyped alert or action would be on record, and answer nothing. */
  private static List<String> responseCautions(Event event, ServerClient client, Site site) {
    Optional<JsonNode> alert =
        client
            .get(ServerClient.sitePath(site.id(), "alerts"))
            .valueStream()
            .filter(each -> each.path("id").asText().equals(event.alert()))
            .findFirst();
    if (alert.isEmpty()) {
      return List.of(
          "None of the site's latest alerts has that id; 'saltation shift --format json' lists them.");
    }
    List<String> actions = alert.get().path("actions").valueStream().map(JsonNode::asText).toList();
    return event.type() == EventType.ACTION && !actions.contains(event.name())
        ? List.of(
            "The response plan has no action in those words for that alert, so it ticks none.")
        : List.of();
  }

  /** What the event does, or fails to do, that whoever logged it may not have meant. */
  private static List<String> cautions(Event event, Site site) {
    List<String> cautions = new ArrayList<>();
    if (event.type() == EventType.EXCLUSION && event.untilMs() == null) {
      cautions.add(
          "It has no end, so it also voids all readings to come. To end it, log it again with --until.");
    }
    Set<String> known = event.isAboutSource() ? site.sources().keySet() : site.stations().keySet();
    if (!known.contains(event.target())) {
      cautions.add(
          "It does not count until the site has a "
              + (event.isAboutSource() ? "source '" : "station '")
              + event.target()
              + "'; "
              + Choices.hint(event.target(), known));
    }
    Source source = site.sources().get(event.target());
    if (event.type() == EventType.CONTROL && source != null) {
      Set<String> controls = source.controlNames(site.coefficients());
      String name = requireNonNull(event.name());
      if (!controls.contains(name)) {
        cautions.add(
            "It does not count until the source has a control '"
                + name
                + "'"
                + (controls.isEmpty() ? "." : "; " + Choices.hint(name, controls)));
      }
    }
    return cautions;
  }

  private static TextTable table(List<Event> events, Site site) {
    TextTable table =
        new TextTable(8, "time", "type", "about", "name", "amount", "until", "id", "remarks");
    for (Event event : events) {
      Optional<Double> amount =
          Stream.of(event.efficiencyPct(), event.fraction(), event.quantity())
              .filter(Objects::nonNull)
              .findFirst();
      Long untilMs = event.untilMs();
      table.add(
          Moment.label(event.timeMs(), site.zone()),
          Choices.spelling(event.type()),
          event.target(),
          requireNonNullElse(event.name(), ""),
          amount.map(Numbers::plain).orElse(""),
          untilMs == null ? "" : Moment.label(untilMs, site.zone()),
          requireNonNullElse(event.id(), ""),
          event.remarks());
    }
    return table;
  }
}
