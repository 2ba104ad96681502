package dev.saltation.report.export;

import java.io.PrintWriter;
import java.util.List;

/** A file of hourly emissions for a dispersion model. */
public interface ModelInput {

  /** What the modeller must know: ids, areas, masses and the hours without data. */
  List<String> notes();

  void writeTo(PrintWriter text);

  /** The lines that define the sources, where they were asked for and go in another file. */
  default List<String> geometry() {
    return List.of();
  }
}
