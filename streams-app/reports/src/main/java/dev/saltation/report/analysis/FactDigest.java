package dev.saltation.report.analysis;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.saltation.fact.DustReading;
import dev.saltation.fact.Event;
import dev.saltation.fact.RainReading;
import dev.saltation.fact.WindReading;
import dev.saltation.ledger.SitePlan;
import dev.saltation.time.Span;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.commons.codec.digest.DigestUtils;
import org.jspecify.annotations.Nullable;

/**
 * A fingerprint of the facts that stand: the definition, the events and the defined stations'
 * readings. It ignores their order, their senders and the versions that they replaced.
 */
public record FactDigest(String sha256, long readings, int events) {
  public static FactDigest of(SitePlan plan) {
    Hash hash = new Hash().text(plan.site().text());
    List<Event> events = plan.events();
    hash.whole(events.size());
    for (Event event : events) {
      hash.text(event.identity())
          .text(event.type().name())
          .whole(event.timeMs())
          .text(event.source())
          .text(event.station())
          .text(event.name())
          .real(event.fraction())
          .real(event.quantity())
          .whole(requireNonNullElse(event.untilMs(), Long.MIN_VALUE))
          .text(event.by())
          .text(event.note());
      // Only where there is one, so that the digests of earlier reports stay.
      if (event.efficiencyPct() != null) {
        hash.text("efficiency").real(event.efficiencyPct());
      }
    }
    AtomicLong readings = new AtomicLong();
    for (String station : plan.site().stations().keySet()) {
      hash.text(station);
      plan.anemometer(station)
          .log()
          .readings(Span.ALWAYS)
          .forEach(
              reading -> {
                readings.incrementAndGet();
                hash.whole(reading.stampMs()).whole(reading.intervalS());
                switch (reading.sensor()) {
                  case WIND -> {
                    WindReading wind = (WindReading) reading;
                    hash.text("wind")
                        .real(wind.meanMS())
                        .real(wind.gustMS())
                        .real(wind.directionDeg());
                    if (!Double.isNaN(wind.directionSdDeg())) {
                      hash.text("deviation").real(wind.directionSdDeg());
                    }
                  }
                  case PM10, PM25 -> {
                    DustReading dust = (DustReading) reading;
                    hash.text(dust.sensor().label())
                        .real(dust.ugM3())
                        .text(dust.validation().label());
                  }
                  case RAIN -> {
                    RainReading rain = (RainReading) reading;
                    hash.text(rain.isCounter() ? "counter" : "rain").real(rain.rainMm());
                    // Only where there is one, so that the digests of earlier reports stay.
                    if (rain.counterSinceMs() != null) {
                      hash.text("since").whole(rain.counterSinceMs());
                    }
                  }
                }
              });
    }
    return new FactDigest(
        HexFormat.of().formatHex(hash.digest.digest()), readings.get(), events.size());
  }

  /**
   * Each value has a fixed length or states its own, so no two lists of facts give the same bytes.
   */
  private static final class Hash {
    private final MessageDigest digest = DigestUtils.getSha256Digest();

    Hash whole(long value) {
      digest.update(ByteBuffer.allocate(Long.BYTES).putLong(value).array());
      return this;
    }

    Hash real(@Nullable Double value) {
      // Adding zero makes −0 and 0 alike.
      return whole(Double.doubleToLongBits(requireNonNullElse(value, Double.NaN) + 0.0));
    }

    Hash text(@Nullable String value) {
      byte[] bytes = requireNonNullElse(value, "").getBytes(UTF_8);
      whole(bytes.length).digest.update(bytes);
      return this;
    }
  }
}
