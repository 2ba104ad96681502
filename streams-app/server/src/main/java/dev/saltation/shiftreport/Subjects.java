package dev.saltation.shiftreport;

import static java.util.Objects.requireNonNullElse;

import dev.saltation.alert.Alert;
import dev.saltation.fact.Event;
import dev.saltation.input.Choices;
import dev.saltation.report.document.Wording;
import dev.saltation.site.Site;
import dev.saltation.site.Source;
import dev.saltation.site.Station;
import dev.saltation.view.AlertView;
import java.util.stream.Stream;

/** Says what an alert or a logged event is about, by the names in the site file. */
record Subjects(Site site, Wording words) {
  String source(String id) {
    Source source = site.sources().get(id);
    return source == null ? id : source.name();
  }

  String alert(AlertView.Entry alert) {
    return alert(alert.kind(), alert.station() == null ? alert.detail() : station(alert.station()));
  }

  /** What was done. */
  String deed(Event event) {
    String name = requireNonNullElse(event.name(), "");
    return switch (event.type()) {
      case DISTURBANCE -> words.text("deed.disturbance", 100 * event.renewedFraction());
      case CONTROL ->
          event.efficiencyPct() == null
              ? name
              : words.text("deed.control", name, event.efficiencyPct());
      case EXCLUSION -> words.text("deed.exclusion." + name);
      case ACTIVITY, PARAMETER ->
          words.text(
              "deed." + Choices.spelling(event.type()),
              name,
              requireNonNullElse(event.quantity(), Double.NaN));
      case ACKNOWLEDGEMENT -> words.text("deed.acknowledgement");
      case ACTION -> words.text("deed.action", name);
    };
  }

  String target(Event event) {
    if (!event.type().isResponse()) {
      return event.isAboutSource() ? source(event.target()) : station(event.target());
    }
    // An alert's id is its kind, its subject and its start.
    String id = event.target();
    int first = id.indexOf('/');
    int last = id.lastIndexOf('/');
    return Stream.of(Alert.Type.values())
        .filter(type -> first < last && Choices.spelling(type).equals(id.substring(0, first)))
        .findFirst()
        .map(
            type -> {
              String subject = id.substring(first + 1, last);
              return alert(Choices.spelling(type), type.isOfStation() ? station(subject) : subject);
            })
        .orElse(id);
  }

  private String alert(String kind, String subject) {
    return words.text("alert." + kind, subject);
  }

  private String station(String id) {
    Station station = site.stations().get(id);
    return station == null ? id : station.name();
  }
}
