package dev.saltation.site;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.saltation.input.BadInputException;
import dev.saltation.input.Decoding;
import dev.saltation.input.YamlLimits;
import dev.saltation.input.yaml.YamlFaults;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.snakeyaml.engine.v2.nodes.Node;

/** Reads a site file, within limits that keep a hostile one cheap to refuse. */
public final class SiteFile {
  /** Well under the 1 MiB that a Kafka record may hold. */
  public static final int MOST_BYTES = 512 * 1024;

  static final int DEEPEST_NESTING = YamlLimits.DEEPEST_NESTING;

  private static final String STORED = "stored definition";

  private SiteFile() {}

  /** Reads the file, or throws a {@link BadInputException} that lists every fault in it. */
  public static Site read(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      // UTF-16 takes two bytes a character; the limit itself is checked on the text.
      return parse(Decoding.text(in.readNBytes(2 * MOST_BYTES + 4)), file.toString());
    } catch (IOException e) {
      throw BadInputException.unreadable(file, e);
    }
  }

  /** As {@link #read}, for text. Faults are reported under the given name. */
  public static Site parse(String text, String name) {
    YamlFaults faults = new YamlFaults(name);
    Optional<Site> site =
        compose(text, faults).flatMap(root -> SiteReader.read(root, text, faults));
    if (faults.count() > 0) {
      throw faults.refusal();
    }
    return site.orElseThrow();
  }

  /**
   * Reads a definition that was accepted once, perhaps by another version or on another Java. If it
   * is refused now, the result is a site with this text and no stations or sources, and {@link
   * #refusalOf} says why.
   */
  public static Site parseStored(String text, String id) {
    try {
      return parse(text, STORED);
    } catch (BadInputException refused) {
      return Site.unreadable(id, text);
    }
  }

  /** Why a site that {@link #parseStored} gave cannot be calculated, if it cannot. */
  public static Optional<String> refusalOf(Site site) {
    try {
      if (site.stations().isEmpty() && site.sources().isEmpty() && !site.text().isEmpty()) {
        parse(site.text(), STORED);
      }
      return Optional.empty();
    } catch (BadInputException refused) {
      return Optional.of(String.valueOf(refused.getMessage()));
    }
  }

  /** Returns the site, or throws {@link RefusedDefinitionException} if it has a refusal. */
  public static Site usable(Site stored) {
    Optional<String> faults = refusalOf(stored);
    if (faults.isPresent()) {
      throw new RefusedDefinitionException(stored.id(), faults.get());
    }
    return stored;
  }

  static Optional<Node> compose(String text, YamlFaults faults) {
    if (text.getBytes(UTF_8).length > MOST_BYTES) {
      faults.add(0, "a site file may have at most " + MOST_BYTES / 1024 + " KiB");
      return Optional.empty();
    }
    return faults.compose(text, "site, timezone and sources");
  }
}
