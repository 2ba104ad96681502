package dev.saltation.client;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.saltation.fact.Definition;
import dev.saltation.fact.DustReading;
import dev.saltation.fact.Event;
import dev.saltation.fact.Fact;
import dev.saltation.fact.RainReading;
import dev.saltation.fact.Reading;
import dev.saltation.fact.Retirement;
import dev.saltation.fact.WindReading;
import dev.saltation.fact.Withdrawal;
import dev.saltation.web.FactJson;
import java.util.BitSet;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Sends a site's facts in batches, one after the other, so that a later row stays the later
 * version.
 */
public final class FactSender implements Consumer<Fact> {
  private static final int BATCH_READINGS = 4000;

  /** With the longest notes, still within the server's limit on a request. */
  private static final int BATCH_EVENTS = 500;

  private final ServerClient server;
  private final String site;
  private final String sentBy;
  private final Consumer<String> refusals;
  private final Consumer<String> warnings;
  private final ArrayNode readings = JsonNodeFactory.instance.arrayNode();
  private final ArrayNode events = JsonNodeFactory.instance.arrayNode();

  /** Each batch would repeat a warning about its site or station. */
  private final Set<String> warned = new HashSet<>();

  private long acknowledgedReadings;
  private long acknowledgedEvents;
  private boolean hasDust;

  /** The rows of the batch that hold both a wind and a rain reading. */
  private final BitSet joinedRows = new BitSet();

  /** The reading in the batch's last row, if the rain of its interval may join it. */
  private @Nullable WindReading lastWind;

  public FactSender(ServerClient server, String site, String sentBy, Consumer<String> refusals) {
    this(server, site, sentBy, refusals, warning -> {});
  }

  /** The warnings are about facts that were accepted, such as an event that replaced another. */
  public FactSender(
      ServerClient server,
      String site,
      String sentBy,
      Consumer<String> refusals,
      Consumer<String> warnings) {
    this.warnings = warnings;
    this.server = server;
    this.site = site;
    this.sentBy = sentBy;
    this.refusals = refusals;
  }

  @Override
  public void accept(Fact fact) {
    if (fact instanceof Reading reading) {
      add(reading);
    } else if (fact instanceof Withdrawal withdrawal) {
      readings.add(FactJson.write(withdrawal));
      lastWind = null;
    } else if (fact instanceof Retirement) {
      flush();
      server.retire(site, sentBy);
    } else if (fact instanceof Event event) {
      events.add(FactJson.write(event));
    } else {
      server.define(((Definition) fact).site(), sentBy);
    }
    if (readings.size() >= BATCH_READINGS || events.size() >= BATCH_EVENTS) {
      flush();
    }
  }

  public void flush() {
    acknowledgedEvents += send("events", events, new BitSet());
    acknowledgedReadings += send("readings", readings, joinedRows);
    joinedRows.clear();
    lastWind = null;
  }

  public boolean hasSentAny() {
    return acknowledgedReadings + acknowledgedEvents > 0;
  }

  /** What Kafka is known to have, in words. */
  public String acknowledged() {
    return acknowledgedReadings
        + (hasDust ? " readings and " : " wind and rain readings and ")
        + acknowledgedEvents
        + " events";
  }

  /** A logger's row gives a wind and a rain reading, and one object for both is half the work. */
  private void add(Reading reading) {
    if (lastWind != null
        && reading instanceof RainReading rain
        && !Double.isNaN(rain.rainMm())
        && rain.station().equals(lastWind.station())
        && rain.interval().equals(lastWind.interval())) {
      FactJson.addValues(rain, (ObjectNode) readings.get(readings.size() - 1));
      joinedRows.set(readings.size() - 1);
    } else {
      readings.add(FactJson.write(reading));
    }
    hasDust |= reading instanceof DustReading;
    lastWind = reading instanceof WindReading wind ? wind : null;
  }

  /** Returns how many facts were accepted. */
  private long send(String kind, ArrayNode batch, BitSet joined) {
    if (batch.isEmpty()) {
      return 0;
    }
    JsonNode answer =
        server.post(
            ServerClient.withQuery(ServerClient.sitePath(site, kind), "sent_by", sentBy), batch);
    answer
        .path("refused")
        .forEach(
            row ->
                refusals.accept(
                    "The server refused "
                        + batch.get(row.path("row").asInt() - 1)
                        + ": "
                        + row.path("cause").asText()));
    answer
        .path("warnings")
        .valueStream()
        .map(JsonNode::asText)
        .filter(warned::add)
        .forEach(warnings);
    answer.path("refused").forEach(row -> joined.clear(row.path("row").asInt() - 1));
    batch.removeAll();
    return answer.path("accepted").asLong() + joined.cardinality();
  }
}
