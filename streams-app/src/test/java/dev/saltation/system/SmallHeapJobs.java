package dev.saltation.system;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.saltation.fact.Definition;
import dev.saltation.fact.Fact;
import dev.saltation.fact.Provenance;
import dev.saltation.fact.Reading;
import dev.saltation.fact.SiteFact;
import dev.saltation.fact.WindReading;
import dev.saltation.inventory.Breakdown;
import dev.saltation.inventory.Selection;
import dev.saltation.job.Job;
import dev.saltation.job.Jobs;
import dev.saltation.job.SpoolFile;
import dev.saltation.method.ParticleSize;
import dev.saltation.report.Report;
import dev.saltation.report.ReportFormat;
import dev.saltation.report.analysis.CutOff;
import dev.saltation.report.analysis.JournalReplay;
import dev.saltation.report.analysis.Study;
import dev.saltation.report.document.Document;
import dev.saltation.report.document.Language;
import dev.saltation.report.export.AermodExport;
import dev.saltation.report.export.AermodRequest;
import dev.saltation.testing.BigMine;
import dev.saltation.testing.Scenario;
import dev.saltation.time.Millis;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Runs one large job as the server does, in a process whose heap its caller has made small. It
 * prints the size of the answer.
 */
final class SmallHeapJobs {
  private static final long START_MS = Instant.parse("2023-01-01T00:00:00Z").toEpochMilli();

  private SmallHeapJobs() {}

  /** Takes a case's name, a number of days and a folder. */
  public static void main(String[] args) throws IOException {
    Jobs jobs = new Jobs(() -> Files.createTempFile(Path.of(args[2]), null, null));
    long days = Long.parseLong(args[1]);
    try (SpoolFile answer = jobs.newSpoolFile()) {
      jobs.run(
          Job.Request.of("pit", args[0]),
          job -> {
            answer.write(job::check, answer(args[0], days, job));
            return answer;
          });
      System.out.println("wrote " + Files.size(answer.path()) + " bytes");
    }
  }

  private static SpoolFile.Content answer(String name, long days, Job job) {
    Selection all = Selection.all(Breakdown.TOTAL);
    JournalReplay journal = new JournalReplay("pit", job.newStore(), all);
    Provenance sent = new Provenance("test", 0, START_MS + (days + 9) * Millis.DAY);
    Consumer<Fact> facts = fact -> journal.accept(new SiteFact("pit", fact, sent));
    if (name.equals("big-mine-report")) {
      sendThinBigMine((int) days, facts);
    } else {
      sendTwentyPiles(name, days, facts);
    }
    Study study = Study.of(journal.ledger(), all);
    if (name.equals("hoard")) {
      List<byte[]> hoard = new ArrayList<>();
      while (hoard.add(new byte[1000])) {
        job.check();
        LockSupport.parkNanos(hoard.size() % 50 == 0 ? 1_000_000 : 0);
      }
    }
    if (name.equals("sparse-export")) {
      AermodExport export =
          new AermodExport(study, new AermodRequest(ParticleSize.PM10, false, List.of()));
      return out -> {
        try (PrintWriter text = new PrintWriter(out, false, UTF_8)) {
          export.writeTo(text);
        }
      };
    }
    Document report =
        Report.of(study, new CutOff(sent.receivedAtMs(), journal.restatements()), Language.EN);
    return out -> {
      ReportFormat.HTML.write(report, out);
      ReportFormat.XLSX.write(report, out);
    };
  }

  private static void sendThinBigMine(int days, Consumer<Fact> facts) {
    BigMine mine = new BigMine(1, days);
    facts.accept(new Definition(mine.site()));
    mine.forEachFact(
        fact -> {
          if (!(fact instanceof Reading reading) || reading.stampMs() % (8 * Millis.HOUR) == 0) {
            facts.accept(fact);
          }
        });
  }

  private static void sendTwentyPiles(String name, long days, Consumer<Fact> facts) {
    facts.accept(site(name.equals("sparse-report") ? "5min" : "1d"));
    long stepMs = name.equals("minutes-report") ? Millis.MINUTE : days * Millis.DAY;
    Random random = new Random(1);
    for (long stampMs = START_MS; stampMs <= START_MS + days * Millis.DAY; stampMs += stepMs) {
      for (String station : List.of("a", "b")) {
        double meanMS = random.nextInt(90) / 10.0;
        facts.accept(
            new WindReading(
                station,
                stampMs,
                60,
                meanMS,
                meanMS + random.nextInt(40) / 10.0,
                random.nextInt(360)));
      }
    }
  }

  private static Definition site(String every) {
    return Scenario.definitionOf(
        "site: pit\ntimezone: UTC\nstations: [{id: a, height_m: 10}, {id: b, height_m: 10}]\nsources:\n"
            + IntStream.range(0, 20)
                .mapToObj(
                    source ->
                        "- {id: pile-%d, station: %s, area_m2: 9000, threshold_m_s: 0.6, disturbed: {every: %s}}\n"
                            .formatted(source, source % 2 == 0 ? "a" : "b", every))
                .collect(Collectors.joining()));
  }
}
