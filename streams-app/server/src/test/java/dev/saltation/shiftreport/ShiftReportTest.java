package dev.saltation.shiftreport;

import static dev.saltation.view.ViewRig.at;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.saltation.alert.Alert;
import dev.saltation.caution.CautionText;
import dev.saltation.fact.Definition;
import dev.saltation.fact.Event;
import dev.saltation.fact.Sensor;
import dev.saltation.input.Choices;
import dev.saltation.report.ReportFormat;
import dev.saltation.report.document.Document;
import dev.saltation.report.document.HtmlForm;
import dev.saltation.report.document.Language;
import dev.saltation.report.document.TextForm;
import dev.saltation.site.Site;
import dev.saltation.site.SiteFile;
import dev.saltation.time.Span;
import dev.saltation.view.SiteStatusTest;
import dev.saltation.view.View;
import dev.saltation.view.ViewRig;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Properties;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A gust of 20 m/s lifts 14.77 kg of PM10 from the pad, and 0.05 from the small source. */
class ShiftReportTest {
  private static final String SITE = SiteStatusTest.SITE;
  private static final String RED = "response/red/2024-03-01T11:10:00Z";

  private ViewRig rig;

  private int nowMinutes = 2000;

  @BeforeEach
  void open(@TempDir Path folder) {
    rig = new ViewRig(folder, SITE);
  }

  @AfterEach
  void close() {
    rig.close();
  }

  @Test
  void tellsOfStormsDustSilencesExclusionsAndWhatPeopleDid() {
    workAShift();

    assertThat(TextForm.write(report(0, 720, Language.EN)).replaceAll(" +", " "))
        .contains(
            "From 2024-03-01 08:00 to 2024-03-01 20:00",
            "Net PM10, kg ≥\u00a014.8",
            "The most dust came from =Pad <b>: 100% of the total.",
            "2024-03-01 08:10 2024-03-01 08:40 Erosion 20.0 270 14.8 =Pad <b>; small town by nobody",
            "red Foreman 20.0 Ana, 2024-03-01 08:12",
            "red Water it Luis, 2024-03-01 08:13",
            "red Stop work not ticked",
            "2024-03-01 09:10 2024-03-01 11:20 Silent station: Mast",
            "2024-03-01 12:00 2024-03-01 13:00 Rain excluded Mast",
            "Withdrawn: Disturbance of 30% =Pad <b>",
            "Acknowledgement Level red Ana gateway");
  }

  @Test
  void hasEveryPhraseInSpanishAndKeepsNamesAsText() {
    workAShift();
    Document report = report(0, 720, Language.ES);

    assertThat(HtmlForm.write(report))
        .contains("Informe de turno", "=Pad &lt;b&gt;", "14,8")
        .doesNotContain("<b>", "nobody");
    assertThat(ReportFormat.XLSX.write(report)).startsWith((byte) 'P', (byte) 'K');
  }

  @Test
  void aSpanWithoutReadingsHasNoTotalAndOneOffTheHourSaysWhichHoursCount() {
    workAShift();

    assertThat(TextForm.write(report(-720, 0, Language.EN)))
        .containsPattern("Net PM10, kg +–")
        .doesNotContain("Erosion");
    assertThat(TextForm.write(report(15, 75, Language.EN)).replace('\n', ' '))
        .contains("those from 2024-03-01 08:00 to 2024-03-01 10:00");
    assertThatThrownBy(() -> report(-600_000, 0, Language.EN)).hasMessageContaining("366 days");
  }

  @Test
  void aLevelKeepsTheOwnerAndTheActionsThatItHad() {
    workAShift();
    Site edited =
        SiteFile.parse(SITE.replace("Foreman", "Manager").replace("Stop work", "Go home"), "edit");
    rig.take(300, new Definition(edited));

    assertThat(
            new View(rig.database)
                .shift(edited, new Span(at(0), at(720)), at(720), CautionText.PLAIN)
                .toJson()
                .toString())
        .contains("Foreman", "Stop work")
        .doesNotContain("Manager", "Go home");
  }

  @Test
  void theRestOfARunningHourIsNoGap() {
    rig.live(10, 20, 3);
    nowMinutes = 25;

    assertThat(TextForm.write(report(0, 25, Language.EN)))
        .contains("still running")
        .doesNotContain("≥");
  }

  @Test
  void bothLanguagesHaveTheSamePhrases() throws IOException {
    assertThat(keys("es")).contains("alert.clock-ahead").isEqualTo(keys("en"));
    assertThat(keys("en"))
        .containsAll(
            Stream.of(Alert.Type.values()).map(type -> "alert." + Choices.spelling(type)).toList());
  }

  private static Set<String> keys(String language) throws IOException {
    Properties phrases = new Properties();
    try (InputStream in =
        ShiftReport.class.getResourceAsStream("/shift/" + language + ".properties")) {
      phrases.load(in);
    }
    return phrases.stringPropertyNames();
  }

  private void workAShift() {
    rig.live(10, 20, 3, 3, 3);
    rig.take(
        70,
        Event.response(RED, null, at(12), "Ana"),
        Event.response(RED, "Water it", at(13), "Luis"));
    rig.live(200, 3);
    rig.take(
        201,
        Event.exclusion("mast", Sensor.RAIN, new Span(at(240), at(300))),
        Event.disturbance("pad", at(100), 0.3).withCancelled(true));
  }

  private Document report(int fromMinutes, int toMinutes, Language language) {
    Span span = new Span(at(fromMinutes), at(toMinutes));
    return new ShiftReport(
            new View(rig.database)
                .shift(
                    rig.site,
                    span,
                    at(Math.max(toMinutes, nowMinutes)),
                    new CautionText(language.locale(), true)),
            language)
        .document();
  }
}
