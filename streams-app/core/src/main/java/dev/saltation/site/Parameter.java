package dev.saltation.site;

import java.util.regex.Pattern;

/**
 * One key in force, and where its value comes from.
 *
 * @param value a number, a choice, or whatever else the key is read as
 * @param basis the user's own note on it, such as a laboratory report; may be empty
 */
public record Parameter(String key, Object value, Origin origin, String basis) {
  private static final Pattern ASSUMED = Pattern.compile("(?i)(assumed|supuest[oa])\\b");

  /** Whether its basis starts by saying that it is only assumed, as a drafted site file's does. */
  public boolean isAssumed() {
    return ASSUMED.matcher(basis).lookingAt();
  }

  /** Who gave the value. */
  public enum Origin {
    DEFAULT,
    SITE_FILE,
    EVENT,
    OUTLINE,
    TRAFFIC
  }
}
