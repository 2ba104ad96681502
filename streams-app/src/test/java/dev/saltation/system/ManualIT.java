package dev.saltation.system;

import static org.assertj.core.api.Assertions.assertThat;

import dev.saltation.cli.Main;
import dev.saltation.testing.Manual;
import dev.saltation.testing.Run;
import dev.saltation.testing.ServerProcess;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;

/**
 * Runs the manual's commands, in their order, against one embedded server. Those that start or
 * rebuild a server, or need a stopped one, a cluster or the reader's own files and sites, are only
 * parsed, by ManualTest.
 */
class ManualIT {
  private static final Set<String> NOT_RUN = Set.of("serve", "demo", "rebuild");
  private static final Set<String> OUTPUTS =
      Set.of("--out", "--output", "-o", "--geometry", "backup");
  private static final Set<String> INPUTS =
      Set.of(
          "--site",
          "--readings",
          "--events",
          "--forecast",
          "--token-file",
          "init",
          "inspect",
          "restore");
  private static final String USUAL_URL = "http://127.0.0.1:8080";

  @TempDir static Path folder;
  private static ServerProcess server;

  private final Set<String> sitesSent = new HashSet<>();

  @BeforeAll
  static void start() throws IOException {
    server = new ServerProcess(folder.resolve("data"));
    server.start();
  }

  @AfterAll
  static void stop() {
    server.close();
  }

  @TestFactory
  Stream<DynamicTest> everyCommandThatCanRunHereSucceeds() throws IOException {
    Set<List<Object>> written = new HashSet<>();
    List<Manual.Call> runnable = new ArrayList<>();
    for (Manual.Call call : Manual.calls()) {
      if (canRun(call, written)) {
        runnable.add(call);
        valuesOf(call, OUTPUTS).forEach(file -> written.add(List.of(call.sample().page(), file)));
      } else {
        System.out.println("only parsed: " + call);
      }
    }
    assertThat(runnable)
        .extracting(call -> call.args().get(0))
        .contains(
            "init",
            "check",
            "calc",
            "report",
            "explain",
            "export",
            "send",
            "inventory",
            "backup",
            "restore");
    return runnable.stream().map(call -> DynamicTest.dynamicTest(call.toString(), () -> run(call)));
  }

  private static boolean canRun(Manual.Call call, Set<List<Object>> written) {
    boolean namesSite = valuesOf(call, Set.of("--site", "--site-id")).findAny().isPresent();
    return !NOT_RUN.contains(call.args().get(0))
        && (namesSite
            || !takesServer(call)
            || (call.args().contains("backup") && !call.args().contains("--data")))
        && !call.args().contains("--kafka")
        && call.args().stream().noneMatch(word -> word.contains("$"))
        && valuesOf(call, Set.of("--url")).allMatch(USUAL_URL::equals)
        && valuesOf(call, Set.of("--site-id")).allMatch(id -> Files.isDirectory(example(id)))
        && valuesOf(call, INPUTS)
            .allMatch(
                file -> isExample(file) || written.contains(List.of(call.sample().page(), file)));
  }

  private void run(Manual.Call call) throws IOException {
    valuesOf(call, Set.of("--site-id")).forEach(this::sendOnce);
    Path own = Files.createDirectories(folder.resolve(call.sample().page().getFileName()));
    List<Object> args = new ArrayList<>();
    String before = "";
    for (String word : call.args()) {
      if (isExample(word)) {
        args.add(word.replace("examples/", Manual.ROOT + "/examples/"));
      } else if (INPUTS.contains(before) || OUTPUTS.contains(before) || before.equals("--data")) {
        args.add(own.resolve(Path.of(word).getFileName()));
      } else if (before.equals("--as-of")) {
        // This server had no facts at the page's instant.
        args.add(Instant.now());
      } else {
        args.add(before.equals("--url") ? server.url : word);
      }
      before = word;
    }
    // Its default would land in the checkout, and make the next run fail.
    if (call.args().get(0).equals("init") && Collections.disjoint(call.args(), OUTPUTS)) {
      args.addAll(List.of("--out", own.resolve("drafted.yaml")));
    }
    if (takesServer(call)
        && !call.args().contains("--url")
        && !Collections.disjoint(call.args(), Set.of("--site-id", "send", "backup"))) {
      args.addAll(List.of("--url", server.url));
    }

    Run run = Run.of(args.toArray());

    assertThat(run.status()).as("%s%n%s", call, run.err()).isZero();
    assertThat(run.out() + run.err()).isNotBlank();
  }

  private void sendOnce(String site) {
    if (sitesSent.add(site)) {
      List<Object> args =
          new ArrayList<>(
              List.of(
                  "send",
                  "--wait",
                  "--url",
                  server.url,
                  "--site",
                  example(site).resolve("site.yaml")));
      for (String kind : List.of("readings", "events")) {
        Path file = example(site).resolve(kind + ".csv");
        if (Files.exists(file)) {
          args.addAll(List.of("--" + kind, file));
        }
      }
      Run.ok(args.toArray());
    }
  }

  private static boolean takesServer(Manual.Call call) {
    String[] args = call.args().toArray(String[]::new);
    List<CommandLine> commands = Main.parserFor(args).parseArgs(args).asCommandLineList();
    return commands.get(commands.size() - 1).getCommandSpec().findOption("--url") != null;
  }

  private static Stream<String> valuesOf(Manual.Call call, Set<String> options) {
    List<String> args = call.args();
    return IntStream.range(1, args.size())
        .filter(i -> options.contains(args.get(i - 1)))
        .mapToObj(args::get);
  }

  private static boolean isExample(String word) {
    return word.matches("([\\w-]+=)?examples/.*");
  }

  private static Path example(String site) {
    return Manual.ROOT.resolve("examples").resolve(site);
  }
}
