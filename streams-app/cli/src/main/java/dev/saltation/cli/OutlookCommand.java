package dev.saltation.cli;

import com.fasterxml.jackson.databind.JsonNode;
import dev.saltation.input.BadInputException;
import dev.saltation.input.UnavailableException;
import dev.saltation.inventory.Breakdown;
import dev.saltation.inventory.InventoryFormat;
import dev.saltation.inventory.Selection;
import dev.saltation.ledger.Ledger;
import dev.saltation.report.outlook.Backtest;
import dev.saltation.report.outlook.OutlookOutput;
import dev.saltation.site.Site;
import dev.saltation.time.Moment;
import dev.saltation.time.Span;
import dev.saltation.view.OutlookView;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code saltation outlook}. */
@Command(
    name = "outlook",
    description =
        "Print which source will erode in the next 48 hours, and when to act, from files or from a server.")
final class OutlookCommand implements Callable<Integer> {

  private enum By {
    TOTAL,
    HOUR
  }

  @Spec private CommandSpec spec;
  @Mixin private StudyOptions facts;
  @Mixin private ForecastOptions forecast;
  @Mixin private OutputOption output;

  @Option(
      names = "--at",
      paramLabel = "TIME",
      description = "Look ahead from this time, and leave out later readings (default: now).")
  private @Nullable String at;

  @Option(
      names = "--backtest",
      description = "Score the stations' own past on their record, within any --from and --to.")
  private boolean isBacktest;

  @Option(
      names = "--by",
      paramLabel = "PERIOD",
      description = "total or hour (default: total in a table, and hour in CSV).")
  private @Nullable By by;

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "table (the default), csv or json.")
  private InventoryFormat format = InventoryFormat.TABLE;

  @Override
  public Integer call() throws IOException {
    Selection span = facts.span.selection(Breakdown.TOTAL);
    if (isBacktest && (forecast.isGiven() || at != null || by != null)) {
      throw new BadInputException(
          "--backtest scores the stations' own past, so it takes no --forecast, --at or --by.");
    }
    if (!isBacktest && !span.equals(Selection.all(Breakdown.TOTAL))) {
      throw new BadInputException(
          "--period, --from and --to are for --backtest; an outlook starts now, or --at a time.");
    }
    JsonNode answer = facts.defaultsToServer() ? fromServer() : fromFiles(span);
    boolean byHour = by == null ? format == InventoryFormat.CSV : by == By.HOUR;
    List<String> notes = new ArrayList<>();
    output.writeText(
        out ->
            notes.addAll(
                isBacktest
                    ? Backtest.write(answer, format, out)
                    : new OutlookOutput(answer, format, byHour).writeTo(out)),
        spec.commandLine());
    notes.forEach(spec.commandLine().getErr()::println);
    return 0;
  }

  private JsonNode fromFiles(Selection span) {
    StudyOptions.Loaded loaded = facts.load();
    Site site = loaded.site();
    long atMs =
        at == null
            ? System.currentTimeMillis()
            : FileOptions.parse("--at", at, text -> Moment.parse(text, site.zone()).epochMs());
    Ledger ledger = loaded.calculator().calculate(Span.at(atMs)).ledger();
    if (isBacktest) {
      return Backtest.json(ledger, span);
    }
    return OutlookView.ofLedger(
        ledger, forecast.isGiven() ? forecast.read(site, facts.files, atMs) : null, atMs);
  }

  private JsonNode fromServer() {
    if (isBacktest) {
      return facts.ask("backtest", List.of(), null);
    }
    List<@Nullable String> query = new ArrayList<>(Arrays.asList("at", at, "wait", "true"));
    if (forecast.isGiven()) {
      query.addAll(forecast.query(facts.files, "the file"));
    }
    JsonNode answer = facts.ask("outlook", query, forecast.isGiven() ? forecast.file() : null);
    if (answer.isMissingNode()) {
      throw new UnavailableException(
          "The site has no outlook yet, or is retired. A server makes the first within seconds of having calculated a site.");
    }
    return answer;
  }
}
