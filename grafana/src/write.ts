// Writes the JSON that Grafana loads.
import { writeFileSync } from "node:fs";
import { inventory } from "./inventory.js";
import { operations } from "./operations.js";
import { pipeline } from "./pipeline.js";

/** The SDK tucks links and annotations away in a menu, and has no way to say otherwise. */
const inPlainSight = (_key: string, value: unknown) =>
  value === "inControlsMenu" ? undefined : value;

for (const [name, builder] of Object.entries({ operations, inventory, pipeline })) {
  const built = builder.build();
  built.panels?.forEach((panel, index) => (panel.id = index + 1));
  writeFileSync(`dashboards/${name}.json`, JSON.stringify(built, inPlainSight, 2) + "\n");
}
