package dev.saltation.place;

import java.util.List;

/** The ground that a source takes up. */
public sealed interface Footprint permits Outline, Route {
  /** Its lines. An outline's end where they start. */
  List<List<Position>> lines();

  /** The same with fewer points, none of its lines having moved by more than the tolerance. */
  Footprint simplified(double toleranceM);

  default Position middle() {
    return Lines.middleOf(lines());
  }
}
