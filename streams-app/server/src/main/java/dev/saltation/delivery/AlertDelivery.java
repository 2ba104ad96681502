package dev.saltation.delivery;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.saltation.input.UnavailableException;
import dev.saltation.input.WebAddress;
import dev.saltation.kafka.Patience;
import dev.saltation.kafka.ProblemLog;
import dev.saltation.kafka.VitalThread;
import dev.saltation.site.Alerting;
import dev.saltation.view.AlertView;
import dev.saltation.view.Incident;
import io.micrometer.core.instrument.MeterRegistry;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Posts paging alerts to Alertmanager as soon as they change, and again every half minute. An alert
 * counts as delivered only after Alertmanager has accepted it, so delivery is at least once, across
 * restarts.
 */
public final class AlertDelivery implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(AlertDelivery.class);
  private static final Duration POLL_INTERVAL = Duration.ofSeconds(1);
  private static final Duration REPEAT_EVERY = Duration.ofSeconds(30);

  /**
   * Alerts that closed longer ago are not sent: they help no one, and a rebuilt view no longer
   * knows which were delivered.
   */
  private static final Duration MAX_CLOSED_AGE = Duration.ofHours(24);

  private final URI endpoint;
  private final @Nullable String userInfo;
  private final AlertView alerts;
  private final Clock clock;
  private final MeterRegistry meters;
  private final HttpClient http =
      HttpClient.newBuilder()
          .version(HttpClient.Version.HTTP_1_1)
          .connectTimeout(Duration.ofSeconds(3))
          .build();
  private final Patience patience = new Patience();
  private final ProblemLog problems = new ProblemLog(LOG, "Alerts wait, since ");

  // Only the delivery thread uses these.
  private Set<String> firing = Set.of();
  private Map<JsonNode, ObjectNode> escalationsByLabels = Map.of();
  private Instant postedAt = Instant.EPOCH;

  public AlertDelivery(URI alertmanager, AlertView alerts, Clock clock, MeterRegistry meters) {
    endpoint = URI.create(WebAddress.base(alertmanager, "--alertmanager") + "/api/v2/alerts");
    userInfo = alertmanager.getUserInfo();
    this.alerts = alerts;
    this.clock = clock;
    this.meters = meters;
  }

  public void start() {
    new VitalThread("alert-delivery", this::run).start();
  }

  /** Says why alerts do not reach Alertmanager, while they do not. */
  public Optional<String> warning() {
    return problems.failure().map(cause -> "Alerts are not being delivered, since " + cause);
  }

  private void run() {
    // The first pause gives the view time to make its tables.
    if (patience.pause(POLL_INTERVAL)) {
      patience.repeat(this::tryToDeliver, POLL_INTERVAL, problems);
    }
  }

  private void tryToDeliver() {
    try {
      deliver();
      problems.clear();
    } catch (RuntimeException | Error failure) {
      meters.counter("saltation.alert.delivery.failures").increment();
      throw failure;
    }
  }

  private void deliver() {
    Instant now = clock.instant();
    List<AlertView.Due> due = alerts.due(now.minus(MAX_CLOSED_AGE).toEpochMilli());
    Set<String> open =
        due.stream()
            .map(AlertView.Due::alert)
            .filter(AlertView.Entry::isOpen)
            .map(alert -> alert.site() + "/" + alert.id())
            .collect(Collectors.toSet());
    Map<String, Alerting> settings = new HashMap<>();
    Map<JsonNode, ObjectNode> escalations = new HashMap<>();
    for (String id : due.stream().map(each -> each.alert().site()).distinct().toList()) {
      alerts
          .site(id)
          .ifPresent(
              site -> {
                settings.put(id, site.alerting());
                for (Incident incident : alerts.escalated(site, now.toEpochMilli())) {
                  ObjectNode post = AlertmanagerPosts.escalation(incident, site.alerting(), now);
                  escalations.put(post.path("labels"), post);
                }
              });
    }
    if (!escalations.keySet().equals(escalationsByLabels.keySet())
        || (!due.isEmpty()
            && (open.size() < due.size()
                || !open.equals(firing)
                || now.isAfter(postedAt.plus(REPEAT_EVERY))))) {
      ArrayNode body = AlertmanagerPosts.of(due, settings, now).addAll(escalations.values());
      escalationsByLabels.forEach(
          (labels, post) -> {
            if (!escalations.containsKey(labels)) {
              body.add(AlertmanagerPosts.ended(post, now));
            }
          });
      post(body);
      alerts.markTold(due);
      postedAt = now;
      escalationsByLabels = escalations;
    }
    firing = open;
  }

  private void post(ArrayNode body) {
    HttpRequest.Builder request =
        HttpRequest.newBuilder(endpoint)
            .timeout(Duration.ofSeconds(10))
            .header("Content-Type", "application/json")
            .POST(HttpRequest.BodyPublishers.ofString(body.toString()));
    if (userInfo != null) {
      request.header("Authorization", WebAddress.basicAuthorization(userInfo));
    }
    try {
      int status = http.send(request.build(), HttpResponse.BodyHandlers.discarding()).statusCode();
      if (status != 200) {
        throw new UnavailableException("Alertmanager at " + endpoint + " answers HTTP " + status);
      }
    } catch (IOException e) {
      throw new UnavailableException("Alertmanager at " + endpoint + " does not answer", e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new UnavailableException("stopped while posting alerts", e);
    }
  }

  @Override
  public void close() {
    patience.close();
  }
}
