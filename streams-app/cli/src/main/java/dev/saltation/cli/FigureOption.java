package dev.saltation.cli;

import dev.saltation.site.FiledFigure;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The choice between the two figures. */
final class FigureOption {
  @Option(
      names = "--figure",
      paramLabel = "FIGURE",
      description =
          "running, or guide for the guide's monthly formula (default: the site file's, else running).")
  @Nullable FiledFigure figure;
}
