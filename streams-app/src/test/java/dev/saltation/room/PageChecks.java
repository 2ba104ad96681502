package dev.saltation.room;

import static dev.saltation.room.AwkwardSite.DUMP;
import static org.assertj.core.api.Assertions.assertThat;

import dev.saltation.fact.Event;
import dev.saltation.fact.EventType;
import dev.saltation.fact.WindReading;
import dev.saltation.testing.Faults;
import dev.saltation.testing.Scenario;
import dev.saltation.testing.Waits;
import dev.saltation.time.Millis;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The status page as an operator uses it. Each test has a site of its own. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class PageChecks {
  private static final int DESK_PX = 1400;
  private static final int PHONE_PX = 360;
  private static final String THE_DUMP = "article[data-source^='<img']";
  private static final String BEACH = "article[data-source=beach]";

  private Browser browser;

  abstract Stack stack();

  @BeforeAll
  void startTheBrowser() {
    browser = stack().resources.own(new Browser(stack().server.url, stack().token));
  }

  @AfterAll
  void leaveThePage() {
    if (browser != null) {
      browser.evaluate("location.assign('about:blank')");
    }
  }

  @Test
  void aGustShowsAsAnAlertAndItsPileComesFirst() throws IOException {
    String site = openCalm("gust <b> \"o'pit\" #1?", "en", DESK_PX);
    assertThat(browser.texts("article h3"))
        .containsExactly("beach No data", DUMP + " Calm", "a-pad Calm");

    long sentAtNanos = System.nanoTime();
    stack().send(site, List.of(AwkwardSite.gust(System.currentTimeMillis(), 18)));
    browser.awaitText("#alerts .erosion", "Erosion: " + DUMP);
    Faults.measured(
        "a reading's alert was on the page %.2f s after its send"
            .formatted(Faults.secondsSince(sentAtNanos)));

    browser.awaitText(THE_DUMP + " .wind", "18.0 m/s from WNW");
    assertThat(browser.texts("article h3"))
        .containsExactly(DUMP + " Eroding", "a-pad Watch", "beach No data");
    // u* is 0.4 · r · 18 / ln(50), over 1.16, for the four sectors of type B3.
    assertThat(browser.texts(THE_DUMP + " tr"))
        .endsWith("4% 1.75", "14% 1.43", "54% 0.95", "28% 0.32");
    assertThat(
            browser.evaluate(
                "[...document.querySelectorAll(arguments[0])].map(e => e.classList[1])",
                THE_DUMP + " .sector"))
        .isEqualTo(List.of("under", "near", "over", "far-over"));
    // 0.14 · 26.7 + 0.04 · 65.0 g/m² on 11,200 m², of which half is PM10.
    browser.awaitText(THE_DUMP + " dl", "Net PM10, never disturbed 35.5 kg");
    assertThat(browser.texts("#other-sources li > b")).containsExactly("dozer", "parcel");
    browser.screenshot("desk");

    stack().send(site, List.of(AwkwardSite.gust(System.currentTimeMillis(), 5)));
    browser.awaitText(THE_DUMP + " h3", "In a lull");
    assertThat(browser.texts("h1")).containsExactly(AwkwardSite.NAME);
    assertThat(browser.texts("main img, h1 b, #stations i, main u")).isEmpty();
    assertThat(
            browser.evaluate(
                "performance.getEntriesByType('resource').every(e => e.name.startsWith(origin + '/'))"))
        .isEqualTo(true);
    assertThat(browser.complaints()).isEmpty();
  }

  @Test
  void nothingUnmeasuredLooksCalm() throws IOException {
    String site = openCalm("silence", "en", DESK_PX);
    browser.awaitText("#stations [data-station=dead]", "Silent");
    browser.awaitText("#alerts .station-silent", "Silent station: dead");
    assertThat(browser.texts(BEACH + " .wind strong")).containsExactly("–");
    assertThat(
            browser.evaluate(
                "document.querySelectorAll(arguments[0]).length", BEACH + " .gusts .unknown"))
        .isIn(3L, 4L);

    browser.setOffline(true);
    try {
      browser.awaitText("#trouble", "The server does not answer");
      assertThat(browser.texts("article .badge")).containsOnly("No data");
      browser.screenshot("offline");
    } finally {
      browser.setOffline(false);
    }
    browser.awaitText(THE_DUMP + " h3", "Calm");

    // The mast still reports, but a reviewer has voided its last hour.
    long nowMs = System.currentTimeMillis();
    stack()
        .send(
            site,
            List.of(
                new Event(
                    null,
                    EventType.EXCLUSION,
                    nowMs - Millis.HOUR,
                    null,
                    AwkwardSite.MAST,
                    "wind",
                    null,
                    null,
                    nowMs,
                    null,
                    null,
                    null)));
    browser.awaitText(THE_DUMP + " h3", "No data");
  }

  @Test
  void whatCouldMoveTheTotalsIsSaidBesideThem() throws IOException {
    String site = openCalm("cautions", "es", PHONE_PX);
    stack()
        .sendAndWait(
            site,
            List.of(
                new WindReading(AwkwardSite.MAST, System.currentTimeMillis(), 1, 2.5, 40, 290)));
    browser.open(site, "es", PHONE_PX);

    browser.awaitText("#cautions summary", "Antes de usar estos totales");
    browser.click("#cautions summary");

    browser.awaitText("#cautions li", "'" + DUMP + "' (100%)");
    browser.awaitText("#cautions li", "(ráfaga 40 m/s; media 2,5)");
    browser.awaitText("#cautions code", "saltation event exclusion --site-id=cautions");
    browser.screenshot("cautions");
    assertThat(browser.texts("#cautions img, #cautions i")).isEmpty();
    assertThat(browser.complaints()).isEmpty();
  }

  @Test
  void buttonsLogEventsThatReachTheLedgerAndCanBeUndone() {
    String site = openCalm("buttons", "en", DESK_PX);

    browser.click(THE_DUMP + " button:nth-of-type(2)");
    browser.type("[name=minutes]", "5");
    browser.type("[name=by]", "<crew> 'B'");
    browser.click("[type=submit]");
    browser.awaitText("#events li", AwkwardSite.WATERING + " <crew> 'B'");
    stack().send(site, List.of(AwkwardSite.gust(System.currentTimeMillis(), 18)));
    browser.awaitText(THE_DUMP + " dl", "Controls on " + AwkwardSite.WATERING + " 60% until");
    browser.awaitText(THE_DUMP + " dl", "gross 35.5 kg 14.2 kg");

    browser.click(THE_DUMP + " button:nth-of-type(1)");
    browser.type("[name=percent]", "30");
    browser.click("[type=submit]");
    browser.awaitText("#events li", "disturbance 30%");
    browser.awaitText("#notice", "Logged: disturbance");
    browser.click("#undo");
    Waits.patiently()
        .untilAsserted(
            () ->
                assertThat(browser.texts("#events li"))
                    .singleElement()
                    .asString()
                    .contains(AwkwardSite.WATERING));
    assertThat(browser.complaints()).isEmpty();
  }

  @Test
  void speaksSpanishAndFitsAPhone() throws IOException {
    String site = openCalm("teléfono", "es", PHONE_PX);
    stack().send(site, List.of(AwkwardSite.gust(System.currentTimeMillis(), 18)));

    browser.awaitText("#alerts .erosion", "Máxima de 18,0 m/s del ONO");
    browser.awaitText(THE_DUMP + " h3", "Erosionando");
    assertThat(
            browser.evaluate(
                "[...document.querySelectorAll('html, article, li')].filter(e => e.scrollWidth > e.clientWidth).length"))
        .as("boxes that overflow")
        .isEqualTo(0L);
    assertThat(
            browser.evaluate(
                """
                Promise.all(['en', 'es'].map(tag => import(`/page/${tag}.js`))).then(([en, es]) => {
                  const keys = words => Object.entries(words).flatMap(([key, value]) =>
                    [key, typeof value === 'object' ? keys(value) : typeof value]).join();
                  return keys(en.default) === keys(es.default);
                })"""))
        .as("both languages have the same phrases")
        .isEqualTo(true);
    browser.screenshot("phone");
    assertThat(browser.complaints()).isEmpty();
  }

  @Test
  void theChartFollowsALoggedGustFactorAndAnIdlePageIsSentNothing() {
    String site = openCalm("factor", "en", DESK_PX);
    long nowMs = System.currentTimeMillis();
    stack()
        .send(
            site,
            List.of(
                new Event(
                    null,
                    EventType.PARAMETER,
                    nowMs - 3 * Millis.HOUR,
                    null,
                    AwkwardSite.MAST,
                    "gust_factor",
                    null,
                    0.5,
                    null,
                    null,
                    null,
                    null),
                AwkwardSite.gust(nowMs, 18)));

    browser.awaitText(THE_DUMP + " .wind", "9.0 m/s");
    Waits.patiently()
        .untilAsserted(
            () ->
                assertThat(
                        browser.evaluate(
                            "document.querySelector(arguments[0])?.textContent ?? ''",
                            THE_DUMP + " .gusts .near"))
                    .asString()
                    .contains("9.0"));
    Waits.patiently()
        .until(
            () ->
                browser.evaluate(
                    "performance.getEntriesByType('resource').some(e => e.responseStatus === 304)"),
            Boolean.TRUE::equals);
  }

  @Test
  void aSiteThatIsSetAsideSaysWhyAndComesBack() {
    String site = openCalm("aside", "en", DESK_PX);
    String running = stack().client.definition(site).orElseThrow();

    stack().peer.journalUnchecked(site, running + "\ncolour: red\n");

    browser.awaitText("#trouble", "This site is set aside");
    browser.awaitText("#alerts", "colour");
    Waits.patiently().until(() -> browser.texts("article").isEmpty());

    stack().sendAndWait(site, List.of(Scenario.definitionOf(running)));
    browser.awaitText(THE_DUMP + " h3", "Calm");
    assertThat(browser.texts("#trouble")).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "Z, 12:00",
    "UT, 12:00",
    "UTC-04:00, 08:00",
    "GMT+03:00, 15:00",
    "-04:00, 08:00",
    "Etc/GMT+4, 08:00"
  })
  void showsTimesInEachSpellingOfAZone(String zone, String noonUtc) {
    browser.open("nowhere", "en", DESK_PX);

    assertThat(
            browser.evaluate(
                """
    import('/page/format.js').then(format => {
      format.showTimesIn(arguments[0], '2024-03-01T12:00Z');
      return format.clock('2024-03-01T12:00Z');
    })""",
                zone))
        .isEqualTo(noonUtc);
  }

  @Test
  void saysSoWhenTheSiteIsUnknown() {
    browser.open("nowhere", "en", DESK_PX);

    browser.awaitText("#trouble", "This site is not defined yet.");
  }

  private String openCalm(String site, String language, int widthPx) {
    stack()
        .sendAndWait(site, AwkwardSite.calmUntil(site, System.currentTimeMillis() - Millis.MINUTE));
    browser.open(site, language, widthPx);
    browser.awaitText(THE_DUMP + ".calm", DUMP);
    return site;
  }
}
