package dev.saltation.dispersion;

import dev.saltation.place.Plane;

/** The shape that an emission is released from, on a flat map with north up. */
public sealed interface Emitter permits AreaEmitter, VolumeEmitter {

  double releaseHeightM();

  /** The concentration at a receptor, in µg/m³, that each g/s of emission gives. */
  double ugM3PerGS(Plane.Offset receptor, double receptorHeightM, Airflow air);

  /** Whether the receptor lies within the body, where the model has no answer and gives 0. */
  boolean isTooClose(Plane.Offset receptor);
}
