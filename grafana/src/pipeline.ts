import { frame, section } from "./frame.js";
import { colouredTiles, lines, rows, steps, words } from "./panels.js";
import { OF_SITE, promNow, promSeries, sqlTable } from "./queries.js";

const health = colouredTiles({
  title: "Health",
  description: "The checks of /health/ready, and whether Prometheus reaches every instance.",
  unit: "none",
  width: 18,
  queries: [
    promNow(`min(up{job="saltation"})`, "server"),
    promNow("min by (check) (saltation_check_ok)", "{{check}}"),
  ],
}).mappings(words({ 0: { text: "Down", color: "red" }, 1: { text: "OK", color: "green" } }));

const waitingLetters = colouredTiles({
  title: "Dead letters",
  description: "Refused records that have not been sent again; see 'saltation dead-letters'.",
  unit: "short",
  width: 6,
  queries: [promNow("max(saltation_dead_letters_waiting)", "waiting")],
}).thresholds(steps("green", [1, "orange"]));

const lag = lines({
  title: "Lag",
  description: "About how many records each stage has yet to read, from Kafka's own offsets.",
  unit: "short",
  width: 8,
  queries: [promSeries("max by (stage) (saltation_lag_records)", "{{stage}}")],
});

const throughput = lines({
  title: "Throughput",
  description: "Facts that intake accepted, by input topic.",
  unit: "suffix: /s",
  width: 8,
  queries: [
    promSeries(
      "sum by (topic) (rate(saltation_facts_accepted_total[$__rate_interval]))",
      "{{topic}}",
    ),
  ],
});

const percentile = (share: number, name: string) =>
  promSeries(
    `histogram_quantile(${share}, sum by (le) (rate(saltation_fact_latency_seconds_bucket[$__rate_interval])))`,
    name,
  );

const latency = lines({
  title: "Latency",
  description: "From a fact's receipt until the ledger has worked it in. Empty while none arrive.",
  unit: "s",
  width: 8,
  queries: [percentile(0.5, "median"), percentile(0.99, "99th percentile")],
});

const readings = lines({
  title: "Readings by station",
  description: "Wind and rain readings of the picked site that reached the ledger.",
  unit: "suffix: /min",
  width: 8,
  queries: [
    promSeries(
      `60 * sum by (station) (rate(saltation_readings_total{${OF_SITE}}[$__rate_interval]))`,
      "{{station}}",
    ),
  ],
});

const heap = lines({
  title: "Heap",
  description: "The Java heap in use. The state stores are outside it.",
  unit: "bytes",
  width: 8,
  queries: [promSeries(`sum by (instance) (jvm_memory_used_bytes{area="heap"})`, "{{instance}}")],
});

const processor = lines({
  title: "Processor",
  description: "Each instance's share of all the cores that it may use.",
  unit: "percentunit",
  width: 8,
  queries: [promSeries("process_cpu_usage", "{{instance}}")],
});

const letters = rows({
  title: "Newest dead letters",
  description: "Up to 200 that wait, of any site. 'saltation dead-letters' resends one by its id.",
  width: 24,
  queries: [
    sqlTable(`
      SELECT received_at AS "Received", id AS "Id", reason AS "Reason"
      FROM saltation.report_dead_letters WHERE resent_at IS NULL
      ORDER BY received_at DESC LIMIT 200`),
  ],
});

export const pipeline = frame("Pipeline", "Whether results are following facts.", "now-3h", "10s")
  .withPanel(health)
  .withPanel(waitingLetters)
  .withPanel(lag)
  .withPanel(throughput)
  .withPanel(latency)
  .withPanel(readings)
  .withPanel(heap)
  .withPanel(processor)
  .withRow(section("Refused records"))
  .withPanel(letters);
