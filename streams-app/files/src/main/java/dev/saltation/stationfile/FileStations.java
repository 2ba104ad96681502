package dev.saltation.stationfile;

import static java.util.Objects.requireNonNull;

import dev.saltation.input.Choices;
import dev.saltation.input.Names;
import dev.saltation.site.Site;
import dev.saltation.stationfile.layout.Layout;
import dev.saltation.stationfile.table.Decisions;
import dev.saltation.stationfile.table.Findings;
import dev.saltation.stationfile.table.Row;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Decides which of the site's stations each row is from, and how its rows are read. */
final class FileStations {
  private final Layout layout;
  private final FileContext context;
  private final FirstPass firstPass;
  private final Findings findings;
  private final Map<String, StationSetup> byWrittenId = new HashMap<>();
  private final Map<String, StationSetup> byId = new HashMap<>();

  FileStations(Layout layout, FileContext context, FirstPass firstPass, Findings findings) {
    this.layout = layout;
    this.context = context;
    this.firstPass = firstPass;
    this.findings = findings;
    if (layout.station() == null && context.defaultStation().isEmpty()) {
      findings.decisions().ask(Decisions.STATION, List.of());
      findings.doubt(0, "the file does not say which station it is from; " + howToName());
      return;
    }
    firstPass
        .stations()
        .forEach(
            (written, profile) -> {
              try {
                setUp(written, profile.firstLine());
              } catch (IllegalArgumentException unfitId) {
                // Its rows are reported one by one as they are read.
              }
            });
  }

  /** The setup for what a row's station cell holds. An id that cannot be one is an exception. */
  StationSetup of(String written, long line) {
    StationSetup setup = setUp(written, line);
    findings.refuseIfInDoubt();
    return setup;
  }

  private StationSetup setUp(String written, long line) {
    StationSetup setup = byWrittenId.get(written);
    if (setup == null) {
      if (byWrittenId.size() == FirstPass.MOST_STATIONS) {
        throw FirstPass.tooManyStations(line, findings);
      }
      StationProfile profile = firstPass.stations().get(written);
      setup =
          StationSetup.of(
              idOf(written),
              profile == null ? new StationProfile(line, context.zone()) : profile,
              layout,
              context,
              findings);
      byWrittenId.put(written, setup);
      byId.putIfAbsent(setup.id(), setup);
    }
    return setup;
  }

  StationSetup withId(String id) {
    return requireNonNull(byId.get(id));
  }

  private String idOf(String written) {
    Site site = context.site();
    String id =
        written.isEmpty()
            ? context
                .defaultStation()
                .orElseThrow(() -> new IllegalArgumentException("the station is missing"))
            : site == null ? written : onSite(site, written);
    Names.id("the station", id);
    if (site != null && !site.stations().containsKey(id)) {
      findings.warn(
          "the site has no station "
              + Row.quote(id)
              + ", so its rows wait until it does; "
              + Choices.hint(id, site.stations().keySet()));
    } else if (!written.isEmpty()
        && context.station() != null
        && !context.defaultStation().equals(Optional.of(id))) {
      findings.warn(
          "rows that name the station "
              + Row.quote(id)
              + " stay with it, though the file was given for "
              + Row.quote(context.station()));
    }
    return id;
  }

  /** A network's own code for the file's one station gives way to the site's name for it. */
  private String onSite(Site site, String written) {
    String id = Spelling.among(site.stations().keySet(), written);
    boolean isOnlyOne =
        firstPass.stations().keySet().stream().filter(other -> !other.isEmpty()).count() == 1;
    boolean isNamedByTheUser =
        context.station() != null && !context.station().equals(FileContext.ANY_STATION);
    if (isOnlyOne && !layout.isPlain() && (isNamedByTheUser || !site.stations().containsKey(id))) {
      id = context.defaultStation().orElse(id);
      if (context.defaultStation().isEmpty()) {
        findings.warn("to give these rows to a station of the site, " + howToName());
      }
    }
    if (!id.equals(written)) {
      findings.understood("renamed", Row.quote(written) + " is the site's " + Row.quote(id));
    }
    return id;
  }

  private String howToName() {
    Site site = context.site();
    return "write --readings STATION="
        + layout.table().name()
        + (site == null || site.stations().isEmpty()
            ? ""
            : ", with one of " + String.join(", ", site.stations().keySet()));
  }
}
