package dev.saltation.server;

import static java.util.Objects.requireNonNullElse;

import dev.saltation.embedded.DurableFile;
import dev.saltation.input.BadInputException;
import dev.saltation.input.UnavailableException;
import dev.saltation.kafka.Journal;
import java.io.IOException;
import java.io.Reader;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Properties;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.utils.Utils;
import org.rocksdb.NativeLibraryLoader;

/** The folder that an instance keeps everything in. Only one process can hold it. */
public final class DataFolder implements AutoCloseable {
  /** Another process holds the folder. */
  public static final class InUse extends UnavailableException {
    InUse(Path root) {
      super(
          "The data folder "
              + root
              + " is in use by another Saltation; stop that one, or choose another with --data.");
    }
  }

  /** Format 2 is laid out as 1, but its topics and state may hold what 0.1.0 cannot read. */
  private static final int FORMAT = 2;

  private static final List<String> READABLE_FORMATS = List.of("1", "2");
  private static final String IDENTITY = "saltation.properties";

  private final Path root;
  private final FileChannel lock;
  private final String instanceId;

  public DataFolder(Path folder) {
    root = folder.toAbsolutePath().normalize();
    try {
      Files.createDirectories(root);
      lock =
          FileChannel.open(
              root.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
      if (!tryLock(lock)) {
        lock.close();
        throw new InUse(root);
      }
      instanceId = readOrCreateIdentity(root.resolve(IDENTITY));
      // In the system's temporary folder, each crash would leave files behind for good.
      Utils.delete(scratch().toFile());
      unpackNativeLibrariesIn(Files.createDirectories(scratch()));
    } catch (IOException e) {
      throw new UnavailableException(
          "The data folder "
              + root
              + " cannot be used ("
              + reasonOf(e)
              + "); choose another with --data.");
    }
  }

  /**
   * Raises the folder's format before this version writes to it, so that an older one refuses it.
   */
  void upgrade() {
    Path file = root.resolve(IDENTITY);
    try {
      if (!Files.readString(file).equals(identityOf(instanceId))) {
        DurableFile.write(file, identityOf(instanceId));
      }
    } catch (IOException e) {
      throw new UnavailableException(file + " cannot be written (" + reasonOf(e) + ")");
    }
  }

  /** Names this instance in its consumer groups, and is the embedded broker's cluster id. */
  public String instanceId() {
    return instanceId;
  }

  /** The room on the folder's disk now. It is cheap enough to ask before each large write. */
  public DiskSpace space() {
    return new DiskSpace(root.toFile().getUsableSpace(), root.toFile().getTotalSpace());
  }

  public Path kafka() {
    return root.resolve("kafka");
  }

  public Path schemas() {
    return root.resolve("schemas.json");
  }

  public Path sqlite() {
    return root.resolve("view.db");
  }

  /**
   * Returns the database that records which readings of followed files were sent to this journal.
   */
  public Path followed(Journal journal) {
    return root.resolve("followed").resolve(journal.topicId() + ".db");
  }

  /** A new and empty file, which is gone by the next start at the latest. */
  public Path scratchFile() throws IOException {
    return Files.createTempFile(scratch(), null, null);
  }

  private Path scratch() {
    return root.resolve("scratch");
  }

  /**
   * Each journal has its own state folder, so that one cluster's state is never used with another.
   */
  Path state(Journal journal) {
    return root.resolve("state").resolve(journal.topicId());
  }

  /** A full disk is told in words, and a refusal only by the exception's class. */
  private static String reasonOf(IOException failure) {
    String words =
        failure instanceof FileSystemException refusal ? refusal.getReason() : failure.getMessage();
    return requireNonNullElse(words, failure.getClass().getSimpleName().replace("Exception", ""));
  }

  private static boolean tryLock(FileChannel channel) throws IOException {
    try {
      return channel.tryLock() != null;
    } catch (OverlappingFileLockException heldInThisProcess) {
      return false;
    }
  }

  private static String identityOf(String instanceId) {
    return "format=" + FORMAT + "\ninstance=" + instanceId + "\n";
  }

  private static String readOrCreateIdentity(Path file) throws IOException {
    if (!Files.exists(file)) {
      DurableFile.write(file, identityOf(Uuid.randomUuid().toString()));
    }
    Properties identity = new Properties();
    try (Reader reader = Files.newBufferedReader(file)) {
      identity.load(reader);
    }
    if (!READABLE_FORMATS.contains(identity.getProperty("format", ""))
        || identity.getProperty("instance") == null) {
      throw new BadInputException(
          file
              + ": this Saltation opens data folders up to format "
              + FORMAT
              + " only; use the one that wrote it.");
    }
    return identity.getProperty("instance");
  }

  private static void unpackNativeLibrariesIn(Path folder) throws IOException {
    System.setProperty("org.sqlite.tmpdir", folder.toString());
    NativeLibraryLoader.getInstance().loadLibrary(folder.toString());
  }

  @Override
  public void close() throws IOException {
    lock.close();
  }
}
