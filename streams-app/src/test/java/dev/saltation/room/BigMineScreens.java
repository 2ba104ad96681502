package dev.saltation.room;

import static org.assertj.core.api.Assertions.assertThat;

import dev.saltation.fact.Event;
import dev.saltation.fact.EventType;
import dev.saltation.fact.Fact;
import dev.saltation.fact.WindReading;
import dev.saltation.input.Choices;
import dev.saltation.testing.BigMine;
import dev.saltation.testing.Scenario;
import dev.saltation.time.Millis;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;

/**
 * The big mine on each screen and in each language. The pictures go to {@code target/screenshots}.
 */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class BigMineScreens {
  private static final String OVERFLOWING =
      """
      [...document.querySelectorAll('html, #page, header, main, #situation, .panel, .panel-head, .incident, [data-ranked]')]
        .filter(e => e.scrollWidth > e.clientWidth + 1 || e.scrollHeight > e.clientHeight + 1)
        .map(e => e.id || e.className || e.tagName)""";

  private Browser browser;

  abstract Stack stack();

  @BeforeAll
  void startTheBrowser() {
    browser = new Browser(stack().server.url, stack().token);
  }

  @AfterAll
  void closeTheBrowser() {
    if (browser != null) {
      browser.close();
    }
  }

  @Test
  void aStormOverManyPilesIsOneEventAndTheBeachComesFirst() throws IOException {
    send("storm", 24, null);

    lookAt(
        "storm",
        "#headline",
        Map.of(
            "en",
            "Level Rojo Erosion at 17 sources Downwind now: Pueblo",
            "es",
            "Nivel Rojo Erosión en 17 fuentes"));

    browser.resize(Browser.Screen.WALL);
    assertThat(browser.texts("#response .erosion, #response .acknowledge")).hasSize(2);
    assertThat(browser.texts("[data-ranked]"))
        .hasSize(60)
        .first()
        .asString()
        .startsWith("Playa del tranque")
        .containsPattern(" 9\\d%$");
    browser.type("[type=search]", "esteril 13");
    assertThat(browser.texts("[data-ranked] .name"))
        .containsExactly("Botadero de estéril, sector 13");
    browser.click("#map .dot[data-place^=playa]");
    browser.awaitText("article h3", "Playa del tranque");
  }

  @Test
  void inCalmAndWithTheServerDown() throws IOException {
    send("calm", 4, null);

    lookAt("calm", "#headline", Map.of("en", "Calm", "es", "En calma"));

    for (String language : List.of("en", "es")) {
      browser.open("calm", language, Browser.Screen.WALL);
      browser.awaitText("#map .station", "Planta");
      browser.setOffline(true);
      try {
        browser.awaitText("#situation.no-data", "");
        photograph("down-" + language);
      } finally {
        browser.setOffline(false);
      }
    }
  }

  @Test
  void withASilentStation() throws IOException {
    send("silent", 4, "botaderos");

    lookAt(
        "silent",
        "#headline",
        Map.of("en", "Botaderos is silent since", "es", "Botaderos sin señal desde"));
  }

  private void lookAt(String site, String selector, Map<String, String> textByLanguage)
      throws IOException {
    for (String language : List.of("en", "es")) {
      browser.setDark(language.equals("es"));
      browser.open(site, language, Browser.Screen.WALL);
      browser.awaitText(selector, textByLanguage.get(language));
      browser.awaitText("#last-shift b", "");
      assertThat(browser.accessibilityFaults()).isEmpty();
      photograph(site + "-" + language);
      assertThat(browser.complaints()).isEmpty();
    }
  }

  private void photograph(String name) throws IOException {
    for (Browser.Screen screen : Browser.Screen.values()) {
      browser.resize(screen);
      for (String tab :
          screen == Browser.Screen.PHONE
              ? List.of("where", "ranking", "response", "record")
              : List.of("")) {
        if (!tab.isEmpty()) {
          browser.click("[data-tab=" + tab + "]");
        }
        browser.evaluate(
            "new Promise(drawn => requestAnimationFrame(() => requestAnimationFrame(drawn)))");
        browser.screenshot("mine-" + name + "-" + Choices.spelling(screen) + tab);
        assertThat((List<?>) browser.evaluate(OVERFLOWING))
            .as("%s on %s %s", name, screen, tab)
            .isEmpty();
      }
    }
  }

  /** A day and a half with a blow in it, and then a last 40 minutes that rise to a gust. */
  private void send(String site, double lastGustMS, String silentStation) {
    String text = new BigMine(1, 1).site().text().replace("site: gran-mina", "site: " + site);
    List<Fact> facts = new ArrayList<>(List.of(Scenario.definitionOf(text)));
    long nowMs = System.currentTimeMillis();
    Random turbulence = new Random(1);
    for (String station : BigMine.STATIONS) {
      for (int agoMin = 36 * 60; agoMin >= (station.equals(silentStation) ? 90 : 0); agoMin -= 10) {
        double blowMS = 9 * Math.exp(-Math.pow((agoMin - 13 * 60) / 90.0, 2));
        double gustMS =
            3
                + blowMS
                + turbulence.nextDouble()
                + (lastGustMS - 4) * Math.max(0, 1 - agoMin / 40.0);
        facts.add(
            new WindReading(
                station,
                nowMs - agoMin * Millis.MINUTE,
                600,
                gustMS / 1.4,
                gustMS,
                260 + turbulence.nextInt(12)));
      }
    }
    for (int hour = 1; hour < 24; hour += 4) {
      facts.add(
          new Event(
              null,
              EventType.CONTROL,
              nowMs - hour * Millis.HOUR,
              "acopio-de-mineral-grueso-sector-1",
              null,
              "riego",
              null,
              null,
              null,
              null,
              "Camión aljibe 2",
              null));
    }
    stack().sendAndWait(site, facts);
  }
}
