package dev.saltation.room;

import static org.assertj.core.api.Assertions.assertThat;

import dev.saltation.client.FactSender;
import dev.saltation.client.ServerClient;
import dev.saltation.fact.Fact;
import dev.saltation.fact.WindReading;
import dev.saltation.server.Resources;
import dev.saltation.site.SiteFile;
import dev.saltation.testing.Checkout;
import dev.saltation.testing.Run;
import dev.saltation.testing.Scenario;
import dev.saltation.testing.ServerProcess;
import dev.saltation.testing.Waits;
import java.io.IOException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;

/** An engineer's year in the browser, on one embedded server that starts empty. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class EngineerIT {
  private static final String WRITER = "writer-0123456789";
  private static final String READER = "reader-0123456789";
  private static final Path STORM = Checkout.EXAMPLES.resolve("storm");
  private static final String HOSTILE = "<img src=x onerror=alert(1)>";

  private static final HttpClient HTTP = HttpClient.newHttpClient();
  private static final Resources RESOURCES = new Resources();
  private static Path folder;
  private static ServerProcess server;
  private static ServerClient client;
  private static Browser browser;

  @BeforeAll
  static void start(@TempDir Path temporary) throws IOException {
    folder = temporary;
    Path tokens =
        Files.write(
            folder.resolve("tokens"), List.of("ana " + WRITER, "audit " + READER + " read-only"));
    server = RESOURCES.own(new ServerProcess(folder.resolve("data"), "--tokens=" + tokens));
    browser = RESOURCES.own(new Browser(server.url, WRITER));
    server.start();
    client = new ServerClient(server.url, WRITER);
    browser.resize(Browser.Screen.LAPTOP);
    browser.downloadTo(Files.createDirectory(folder.resolve("downloads")));
  }

  @AfterAll
  static void stop() {
    RESOURCES.close();
  }

  /** A real Davis file where the public files are at hand, and an invented one elsewhere. */
  @Test
  @Order(1)
  void anEmptyServerAndALoggersFileGiveAReportByChoosing() throws IOException {
    Path real = Checkout.SHARED.resolve("stations/davis_cuentagotas_kmh.txt");
    boolean isReal = Files.exists(real);
    Path file =
        isReal
            ? real
            : Checkout.ROOT.resolve("streams-app/files/src/test/resources/stationfile/davis.txt");
    browser.visit("/?lang=es");
    browser.click("#start");
    browser.choose("timezone", "America/Santiago");
    browser.upload("readings", file);

    browser.awaitText(".file[data-state=asking]", "Requiere su elección");
    assertThat(browser.texts(".setting.open label > span"))
        .containsExactly("Unidad del viento", "Unidad de la lluvia");
    assertThat(browser.accessibilityFaults()).isEmpty();
    browser.choose("wind_unit", isReal ? "km/h" : "m/s");
    browser.choose("rain_unit", "mm");
    browser.awaitText(".file[data-state=ready] .facts", isReal ? "281" : "10,0 m/s");

    browser.type("[name=name]", "Ñandú " + HOSTILE);
    browser.type("[name=area_m2]", "12.000");
    browser.awaitText("label .problem", "sin separador de miles");
    assertThat(browser.texts("#onset, #create:enabled")).isEmpty();
    browser.choose("size", "outline");
    browser.upload("map", Checkout.EXAMPLES.resolve("places/map.kml"));
    browser.awaitText("#onset", "sobre 8,2 m/s");
    browser.screenshot("engineer-start");
    browser.click("#create:enabled");
    browser.awaitText("#created", "La faena está lista");
    browser.click("[data-product=report] button");

    String id = "nandu-img-src-x-onerror-alert-1";
    assertThat(downloaded(id + ".html")).contains("<html lang=\"es\"", "Ñandú &lt;img", "SUPUESTO");
    assertThat(browser.texts("h1")).containsExactly("Ñandú " + HOSTILE);
    Path site =
        Files.writeString(folder.resolve("drafted.yaml"), client.definition(id).orElseThrow());
    assertThat(site).content().contains("outline:", "wind_unit:");
    assertThat(table(id))
        .as("the draft alone reads the file again")
        .isEqualTo(Run.ok("calc", "--site", site, "--readings", file, "--format", "csv"));
    assertThat(browser.complaints()).isEmpty();
  }

  @Test
  void anUploadIsPreviewedCountsAndIsTakenBackWhole() throws IOException {
    String before = stormSite("upload");
    List<String> rows = Files.readAllLines(STORM.resolve("readings.csv"));
    String[] first = rows.get(1).split(",", -1);
    Path readings =
        Files.writeString(
            folder.resolve("correction.csv"),
            "time,station,interval_s,mean_m_s,gust_m_s\n%s,%s,%s,20,30\n2025-01-01T10:00Z,%2$s,600,20,30\n"
                .formatted(first[0], first[1], first[2]));
    Path events =
        Files.writeString(
            folder.resolve("work.csv"),
            "time,type,source\n01/01/2025 06:00,disturbance,"
                + sourceOf(before)
                + "\n02/01/2025 06:00,disturbance,"
                + sourceOf(before)
                + "\n");
    open("upload", "view=upload");
    browser.upload("readings", readings);
    browser.upload("events", events);
    browser.choose("dates", "dmy");
    browser.click("#try:enabled");

    browser.awaitText("#moves .sum", "+");
    assertThat(browser.texts("#counts tbody tr")).containsExactly("Readings 1 1 0", "Events 2 0 0");
    assertThat(browser.accessibilityFaults()).isEmpty();
    assertThat(table("upload")).as("a preview keeps nothing").isEqualTo(before);
    browser.click("#send:enabled");
    browser.awaitText("#receipt", "ana (correction.csv +1)");
    assertThat(table("upload")).isNotEqualTo(before);

    browser.reload();
    browser.click("#receipt .undo");
    browser.awaitText(
        "#remedies",
        "Events to withdraw 2 Readings that get their earlier values back 1 Readings to withdraw 1");
    browser.click("#undo");
    browser.awaitText("#undone", "taken back");
    assertThat(table("upload")).isEqualTo(before);

    browser.click("[data-view=history]");
    browser.awaitText("#history tbody tr:first-child", "ana (undo)");
    assertThat(browser.texts("#history tbody tr").get(1))
        .contains("ana (correction.csv +1)", "Events: 2");
    browser.click("[data-view=upload]");
    browser.upload("events", events);
    browser.choose("dates", "dmy");
    browser.awaitText(".check", "withdrawn earlier (2)");
    browser.click("[name=reinstate]");
    browser.click("#try:enabled");
    browser.awaitText("#counts tbody tr", "Events 2 0 0");
    assertThat(browser.complaints()).isEmpty();
  }

  @Test
  void theEditorShowsFaultsByLineAndNeverOverwritesAnotherEditor() throws IOException {
    String text = Scenario.siteText("edit");
    send("edit", List.of(Scenario.definitionOf(text), Scenario.gust(0, 25)));
    open("edit", "view=site&lang=es");
    browser.awaitText("#changes", "Aún no hay");

    write(text.replace("threshold_m_s: 0.54", "treshold_m_s: 0.54"));
    browser.awaitText(
        "#faults li",
        "Línea 6 clave desconocida 'treshold_m_s' en sources; ¿quiso decir 'threshold_m_s'?");
    assertThat(browser.texts(".code .faulty")).containsExactly("6");
    assertThat(browser.texts("#save:enabled")).isEmpty();
    assertThat(browser.accessibilityFaults()).isEmpty();

    String mine = text.replace("50000", "100000");
    write(mine);
    browser.awaitText("#differences .added", "línea 6");
    browser.reload();
    browser.click("#try:enabled");
    browser.awaitText("#moves tr", "pad");
    assertThat(browser.texts("#moves tbody tr")).hasSize(2).last().asString().endsWith("+100,0%");

    String theirs = text.replace("area_m2: 900", "area_m2: 901");
    send("edit", List.of(Scenario.definitionOf(theirs)));
    browser.click("#save:enabled");
    browser.awaitText("#conflict", "area_m2: 901");
    assertThat(client.definition("edit")).contains(theirs);
    assertThat(browser.evaluate("document.getElementById('definition').value")).isEqualTo(mine);
    browser.click("#keep-mine");
    browser.click("#save:enabled");
    browser.awaitText("#saved", "se guardó");
    assertThat(client.definition("edit")).contains(mine);
  }

  @Test
  void theEditorsExamplesFitADraftAndAMapsFeaturesArePairedByChoosing() {
    send(
        "pair",
        List.of(
            Scenario.definitionOf(
                "site: pair\ntimezone: America/Santiago\nstations: [{id: mast, height_m: 10}]\nsources: [{id: a, area_m2: 1, threshold_m_s: 1, disturbed: when-logged}]\n")));
    open("pair", "view=site&tool=outline");
    browser.awaitText("#changes", "None yet");
    write(
        browser
            .evaluate(
                """
                import('/page/engineer/examples.js').then(({EXAMPLES: e}) =>
                  ['site: pair', 'timezone: America/Santiago', e.cap, 'stations:', e.station, 'sources:',
                    e.pile, e.controls, e.changes, e.tailings, e.road].join('\\n'))""")
            .toString());
    browser.awaitText("#differences .added", "haul-road");

    browser.upload("map", Checkout.EXAMPLES.resolve("places/map.kml"));
    browser.choose("feature-1", "beach");
    browser.awaitText("#outlines tr", "Haul road");
    browser.click("#write-outlines:enabled");
    browser.awaitText("#differences .added", "outline:");
    browser.click("#save:enabled");
    browser.awaitText("#saved", "saved");
    assertThat(SiteFile.parse(client.definition("pair").orElseThrow(), "saved").places().sources())
        .containsOnlyKeys("beach", "haul-road");
  }

  @Test
  void aFigureLeadsToItsReadingsWhereOneIsVoidedAndEveryStepHasAnAddress() throws IOException {
    String text =
        Scenario.siteText("look")
            .replace("stations:", "pm10_cap_t_per_year: {2020: 10}\nstations:")
            .replace("{id: pad,", "{id: pad, name: '" + HOSTILE + "', group: Pads,");
    send(
        "look",
        List.of(
            Scenario.definitionOf(text),
            new WindReading("mast", Scenario.stampMs(0), 600, 12, 20, 90),
            new WindReading("mast", Scenario.stampMs(1), 600, 2, 40, 90),
            new WindReading("typo", Scenario.stampMs(1), 600, 2, 4, 90)));
    open("look", "");
    browser.awaitText(
        "#figures [data-source=pad]", String.format(Locale.US, "%s ≥ %,.1f*", HOSTILE, padKg(40)));
    assertThat(browser.texts("#figures [data-source=pad] td"))
        .as("months with no readings")
        .containsSubsequence("–", "–");
    assertThat(browser.texts("#cap .cap-year"))
        .singleElement()
        .asString()
        .startsWith("2024 ≥ 4")
        .endsWith("of 10.0 t");
    assertThat(browser.accessibilityFaults()).isEmpty();

    browser.choose("month", "2024-03");
    browser.choose("day", "2024-03-01");
    browser.awaitText("#figures thead", "Share 00:00");
    assertThat(browser.texts("#figures [data-source=pad] td").get(0))
        .as("a day's total knows of the hours that have no column")
        .endsWith("*");
    open("look", "");
    browser.choose("rows", "group");
    browser.awaitText("#figures tbody th", "Pads");
    browser.back();
    browser.click("#figures [data-source=pad] td:nth-of-type(5) a");
    browser.awaitText("#explanation pre", "× 50000 m²");
    browser.reload();
    browser.awaitText("#explanation", "2024-03-01");
    assertThat(browser.accessibilityFaults()).isEmpty();

    browser.click(".fields a[href*='view=review']");
    browser.click("#suspects tbody a");
    browser.click("#show-readings");
    browser.awaitText("#readings tbody tr", "00:20 10 min 2.0 m/s 40.0 m/s 90");
    assertThat(browser.texts("#waiting li"))
        .containsExactly("readings of station 'typo', which is not defined");
    assertThat(browser.accessibilityFaults()).isEmpty();
    browser.click("#suspects tbody button");
    browser.type("#form [name=note]", HOSTILE);
    browser.click("#form [type=submit]");
    browser.awaitText("#exclusions tbody tr", HOSTILE);
    browser.awaitText("#suspects", "No spike");
    browser.awaitText("#readings tbody tr", "40.0 m/s 90 – Voided: Wind");

    browser.click("[data-view=figures]");
    browser.awaitText("#figures [data-source=pad]", String.format(Locale.US, " %.1f*", padKg(20)));
    browser.click("[data-view=history]");
    browser.click("#history tbody tr:first-child a[href*=as_of]");
    browser.click("[data-product=table] button");
    assertThat(downloaded("look_2024_as-of-*_month.csv"))
        .as("as it was before")
        .contains("," + String.valueOf(padKg(40)).substring(0, 8));
    browser.click("[data-product=aermod] button");
    assertThat(downloaded("look_2024_as-of-*_pm10.hre").lines())
        .isNotEmpty()
        .allMatch(line -> line.startsWith("SO HOUREMIS"));
    browser.awaitText("[data-product=aermod] .warnings li", "");
    assertThat(browser.complaints()).isEmpty();
  }

  @Test
  void aReadOnlyUserSeesNoControlThatWritesAndEveryViewFitsAPhone() throws IOException {
    send(
        "audit",
        List.of(
            Scenario.definition("audit"),
            new WindReading("mast", Scenario.stampMs(1), 600, 2, 40, 90)));
    try (Browser reader = new Browser(server.url, READER)) {
      reader.resize(Browser.Screen.PHONE);
      reader.setDark(true);
      for (Map.Entry<String, String> view :
          Map.of(
                  "figures",
                  "#figures",
                  "review",
                  "#suspects td",
                  "site",
                  "#definition[readonly]",
                  "history",
                  "#history",
                  "reports",
                  ".products",
                  "upload",
                  "main p")
              .entrySet()) {
        reader.visit("/engineer?lang=es&site=audit&view=" + view.getKey());
        reader.awaitText(view.getValue(), "");
        reader.awaitNone(".progress");
        assertThat(
                reader.texts("main button, .undo, #new-site, [data-view=upload], input[type=file]"))
            .as(view.getKey())
            .allMatch("Descargar"::equals);
        assertThat(reader.evaluate("document.documentElement.scrollWidth <= innerWidth"))
            .as(view.getKey())
            .isEqualTo(true);
        assertThat(reader.accessibilityFaults()).as(view.getKey()).isEmpty();
        assertThat(reader.complaints()).isEmpty();
      }
    }
  }

  @Test
  void ofManyEditorsWhoReadOneDefinitionJustOneSaves() {
    String text = Scenario.siteText("race");
    String path = "sites/race/definition";
    String tag =
        call(request(path).header("If-None-Match", "*").PUT(BodyPublishers.ofString(text)))
            .headers()
            .firstValue("ETag")
            .orElseThrow();
    List<CompletableFuture<HttpResponse<String>>> edits =
        IntStream.range(1, 7)
            .mapToObj(
                area ->
                    request(path)
                        .header("If-Match", tag)
                        .PUT(BodyPublishers.ofString(text.replace("50000", "" + area))))
            .map(edit -> HTTP.sendAsync(edit.build(), HttpResponse.BodyHandlers.ofString()))
            .toList();

    assertThat(edits.stream().map(edit -> edit.join().statusCode()))
        .containsExactlyInAnyOrder(200, 412, 412, 412, 412, 412);
    assertThat(
            call(request(path).header("If-None-Match", "*").PUT(BodyPublishers.ofString(text)))
                .statusCode())
        .isEqualTo(412);
  }

  @Test
  void anUploadWithADoubtOrAFaultKeepsNothingAndLeavesNoFile() throws IOException {
    String before = stormSite("whole");
    String good = "time,interval_s,gust_m_s,station\n2025-01-01T10:00Z,600,30,low\n";
    String unitless = "time,gust\n2025-01-02 10:00,30\n2025-01-02 11:00,30\n";

    assertThat(post("sites/whole/files?station=low", "readings", good, unitless))
        .startsWith("400")
        .contains("2.csv:1", "?wind_unit=");
    assertThat(post("sites/whole/files?dry_run=true", "readings", good)).startsWith("400");
    assertThat(post("sites/whole/files", "reading", good))
        .startsWith("400")
        .contains("did you mean 'readings'");
    assertThat(
            post(
                "sites/whole/files",
                "readings",
                Collections.nCopies(61, good).toArray(String[]::new)))
        .startsWith("413")
        .contains("60 files");
    assertThat(post("sites/hole/files", "readings", good)).startsWith("404");
    client.awaitResults("whole", Waits.LIMIT_S);
    assertThat(table("whole")).isEqualTo(before);
    assertThat(post("sites/whole/files?station=low&2.wind_unit=knots", "readings", good, unitless))
        .startsWith("200")
        .contains("\"facts\":3", "\"warnings\":[]");
    client.post("sites/whole/retire");
    client.awaitResults("whole", Waits.LIMIT_S);
    assertThat(post("sites/whole/files", "readings", good)).contains("is retired");
    Waits.patiently()
        .untilAsserted(
            () ->
                assertThat(server.data.resolve("scratch"))
                    .isDirectoryNotContaining("regex:.*(\\.tmp|MultiPart.*)"));
  }

  /** AP-42 for a flat pad of 50,000 m² with a threshold of 0.54 m/s. Half of its dust is PM10. */
  private static double padKg(double gustMS) {
    double excessMS = 0.4 / Math.log(10 / 0.005) * gustMS - 0.54;
    return (58 * excessMS * excessMS + 25 * excessMS) * 50 / 2;
  }

  private static void open(String site, String query) {
    browser.visit("/engineer?site=" + site + "&" + query);
  }

  private static void write(String text) {
    browser.evaluate(
        "Object.assign(document.getElementById('definition'), {value: arguments[0]}).dispatchEvent(new Event('input'))",
        text);
  }

  private static void send(String site, List<? extends Fact> facts) {
    FactSender sender = new FactSender(client, site, "test", Assertions::fail, warning -> {});
    facts.forEach(sender);
    sender.flush();
    client.awaitResults(site, Waits.LIMIT_S);
  }

  /** Returns its inventory. */
  private static String stormSite(String id) throws IOException {
    Path site =
        Files.writeString(
            folder.resolve(id + ".yaml"),
            Files.readString(STORM.resolve("site.yaml")).replace("site: storm", "site: " + id));
    Run.ok(
        "send",
        "--url",
        server.url,
        "--token",
        WRITER,
        "--site",
        site,
        "--readings",
        STORM.resolve("readings.csv"),
        "--wait");
    return table(id);
  }

  private static String sourceOf(String table) {
    return table.lines().toList().get(1).split(",", -1)[1];
  }

  private static String table(String site) {
    return call(request("sites/" + site + "/inventory?format=csv")).body();
  }

  private static String downloaded(String glob) throws IOException {
    List<Path> found = new ArrayList<>();
    Waits.patiently()
        .alias(glob)
        .until(
            () -> {
              try (DirectoryStream<Path> files =
                  Files.newDirectoryStream(folder.resolve("downloads"), glob)) {
                files.forEach(found::add);
              }
              return !found.isEmpty() && Files.size(found.get(0)) > 0;
            });
    return Files.readString(found.get(0));
  }

  private static String post(String path, String field, String... files) {
    String body =
        IntStream.range(0, files.length)
            .mapToObj(
                i ->
                    "--cut\r\nContent-Disposition: form-data; name=\"%s\"; filename=\"%d.csv\"\r\n\r\n%s\r\n"
                        .formatted(field, i + 1, files[i]))
            .collect(Collectors.joining("", "", "--cut--\r\n"));
    HttpResponse<String> answer =
        call(
            request(path)
                .header("Content-Type", "multipart/form-data; boundary=cut")
                .POST(BodyPublishers.ofString(body)));
    return answer.statusCode() + " " + answer.body();
  }

  private static HttpRequest.Builder request(String path) {
    return HttpRequest.newBuilder(server.url.resolve("/api/v1/" + path))
        .header("Authorization", "Bearer " + WRITER);
  }

  private static HttpResponse<String> call(HttpRequest.Builder request) {
    return HTTP.sendAsync(request.build(), HttpResponse.BodyHandlers.ofString()).join();
  }
}
