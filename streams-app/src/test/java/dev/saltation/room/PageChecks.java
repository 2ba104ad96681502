package dev.saltation.room;

import static dev.saltation.room.AwkwardSite.DUMP;
import static dev.saltation.room.Browser.Screen.PHONE;
import static dev.saltation.room.Browser.Screen.WALL;
import static org.assertj.core.api.Assertions.assertThat;

import dev.saltation.client.ServerClient;
import dev.saltation.fact.Event;
import dev.saltation.fact.EventType;
import dev.saltation.fact.WindReading;
import dev.saltation.testing.Faults;
import dev.saltation.testing.Run;
import dev.saltation.testing.Scenario;
import dev.saltation.testing.Waits;
import dev.saltation.time.Millis;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The status page as an operator uses it. Each test has a site of its own. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class PageChecks {
  private static final String THE_DUMP = "article[data-source^='<img']";
  private static final String BEACH = "article[data-source=beach]";

  private static final String PILES = "article:not(.no-threshold) h3";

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
    String site = openCalm("gust <b> \"o'pit\" #1?", "en", WALL);
    browser.click("#all-cards");
    assertThat(browser.texts(PILES)).containsExactly("beach No data", DUMP + " Calm", "a-pad Calm");

    long sentAtNanos = System.nanoTime();
    stack().send(site, List.of(AwkwardSite.gust(System.currentTimeMillis(), 18)));
    browser.awaitText("#response .erosion", "Erosion: " + DUMP);
    Faults.measured(
        "a reading's alert was on the page %.2f s after its send"
            .formatted(Faults.secondsSince(sentAtNanos)));

    browser.awaitText(THE_DUMP + " .wind", "18.0 m/s from WNW");
    assertThat(browser.texts(PILES))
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
    assertThat(browser.texts("article.no-threshold h3 > :first-child"))
        .containsExactly("dozer", "parcel");
    browser.screenshot("cards");
    assertThat(browser.accessibilityFaults()).isEmpty();
    browser.awaitText("#downwind", "Downwind now: <u>town");
    browser.awaitText("#map .label.source", DUMP);

    stack().send(site, List.of(AwkwardSite.gust(System.currentTimeMillis(), 5)));
    browser.awaitText(THE_DUMP + " h3", "In a lull");
    assertThat(browser.texts("h1")).containsExactly(AwkwardSite.NAME);
    assertThat(browser.texts("main img, dialog img, h1 b, #where i:not(.key i), u")).isEmpty();
    assertThat(
            browser.evaluate(
                "performance.getEntriesByType('resource').every(e => new URL(e.name).origin === origin)"))
        .isEqualTo(true);
    assertThat(browser.complaints()).isEmpty();
  }

  @Test
  void aPlumeReachesTheTownWhoseCardHasBothFiguresAndTheLimits() throws IOException {
    String site = openCalm("plume", "en", WALL);
    browser.awaitText("#receptors", "<u>town: modelled");
    assertThat(browser.texts("#map .plume")).isEmpty();

    stack().send(site, List.of(AwkwardSite.gust(System.currentTimeMillis(), 40)));

    Waits.patiently().until(() -> !browser.texts("#map .plume").isEmpty());
    browser.click("#receptors button");
    browser.awaitText("article[data-receptor] dl", "Of that, from " + DUMP + " 100%");
    browser.awaitText("article[data-receptor] dl", "Measured, last 24 hours 40");
    browser.awaitText("article[data-receptor] .limits", "no terrain");
    browser.awaitText("article[data-receptor] .limits", "Left out for want of a place: a-pad");
    browser.awaitText("article[data-receptor] .limits", "not marked as validated");
    browser.awaitText("svg.rose", "%");
    browser.screenshot("receptor");
    assertThat(browser.texts("main img, dialog img, u")).isEmpty();
    assertThat(browser.accessibilityFaults()).isEmpty();
    assertThat(browser.complaints()).isEmpty();
  }

  @Test
  void aForecastShowsWhichPileWillBlowAndWhenToWaterIt() throws IOException {
    String site = openCalm("ahead", "en", WALL);
    browser.awaitText("#outlook", "none yet it needs a forecast, or 7 days of wind");

    stack().sendForecast(site, 9, 20);

    browser.awaitText("#outlook", "Erosion is probable (100%) from");
    browser.awaitText("#outlook", "downwind: <u>town");
    assertThat(browser.texts("#outlook .strip .dust3")).hasSize(1);
    browser.click("#outlook");
    browser.awaitText("article[data-outlook] .advised", "Apply " + AwkwardSite.WATERING + " at ");
    browser.awaitText(
        "article[data-outlook] .limits", "one forecast, so its chances are 0 or 100%");
    browser.awaitText("article[data-outlook] .limits", "The station is silent");
    browser.screenshot("outlook");
    assertThat(browser.texts("main img, dialog img, u")).isEmpty();
    assertThat(browser.accessibilityFaults()).isEmpty();
    assertThat(browser.complaints()).isEmpty();
  }

  @Test
  void nothingUnmeasuredLooksCalm() throws IOException {
    String site = openCalm("silence", "en", WALL);
    browser.awaitText("#stations [data-station=dead]", "Silent");
    browser.awaitText("#response .station-silent", "Silent station: dead");
    browser.click("#all-cards");
    browser.awaitText(BEACH + " .why", "dead is silent since");
    assertThat(browser.texts(BEACH + " .wind strong")).containsExactly("–");
    assertThat(
            browser.evaluate(
                "document.querySelectorAll(arguments[0]).length", BEACH + " .gusts .unknown"))
        .isIn(3L, 4L);

    browser.setOffline(true);
    try {
      browser.awaitText("#trouble", "The server does not answer");
      assertThat(browser.texts("article:not([data-source=dozer]) .badge")).containsOnly("No data");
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
    browser.awaitText(THE_DUMP + " .why", "excluded or unusable");
    browser.awaitText("#log li", "Wind excluded");
  }

  @Test
  void whatCouldMoveTheTotalsIsSaidBesideThem() throws IOException {
    String site = openCalm("cautions", "es", PHONE);
    stack()
        .sendAndWait(
            site,
            List.of(
                new WindReading(AwkwardSite.MAST, System.currentTimeMillis(), 1, 2.5, 40, 290)));
    browser.open(site, "es", PHONE);

    browser.click("[data-tab=ranking]");
    browser.awaitText("#cautions", "advertencia");
    browser.click("#cautions");

    browser.awaitText(".cautions li", "«" + DUMP + "» (100%)");
    browser.awaitText(".cautions li", "(ráfaga 40 m/s; media 2,5)");
    browser.awaitText(".cautions code", "saltation event exclusion --site-id=cautions");
    browser.screenshot("cautions");
    assertThat(browser.texts(".cautions img, .cautions i")).isEmpty();
    assertThat(browser.complaints()).isEmpty();
  }

  @Test
  void buttonsLogEventsThatReachTheLedgerAndCanBeUndone() {
    String site = openCalm("buttons", "en", WALL);

    browser.click("[data-ranked^='<img'] button");
    browser.click(THE_DUMP + " button:nth-of-type(1)");
    browser.type("[name=by]", "<crew> 'B'");
    browser.click("[type=submit]");
    browser.awaitText(
        "#log li", AwkwardSite.WATERING + " · " + DUMP + " <crew> 'B' · sent by operator");
    // No reading has followed it yet.
    browser.awaitText(THE_DUMP + " dl", "Controls on " + AwkwardSite.WATERING + " 60% until");
    stack().send(site, List.of(AwkwardSite.gust(System.currentTimeMillis() + 1000, 18)));
    browser.awaitText(THE_DUMP + " dl", "gross 35.5 kg 14.2 kg");

    browser.click(THE_DUMP + " button:nth-of-type(2)");
    browser.type("[name=percent]", "30");
    browser.click("[type=submit]");
    browser.awaitText("#log .entry", "Disturbance 30%");
    browser.awaitText("#notices", "Logged: Disturbance");
    browser.click("#notices p:last-child .undo");
    browser.awaitText("#log .withdrawn", "Disturbance 30%");
    assertThat(browser.texts("#log .entry"))
        .singleElement()
        .asString()
        .contains(AwkwardSite.WATERING);
    assertThat(browser.complaints()).isEmpty();
  }

  @Test
  void anEntryFromElsewhereIsWithdrawnOnThePageOrByTheTimeThatItShows() {
    String site = openCalm("withdraw", "en", WALL);
    long nowMs = System.currentTimeMillis();
    stack()
        .send(
            site,
            List.of(
                Event.disturbance("a-pad", nowMs, 0.25),
                Event.disturbance("beach", nowMs - Millis.HOUR, 1)));
    browser.awaitText("#log .entry", "beach");

    browser.click("#log .entry button");
    browser.type("[name=by]", "Ana");
    browser.click("[type=submit]");
    browser.awaitText("#log .withdrawn", "withdrawn by Ana");
    Run.ok(
        on(
            site,
            "event",
            "--withdraw",
            "--by",
            "Luis",
            "--time",
            browser.texts("#log .entry time").get(0)));
    browser.awaitText("#log .withdrawn", "withdrawn by Luis");

    browser.awaitNone("#log .entry");
    assertThat(Run.ok(on(site, "event", "--list"))).doesNotContain("disturbance");
    assertThat(Run.ok(on(site, "history"))).contains("25% of the surface");
  }

  @Test
  void aSaveWhoseAnswerIsLostCountsOnceOrNotAtAll() {
    String site = openCalm("lost", "es", WALL);
    // The server gets each event, and the page never hears so.
    browser.evaluate(
        """
        (window.realFetch = fetch, window.fetch = (address, options) => realFetch(address, options).then(
          answer => options.method === 'POST' ? Promise.reject(new Error('timed out')) : answer), true)""");
    browser.click("[data-ranked=a-pad] button");

    logADisturbance("10");
    browser.click("#notices .undo");
    browser.awaitText("#notices", "Anulación aún sin confirmar");
    logADisturbance("20");
    logADisturbance("30");
    logADisturbance("30");
    browser.open(site, "es", WALL);

    browser.awaitText("#notices .saved", "Registrado: Perturbación 30%");
    browser.awaitText("#notices .saved", "Anulado: Perturbación 10%");
    assertThat(
            stack().client.get(ServerClient.sitePath(site, "events")).findValuesAsText("fraction"))
        .containsExactly("0.2", "0.3");
  }

  private void logADisturbance(String percent) {
    browser.click("article button");
    browser.type("[name=percent]", percent);
    browser.type("[name=by]", "Ana");
    browser.click("[type=submit]");
    browser.awaitText("#notices", "se sigue enviando: Perturbación " + percent);
  }

  @Test
  void aLevelIsAcknowledgedAndItsActionsTickedOnTheRecord() {
    String site = openCalm("plan", "en", WALL);
    stack().send(site, List.of(AwkwardSite.gust(System.currentTimeMillis(), 18)));
    browser.awaitText("#response .response", "Level <u>red");
    browser.awaitText("#response .response", "unless acknowledged");

    browser.click("#response .acknowledge");
    browser.type("[name=by]", "Ana <u>");
    browser.click("[type=submit]");
    browser.awaitText("#response .response", "Acknowledged: Ana <u>");
    browser.awaitText("#response .erosion", "Acknowledged: Ana <u>");
    browser.click("#response .action input");
    browser.awaitText("#response .action", "<u>water Ana <u>");

    assertThat(
            Run.ok(
                on(
                    site,
                    "shift",
                    "--from",
                    Instant.now().minusSeconds(3600),
                    "--to",
                    Instant.now())))
        .containsPattern("<u>red +<u>water +Ana <u>")
        .containsPattern("<u>red +stop +not ticked");
    assertThat(stack().client.get(ServerClient.sitePath(site, "events")))
        .as("for the released client")
        .isEmpty();
    browser.click("#response .action input");
    browser.awaitText("#log .withdrawn", "Done: <u>water");
    assertThat(browser.texts("#response input:checked, u")).isEmpty();
    assertThat(browser.complaints()).isEmpty();
  }

  @Test
  void aReadOnlyUserGetsNoButtonsAndALostTokenIsNoDeadServer() throws IOException {
    String site = openCalm("reader", "es", WALL);
    stack()
        .sendAndWait(
            site,
            List.of(
                Event.disturbance("a-pad", System.currentTimeMillis(), 1),
                AwkwardSite.gust(System.currentTimeMillis(), 18)));
    try (Browser reader =
        new Browser(
            stack().server.url,
            Files.readString(stack().files.secret("prometheus_token")).strip())) {
      reader.open(site, "es", WALL);
      reader.awaitText("#read-only", "Solo lectura");
      reader.awaitText("#response .response", "Nivel <u>red");
      reader.click("#all-cards");
      assertThat(
              reader.texts(
                  "#response button, #response input:enabled, #log button, article button"))
          .isEmpty();

      reader.evaluate(
          """
          (window.realFetch = fetch, window.fetch = (address, options) => realFetch(address, {...options, credentials: 'omit'}), true)""");
      reader.awaitText("#trouble", "no tiene un token de acceso válido");
    }
  }

  @Test
  void aSiteWithoutPlacesGetsABoardAndOneInTroubleIsNamedOnTheOthers() {
    String text =
        Scenario.siteText("plain")
            + "name: Aardvark Pit\nresponse_plan: [{name: a, when: {gust_m_s: 15}, owner: b, actions: c}]";
    stack()
        .sendAndWait(
            "plain",
            List.of(
                Scenario.definitionOf(text),
                new WindReading("mast", System.currentTimeMillis(), 60, 9, 16, 0)));

    browser.open("plain", "en", WALL);
    browser.awaitText("#board .eroding", "pad");
    assertThat(browser.texts("#map")).isEmpty();
    openCalm("other", "en", WALL);
    browser.awaitText("#sites a", "Aardvark Pit: Response plan");
  }

  private Object[] on(String site, Object... command) {
    return Stream.concat(
            Stream.of(command),
            Stream.of("--url", stack().server.url, "--token", stack().token, "--site-id", site))
        .toArray();
  }

  @Test
  void speaksSpanishAndFitsAPhone() throws IOException {
    String site = openCalm("teléfono", "es", PHONE);
    stack().send(site, List.of(AwkwardSite.gust(System.currentTimeMillis(), 18)));

    browser.click("[data-tab=response]");
    browser.awaitText("#response .erosion", "Máxima de 18,0 m/s del ONO");
    browser.click("[data-tab=ranking]");
    browser.click("#all-cards");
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
    String site = openCalm("factor", "en", WALL);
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

    browser.click("#all-cards");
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
    String site = openCalm("aside", "en", WALL);
    String running = stack().client.definition(site).orElseThrow();

    stack().peer.journalUnchecked(site, running + "\ncolour: red\n");

    browser.awaitText("#trouble", "This site is set aside");
    browser.awaitText("#trouble", "times are in UTC");
    browser.awaitText("#response summary", "The cause");
    browser.click("#response summary");
    browser.awaitText("#response", "colour");
    browser.awaitNone("[data-ranked]");

    stack().sendAndWait(site, List.of(Scenario.definitionOf(running)));
    browser.awaitText("[data-ranked] .calm", DUMP);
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
    browser.open("nowhere", "en", WALL);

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
    browser.open("nowhere", "en", WALL);

    browser.awaitText("#trouble", "This site is not defined yet.");
  }

  private String openCalm(String site, String language, Browser.Screen screen) {
    stack()
        .sendAndWait(site, AwkwardSite.calmUntil(site, System.currentTimeMillis() - Millis.MINUTE));
    browser.open(site, language, screen);
    browser.awaitText("#where .counts", language.equals("es") ? "2 En calma" : "2 Calm");
    return site;
  }
}
