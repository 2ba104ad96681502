package dev.saltation.fact;

/** The kinds of event that operators can log. */
public enum EventType {
  DISTURBANCE,
  CONTROL,
  EXCLUSION,
  ACTIVITY,
  PARAMETER,
  /** Someone has seen an alert. */
  ACKNOWLEDGEMENT,
  /** Someone has done one of the actions of a response plan's level. */
  ACTION;

  /** Whether an event of this type answers an alert, and so moves no figure. */
  public boolean isResponse() {
    return this == ACKNOWLEDGEMENT || this == ACTION;
  }

  /** Whether an event of this type lasts from its {@code time} to its {@code until}. */
  public boolean hasDuration() {
    return this == CONTROL || this == EXCLUSION || this == ACTIVITY;
  }
}
