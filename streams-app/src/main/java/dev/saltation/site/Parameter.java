package dev.saltation.site;

/**
 * One key in force, and where its value comes from.
 *
 * @param value a number, a choice, or whatever else the key is read as
 * @param basis the user's own note on it, such as a laboratory report; may be empty
 */
public record Parameter(String key, Object value, Origin origin, String basis) {
  /** Who gave the value. */
  public enum Origin {
    DEFAULT,
    SITE_FILE,
    EVENT
  }
}
