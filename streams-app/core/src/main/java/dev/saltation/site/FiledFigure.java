package dev.saltation.site;

/** The two ways to count wind erosion by silt and wind frequency. */
public enum FiledFigure {
  /** Reading by reading, with the rain and the controls of each moment. */
  RUNNING,
  /** By the guide's formula, a month at a time. */
  GUIDE
}
