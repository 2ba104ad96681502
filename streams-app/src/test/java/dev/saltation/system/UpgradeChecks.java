package dev.saltation.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.saltation.server.Resources;
import dev.saltation.testing.Child;
import dev.saltation.testing.Example;
import dev.saltation.testing.KafkaPeer;
import dev.saltation.testing.Needs;
import dev.saltation.testing.Run;
import dev.saltation.testing.Scenario;
import dev.saltation.testing.ServerProcess;
import dev.saltation.testing.Waits;
import dev.saltation.wire.Topic;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;

/**
 * The last release fills an installation and writes a backup, and the present program takes them
 * over. The facts are of kinds that no later correction of the method touches, so every figure must
 * stay.
 */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class UpgradeChecks {
  private static final String HEADER = "time,interval_s,gust_m_s\n";
  private static final String FIRST_DAYS =
      HEADER + "2024-03-01T10:00,600,18\n2024-03-01T10:10,600,21\n2024-03-02T10:00,600,19\n";
  private static final String CORRECTION = HEADER + "2024-03-01T10:10,600,24\n";
  private static final String AFTER_UPGRADE =
      HEADER + "2024-03-01T10:20,600,26\n2024-03-03T10:00,600,22\n";

  final Resources resources = new Resources();
  private Path folder;
  private List<Object> options;
  private Path releasedJar;
  private ServerProcess server;
  private Instant filedAt;
  private Map<String, String> releasedAnswers;

  /** Starts the services that the server needs, and returns the options that name them. */
  abstract List<Object> startServices(Path in) throws IOException;

  abstract KafkaPeer peerOf(ServerProcess running);

  @BeforeAll
  void runTheRelease(@TempDir Path temporary) throws IOException {
    folder = temporary;
    releasedJar =
        Needs.found(
            Optional.ofNullable(System.getenv("SALTATION_TEST_RELEASE"))
                .map(release -> Path.of(release, "streams-app/target/saltation.jar")),
            "build the last release with: export SALTATION_TEST_RELEASE=$(.ci/build-release)");
    options = new ArrayList<>(startServices(folder));
    options.add("--partitions=2");
    server = resources.own(new ServerProcess(folder.resolve("data"), options.toArray()));
    server.jar = releasedJar;
    server.start();

    released(Example.STORM.withFiles("send", "--wait", "--sent-by=ana"));
    released("send", "--wait", "--site", pitFile(), "--readings", file("first.csv", FIRST_DAYS));
    filedAt = Instant.now();
    released("send", "--wait", "--site", pitFile(), "--readings", file("fix.csv", CORRECTION));
    released(
        "event",
        "exclusion",
        "--site-id=storm",
        "--station=low",
        "--time=2024-09-05",
        "--until=2024-09-09",
        "--sent-by=luis");
    try (KafkaPeer peer = peerOf(server)) {
      peer.send(List.of(peer.keyless(Topic.WIND, 0, "no Avro".getBytes(UTF_8))));
    }
    Waits.patiently().until(() -> server.client.get("dead-letters").toString().contains("Avro"));

    releasedAnswers = answers(server);
    assertThat(releasedAnswers.get("pit history")).contains("corrected readings");
    assertThat(releasedAnswers.get("storm alerts")).contains("erosion");
    for (String site : List.of("pit", "storm")) {
      assertThat(releasedAnswers.get(site + " as filed"))
          .isNotEqualTo(releasedAnswers.get(site + " by hour"));
    }
    released("backup", folder.resolve("released.zip"));
    server.stop();
  }

  @AfterAll
  void stop() {
    resources.close();
  }

  @Test
  void theInstallationOpensWholeAndTheReleasedClientStillWorks() throws IOException {
    server.jar = Child.PRESENT_JAR;
    server.start();

    assertThat(answers(server)).containsExactlyEntriesOf(releasedAnswers);

    // The release refuses any folder but one of format 1.
    assertThat(server.data.resolve("saltation.properties")).content().contains("format=2");

    // A late reading reworks state that the release stored.
    Path later = file("later.csv", AFTER_UPGRADE);
    released("send", "--wait", "--site", pitFile(), "--readings", later);
    String calculated =
        Run.ok(
            "calc",
            "--by=hour",
            "--format=csv",
            "--site",
            pitFile(),
            "--readings",
            folder.resolve("first.csv"),
            "--readings",
            folder.resolve("fix.csv"),
            "--readings",
            later);
    assertThat(calculated).isNotEqualTo(releasedAnswers.get("pit by hour"));
    assertThat(released("inventory", "--site-id=pit", "--by=hour", "--format=csv"))
        .contains(calculated);
    assertThat(
            released("inventory", "--site-id=pit", "--by=hour", "--format=csv", "--as-of", filedAt))
        .contains(releasedAnswers.get("pit as filed"));
    assertThat(released("history", "--site-id=pit")).contains("corrected readings");
    assertThat(released("history", "--site-id=storm")).contains("30% of the surface");
    assertThat(released("event", "--list", "--site-id=storm")).contains("exclusion");
    assertThat(released("report", "--site-id=pit")).contains("</html>");
    assertThat(released("dead-letters")).contains("not Avro");
    assertThat(released("backup", folder.resolve("present.zip"))).contains("dead letters: 1");

    Map<String, String> upgraded = answers(server);
    server.stop();
    List<Object> rebuild =
        Child.saltation("rebuild", "results", "--data", server.data, "--kafka-port", 0);
    rebuild.addAll(options);
    Child.run("rebuild", rebuild);
    assertThat(answers(server.start())).containsExactlyEntriesOf(upgraded);
    server.stop();
  }

  @Test
  void theBackupRestoresWithTheSameFigures() throws IOException {
    Path data = folder.resolve("restored");
    assertThat(
            Child.run(
                "restore",
                Child.saltation(
                    "restore", folder.resolve("released.zip"), "--data", data, "--partitions=2")))
        .contains("Restored.")
        .doesNotContain("differ");

    try (ServerProcess restored = new ServerProcess(data, "--partitions=2")) {
      assertThat(answers(restored.start())).containsExactlyEntriesOf(releasedAnswers);
    }
  }

  private Map<String, String> answers(ServerProcess from) {
    Map<String, String> answers = new TreeMap<>();
    for (String site : List.of("pit", "storm")) {
      from.client.awaitResults(site, Waits.LIMIT_S);
      String id = "--site-id=" + site;
      String url = "--url=" + from.url;
      for (String by : List.of("hour", "day", "total")) {
        answers.put(site + " by " + by, Run.ok("inventory", "--by", by, "--format=csv", id, url));
      }
      answers.put(
          site + " as filed",
          Run.ok("inventory", "--by=hour", "--format=csv", "--as-of", filedAt, id, url));
      // The release did not show a disturbance's share, which is all that may differ.
      answers.put(
          site + " history",
          Run.ok("history", "--format=json", id, url)
              .replaceAll("\\[ \"\\d+% of the surface\" ]", "[ ]"));
      answers.put(site + " events", Run.ok("event", "--list", id, url));
      answers.put(
          site + " alerts",
          from.client.get("sites/" + site + "/alerts?state=closed").toPrettyString());
    }
    answers.put("dead letters", from.client.get("dead-letters").findValuesAsText("reason") + "");
    return answers;
  }

  /** Runs a command of the release against the server, and returns all that it printed. */
  private String released(Object... args) throws IOException {
    List<Object> command = new ArrayList<>(Child.jar(releasedJar, args));
    command.add("--url=" + server.url);
    return Child.run("released", command);
  }

  private Path pitFile() throws IOException {
    return file("pit.yaml", Scenario.siteText("pit"));
  }

  private Path file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }
}
