package dev.saltation.delivery;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.saltation.site.Alerting;
import dev.saltation.site.ResponsePlan;
import dev.saltation.view.AlertView;
import dev.saltation.view.Incident;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Alerts in the form of Alertmanager's API. The labels of one subject never change, so it sees one
 * alert.
 */
final class AlertmanagerPosts {
  /**
   * Alertmanager resolves an alert that is not repeated within this time, so open alerts are resent
   * much sooner.
   */
  private static final Duration LIVES_FOR = Duration.ofMinutes(5);

  /**
   * Alertmanager takes an end that is still ahead by its own clock for a firing alert, and keeps
   * the later end that it had. So an end is dated this much earlier.
   */
  private static final Duration MOST_CLOCK_SKEW = Duration.ofSeconds(10);

  private static final Alerting DEFAULTS = new Alerting(Map.of(), Map.of());

  private AlertmanagerPosts() {}

  static ArrayNode of(List<AlertView.Due> due, Map<String, Alerting> settingsBySite, Instant now) {
    // If one storm has closed and the next has opened, they share labels, and the later end time
    // wins.
    Map<JsonNode, ObjectNode> byLabels = new LinkedHashMap<>();
    due.stream()
        .sorted(
            Comparator.comparing((AlertView.Due each) -> endOf(each, now))
                .thenComparing(each -> each.alert().isOpen()))
        .map(each -> post(each, settingsBySite.getOrDefault(each.alert().site(), DEFAULTS), now))
        .forEach(post -> byLabels.put(post.path("labels"), post));
    return JsonNodeFactory.instance.arrayNode().addAll(byLabels.values());
  }

  /**
   * Alertmanager notifies nobody of an alert that arrives resolved, so an undelivered one is sent
   * as firing and left to expire.
   */
  private static Instant endOf(AlertView.Due due, Instant now) {
    return due.alert().isOpen() || !due.wasTold()
        ? now.plus(LIVES_FOR)
        : now.minus(MOST_CLOCK_SKEW);
  }

  /**
   * Even an open alert starts before any end that it can be given, since Alertmanager refuses or
   * ignores an end that lies before the start.
   */
  private static Instant startOf(AlertView.Entry alert, Instant now) {
    return Instant.ofEpochMilli(
        Math.min(alert.startMs(), now.minus(MOST_CLOCK_SKEW).toEpochMilli() - 1));
  }

  /** The further alert that says that nobody has acknowledged an incident. */
  static ObjectNode escalation(Incident incident, Alerting settings, Instant now) {
    ObjectNode post = post(new AlertView.Due(incident.lead(), true), settings, now);
    // A storm's lead source may change, and its labels must not.
    post.withObjectProperty("labels")
        .put("alertname", "unacknowledged")
        .put("severity", "critical")
        .remove("source");
    post.withObjectProperty("annotations")
        .put(
            "summary",
            (settings.inSpanish()
                    ? "Nadie ha reconocido esta alerta. "
                    : "Nobody has acknowledged this alert. ")
                + incident.lead().summary());
    return post;
  }

  /** A post that was sent as firing, now as resolved. */
  static ObjectNode ended(ObjectNode post, Instant now) {
    return post.deepCopy().put("endsAt", now.minus(MOST_CLOCK_SKEW).toString());
  }

  private static boolean isCritical(AlertView.Entry alert, ResponsePlan plan) {
    List<ResponsePlan.Level> levels = plan.levels();
    return switch (alert.kind()) {
      case "erosion", "site-set-aside" -> true;
      case "cap" -> alert.detail().equals("100");
      case "response" ->
          !levels.isEmpty() && levels.get(levels.size() - 1).name().equals(alert.detail());
      default -> false;
    };
  }

  private static ObjectNode post(AlertView.Due due, Alerting settings, Instant now) {
    AlertView.Entry alert = due.alert();
    ObjectNode post =
        JsonNodeFactory.instance
            .objectNode()
            .put("startsAt", startOf(alert, now).toString())
            .put("endsAt", endOf(due, now).toString());

    ObjectNode labels =
        post.putObject("labels")
            .put("alertname", alert.kind())
            .put("kind", alert.kind())
            .put("site", alert.site())
            .put("severity", isCritical(alert, settings.plan()) ? "critical" : "warning");
    if (alert.duty() != null) {
      labels.put("level", alert.detail()).put("owner", alert.duty().owner());
    }
    if (alert.source() != null || alert.station() != null) {
      labels.put(
          alert.source() != null ? "source" : "station",
          alert.source() != null ? alert.source() : alert.station());
    }
    String ended = settings.inSpanish() ? " Ya terminó." : " It has ended since.";
    post.putObject("annotations")
        .put("summary", alert.summary() + (alert.isOpen() || due.wasTold() ? "" : ended))
        .put("id", alert.id());
    return post;
  }
}
