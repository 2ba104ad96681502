package dev.saltation.cli;

import dev.saltation.backup.BackupFile;
import dev.saltation.backup.Restore;
import dev.saltation.kafka.Patience;
import dev.saltation.server.Services;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Clock;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code saltation restore}. */
@Command(
    name = "restore",
    description =
        "Put a backup into an empty data folder or cluster, and work its results out again.",
    defaultValueProvider = EnvironmentDefaults.class,
    footer =
        "%nIt takes the options that 'serve' will be given. If it is interrupted, run it again.")
final class RestoreCommand implements Runnable {
  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "FILE", description = "A file from 'saltation backup'.")
  private Path file;

  @Option(names = "--check", description = "Only check the file, and say what it holds.")
  private boolean onlyChecks;

  @Mixin private ServiceOptions services;
  @Mixin ServingOptions serving;

  @Override
  public void run() {
    PrintWriter err = spec.commandLine().getErr();
    try (BackupFile backup = BackupFile.open(file)) {
      backup.manifest().describe().forEach(err::println);
      if (onlyChecks) {
        err.println("The file is whole. Nothing was restored.");
        return;
      }
      try (Server process = new Server()) {
        Services opened = services.openUnserved(process.resources);
        int restated =
            new Restore(backup, opened, process.resources.own(new Patience()), err::println)
                .run(services.partitions, Clock.systemUTC());
        err.println(
            restated == 0
                ? "Every finished day came out as the backup has it."
                : restated
                    + " days of sources differ from the backup's, and are on record as restatements. Facts that were still on their way, or a newer calculation, do that.");
        err.println("Restored. Start 'saltation serve' with the same options.");
      }
    }
  }
}
