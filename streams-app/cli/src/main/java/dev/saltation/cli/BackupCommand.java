package dev.saltation.cli;

import static java.util.Objects.requireNonNull;

import dev.saltation.backup.Backup;
import dev.saltation.backup.BackupFile;
import dev.saltation.input.BadInputException;
import dev.saltation.input.UnavailableException;
import dev.saltation.server.DataFolder;
import dev.saltation.server.Services;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Clock;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code saltation backup}. */
@Command(
    name = "backup",
    description = "Write all that cannot be worked out again to one portable file.",
    defaultValueProvider = EnvironmentDefaults.class,
    footer =
        "%nIt asks the running server at --url. Given --data or --kafka, it needs none, and takes the options that 'serve' was given.")
final class BackupCommand implements Runnable {
  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "FILE", description = "The zip file to make. It must not exist yet.")
  private Path file;

  @Mixin private ServerOption server;
  @Mixin private ServiceOptions services;
  @Mixin ServingOptions serving;

  @Override
  public void run() {
    // The environment may hold a server's options, so only the command line decides.
    boolean needsNoServer = isGiven("--data") || isGiven("--kafka");
    if (needsNoServer && isGiven("--url")) {
      throw new BadInputException("Give either --url for a running server, or --data or --kafka.");
    }
    if (!needsNoServer && (isGiven("--prefix") || isGiven("--registry"))) {
      throw new BadInputException(
          "--prefix and --registry need --data or --kafka; a running server backs up its own topics.");
    }
    if (Files.exists(file)) {
      throw new BadInputException(file + ": exists already, and a backup is never overwritten");
    }
    Path draft = newDraft();
    try {
      if (needsNoServer) {
        services.checkHasBeenServed();
        try (Server process = new Server()) {
          new Backup(open(process), Clock.systemUTC()).writeTo(draft);
        }
      } else {
        server.client().download("backup", draft);
      }
      keep(draft);
    } finally {
      draft.toFile().delete();
    }
  }

  private Services open(Server process) {
    try {
      return services.openUnserved(process.resources);
    } catch (DataFolder.InUse e) {
      throw new BadInputException(
          services.data
              + " is in use; back its running server up with --url in place of --data and --kafka.",
          e);
    }
  }

  private boolean isGiven(String option) {
    return spec.commandLine().getParseResult().hasMatchedOption(option);
  }

  /** Creates a temporary file next to the target, readable only by its owner. */
  private Path newDraft() {
    try {
      Path draft =
          Files.createTempFile(
              requireNonNull(file.toAbsolutePath().getParent()), file.getFileName() + ".", ".part");
      draft.toFile().deleteOnExit();
      return draft;
    } catch (NoSuchFileException e) {
      throw new BadInputException(file + ": its folder does not exist", e);
    } catch (IOException e) {
      throw new BadInputException(file + ": its folder cannot be written to", e);
    }
  }

  /**
   * Gives the temporary file its final name only after it has been verified and flushed to disk.
   */
  private void keep(Path draft) {
    PrintWriter err = spec.commandLine().getErr();
    try (BackupFile backup = BackupFile.open(draft);
        FileChannel written = FileChannel.open(draft, StandardOpenOption.WRITE)) {
      written.force(true);
      backup.manifest().describe().forEach(err::println);
    } catch (BadInputException | IOException e) {
      throw new UnavailableException("The backup could not be read back", e);
    }
    try {
      Files.move(draft, file);
    } catch (IOException e) {
      throw new UnavailableException("The backup could not be named " + file, e);
    }
    err.println("Wrote " + file + ".");
  }
}
