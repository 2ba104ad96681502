package dev.saltation.server;

import static org.assertj.core.api.Assertions.assertThat;

import dev.saltation.avro.AlertRecord;
import dev.saltation.avro.Revision;
import dev.saltation.wire.Wire;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

class OldAlertsTest {
  private static final Instant START = Instant.parse("2024-03-01T12:00:00Z");
  private static final Instant AS_OF = START.plusSeconds(7200);

  @BeforeAll
  static void haveAvroTrustTheRecordClasses() throws ClassNotFoundException {
    Class.forName(Wire.class.getName());
  }

  @Test
  void aStormThatIsFoundAgainKeepsThatItPagedAndTakesTheNewFigures() {
    AlertRecord before = closed(alert("erosion", 1, 40)).setSource("pad").setPages(true).build();
    AlertRecord replayed =
        closed(alert("erosion", 2, 7)).setSource("pad").setSummary("new").build();

    assertThat(carried(before, replayed))
        .singleElement()
        .satisfies(
            kept -> {
              assertThat(kept.getPages()).isTrue();
              assertThat(kept.getSummary()).isEqualTo("new");
              assertThat(kept.getRevision()).isEqualTo(new Revision(2, 8L));
              assertThat(carried(before, kept)).as("a second time").isEmpty();
            });
  }

  @Test
  void aStormThatIsNotFoundAgainIsRetracted() {
    AlertRecord before = alert("erosion", 1, 40).setSource("pad").build();

    assertThat(carried(before, before))
        .singleElement()
        .satisfies(
            kept -> {
              assertThat(kept.getRetracted()).isTrue();
              assertThat(kept.getState()).isEqualTo("closed");
              assertThat(kept.getRevision()).isEqualTo(new Revision(2, 0L));
            });
  }

  @Test
  void aStationsAlertStaysOnRecordAndIsClosedSinceNoLedgerWill() {
    AlertRecord past = closed(alert("station-silent", 1, 3)).setStation("mast").build();
    AlertRecord open = alert("sensor-suspect", 1, 4).setStation("mast").build();

    assertThat(carried(past, past)).isEmpty();
    assertThat(carried(open, open))
        .singleElement()
        .satisfies(
            kept -> {
              assertThat(kept.getRetracted()).isFalse();
              assertThat(kept.getClosedAt()).isEqualTo(AS_OF);
            });
  }

  @Test
  void aLevelStaysOnRecordThoughNoReplayRaisesIt() {
    AlertRecord past = closed(alert("response", 1, 3)).build();

    assertThat(carried(past, past)).isEmpty();
  }

  @Test
  void whatTheNewLedgerHoldsOpenIsLeftToIt() {
    AlertRecord before = alert("erosion", 1, 40).setSource("pad").setPages(true).build();

    assertThat(carried(before, alert("erosion", 2, 7).setSource("pad").build())).isEmpty();
  }

  private static List<AlertRecord> carried(AlertRecord before, AlertRecord latest) {
    return new OldAlerts(Map.of("key", before), AS_OF)
        .carriedInto(2, Map.of("key", latest)).stream()
            .map(keyed -> (AlertRecord) keyed.value())
            .toList();
  }

  private static AlertRecord.Builder alert(String kind, int generation, long sequence) {
    return AlertRecord.newBuilder()
        .setSite("pit")
        .setId(kind)
        .setKind(kind)
        .setState("open")
        .setStart(START)
        .setLast(START)
        .setDetail("")
        .setSummary("old")
        .setRevision(new Revision(generation, sequence));
  }

  private static AlertRecord.Builder closed(AlertRecord.Builder alert) {
    return alert.setState("closed").setClosedAt(START.plusSeconds(3600));
  }
}
