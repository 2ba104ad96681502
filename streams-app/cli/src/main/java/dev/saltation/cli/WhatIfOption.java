package dev.saltation.cli;

import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;

/** The what-ifs of {@code calc}, {@code project}, {@code report} and {@code impact}. */
final class WhatIfOption {
  @Option(
      names = "--set",
      paramLabel = "SOURCE.KEY=VALUE",
      description =
          "What if: another value, such as dump.disturbed.every=7d or 'road-*.quantity=120%%'. SOURCE may be a group or a pattern. May be repeated. Emissions are shown beside the base case.")
  List<String> written = new ArrayList<>();
}
