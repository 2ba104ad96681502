package dev.saltation.site;

/** The values of a source's {@code method} key. */
public enum EmissionMethod {
  EROSION_POTENTIAL,
  SILT_WIND,
  TRANSFER,
  BULLDOZING,
  TOPSOIL,
  UNPAVED_ROAD,
  PAVED_ROAD,
  MACHINERY,
  FACTOR,
  UNPAVED_ROAD_LIGHT,
  VEHICLE_EXHAUST,
  GENERATOR;

  /** Whether it emits by logged work rather than by the wind alone. */
  public boolean isActivity() {
    return this != EROSION_POTENTIAL && this != SILT_WIND;
  }

  public boolean usesWind() {
    return !isActivity() || this == TRANSFER;
  }

  public boolean usesRain() {
    return !isActivity() || isRoad();
  }

  /** Whether it is the dust that traffic raises. */
  public boolean isRoad() {
    return this == UNPAVED_ROAD || this == UNPAVED_ROAD_LIGHT || this == PAVED_ROAD;
  }

  public boolean isExhaust() {
    return this == MACHINERY || this == VEHICLE_EXHAUST || this == GENERATOR;
  }
}
