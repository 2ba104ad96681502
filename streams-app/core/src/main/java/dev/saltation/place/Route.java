package dev.saltation.place;

import java.util.List;

/** The centre lines of a road, which may branch. */
public record Route(List<List<Position>> lines) implements Footprint {
  /** Throws {@link IllegalArgumentException} for a line with no length. */
  public Route {
    lines = lines.stream().map(Lines::withoutRepeats).toList();
    if (lines.isEmpty() || lines.stream().anyMatch(line -> line.size() < 2)) {
      throw new IllegalArgumentException("a line needs at least 2 different points");
    }
  }

  public double lengthM() {
    double lengthM = 0;
    for (List<Position> line : lines) {
      for (int point = 1; point < line.size(); point++) {
        lengthM += line.get(point - 1).distanceM(line.get(point));
      }
    }
    return lengthM;
  }

  @Override
  public Route simplified(double toleranceM) {
    return new Route(Lines.simplified(lines, toleranceM));
  }
}
