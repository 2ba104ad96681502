package dev.saltation.wire;

import dev.saltation.alert.Alert;
import dev.saltation.alert.Blow;
import dev.saltation.alert.Notice;
import dev.saltation.avro.AlertRecord;
import dev.saltation.avro.DefinitionRecord;
import dev.saltation.avro.EventRecord;
import dev.saltation.avro.LogbookRecord;
import dev.saltation.avro.Revision;
import dev.saltation.avro.StationRecord;
import dev.saltation.fact.Event;
import dev.saltation.fact.Provenance;
import dev.saltation.input.Choices;
import dev.saltation.site.Site;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * What is published about a site besides its results: alerts, its stations' freshness, its events
 * and its definition.
 */
public record NoticeRecords(String site) {

  public Keyed of(Notice notice, Revision revision) {
    if (notice instanceof Notice.OfAlert changed) {
      return RecordKeys.keyed(alert(changed.alert(), changed.retracted(), revision));
    }
    Notice.OfStation station = (Notice.OfStation) notice;
    Notice.Freshness freshness = station.freshness();
    Notice.Present present = station.present();
    return Keyed.of(
        new StationRecord(
            site,
            station.station(),
            freshness == null ? null : FactRecords.instant(freshness.lastMs()),
            freshness != null && freshness.silent(),
            freshness == null,
            revision,
            present == null ? null : Instant.ofEpochMilli(present.timeMs()),
            present == null ? null : Instant.ofEpochMilli(present.overdueMs()),
            present == null ? null : FactRecords.orNull(present.drivingMS()),
            present == null ? null : FactRecords.orNull(present.directionDeg())),
        site,
        station.station());
  }

  /**
   * Returns an event's logbook record: the current version, or else the version that withdrew it.
   */
  public Keyed of(Event event, boolean stands, Provenance sent, Revision revision) {
    Keyed entry = of(event, stands, sent.sentBy(), revision);
    ((LogbookRecord) entry.value()).getEvent().setSentAt(Instant.ofEpochMilli(sent.sentAtMs()));
    return entry;
  }

  /** The same, where it is not known when the event was sent. */
  public Keyed of(Event event, boolean stands, String sentBy, Revision revision) {
    String id = logbookId(event);
    return Keyed.of(
        new LogbookRecord(
            site, id, (EventRecord) FactRecords.toInput(site, event, sentBy), !stands, revision),
        site,
        id);
  }

  /** An event's identity, as the logbook and the SQL view spell it. */
  public static String logbookId(Event event) {
    return event.identity().replace('\n', '|');
  }

  public Keyed of(Site defined, Revision revision) {
    Map<String, Double> caps = new TreeMap<>();
    defined.pm10CapTPerYear().forEach((year, capT) -> caps.put(year.toString(), capT));
    return Keyed.of(
        new DefinitionRecord(
            site, defined.name(), defined.zone().getId(), defined.text(), caps, revision),
        site);
  }

  private AlertRecord alert(Alert alert, boolean retracted, Revision revision) {
    Alert.Type type = alert.subject().type();
    String target = alert.subject().target();
    AlertRecord record =
        new AlertRecord(
            site,
            alert.id(),
            Choices.spelling(type),
            type.isStorm() ? target : null,
            type.isOfStation() ? target : null,
            alert.isOpen() ? "open" : "closed",
            alert.pages(),
            alert.withoutData(),
            Instant.ofEpochMilli(alert.beganMs()),
            Instant.ofEpochMilli(alert.lastMs()),
            FactRecords.instant(alert.closedMs()),
            null,
            null,
            List.of(),
            null,
            null,
            List.of(),
            List.of(),
            alert.detail(),
            alert.summary(),
            retracted,
            revision);
    if (alert.duty() != null) {
      record.setOwner(alert.duty().owner());
      record.setActions(alert.duty().actions());
    }
    Blow blow = alert.blow();
    if (blow != null) {
      record.setPeakWind10mMS(blow.peak().drivingMS());
      record.setPeakDirectionDeg(FactRecords.orNull(blow.peak().directionDeg()));
      record.setSectors(blow.sectors());
      record.setGross(ResultRecords.kilograms(blow.gross()));
      record.setNet(ResultRecords.kilograms(blow.net()));
      record.setControls(blow.controls());
      record.setReceptors(blow.receptors());
    }
    return record;
  }
}
