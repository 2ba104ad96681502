package dev.saltation.ingest;

import dev.saltation.input.BadInputException;
import dev.saltation.input.SmallFile;
import dev.saltation.input.yaml.YamlFaults;
import dev.saltation.input.yaml.YamlMapping;
import dev.saltation.input.yaml.YamlValue;
import java.nio.file.Path;
import java.time.ZoneOffset;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.Function;
import org.snakeyaml.engine.v2.nodes.Node;

/** The feeds that a server is told to take readings and forecasts from. */
public final class FeedsFile {
  public static final FeedsFile NONE = new FeedsFile(List.of(), List.of(), List.of());

  final List<LoggerFiles> followed;
  final List<MqttBroker> brokers;
  final List<ForecastService> forecasts;

  private FeedsFile(
      List<LoggerFiles> followed, List<MqttBroker> brokers, List<ForecastService> forecasts) {
    this.forecasts = forecasts;
    this.followed = followed;
    this.brokers = brokers;
  }

  /** Reads the file, or throws a {@link BadInputException} with a fault of each faulty feed. */
  public static FeedsFile read(Path file) {
    YamlMapping keys = compose(file).strictMapping("follow", "mqtt", "forecasts");
    StringJoiner faults = new StringJoiner("\n");
    FeedsFile feeds =
        new FeedsFile(
            each(keys.items("follow"), LoggerFiles::read, LoggerFiles::name, faults),
            each(keys.items("mqtt"), MqttBroker::read, MqttBroker::name, faults),
            each(keys.items("forecasts"), ForecastService::read, ForecastService::name, faults));
    if (faults.length() > 0) {
      throw new BadInputException(faults.toString());
    }
    return feeds;
  }

  private static YamlValue compose(Path file) {
    YamlFaults faults = new YamlFaults(file.toString());
    Node root =
        faults
            .compose(SmallFile.text(file), "follow, mqtt or forecasts")
            .orElseThrow(faults::refusal);
    return new YamlValue("", root, ZoneOffset.UTC, faults);
  }

  private static <T> List<T> each(
      List<YamlValue> items,
      Function<YamlValue, T> reader,
      Function<T, String> name,
      StringJoiner faults) {
    Map<String, T> feeds = new LinkedHashMap<>();
    for (YamlValue item : items) {
      try {
        T feed = reader.apply(item);
        if (feeds.put(name.apply(feed), feed) != null) {
          throw item.fault(name.apply(feed) + " is listed twice");
        }
      } catch (BadInputException fault) {
        faults.add(fault.getMessage());
      }
    }
    return List.copyOf(feeds.values());
  }
}
