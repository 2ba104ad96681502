package dev.saltation.input;

/** The rules for ids and free text, which keep every key and record small and printable. */
public final class Names {
  public static final int LONGEST_ID = 100;
  private static final int LONGEST_LINE = 300;
  private static final int LONGEST_TEXT = 2000;

  private Names() {}

  /**
   * Caches the last valid id, since every reading of a file has the same one. A data race only
   * costs another check.
   */
  private static String lastValidId = "id";

  /** Returns the id of a station, source, control or sender, if it is a valid one. */
  @SuppressWarnings("ReferenceEquality")
  public static String id(String what, String id) {
    if (id == lastValidId) {
      return id;
    }
    lastValidId = line(what, id, LONGEST_ID);
    return id;
  }

  /** Returns the words of an action in a response plan, if they are valid. */
  public static String action(String words) {
    return line("an action", words, LONGEST_LINE);
  }

  /** Returns an alert's id, if it has the length and the characters of one. */
  public static String alertId(String id) {
    return line("alert", id, LONGEST_LINE);
  }

  /** Cuts a text to a length, between whole characters, and marks the cut. */
  public static String shortened(String text, int longest) {
    if (text.length() <= longest) {
      return text;
    }
    int end = Character.isHighSurrogate(text.charAt(longest - 2)) ? longest - 2 : longest - 1;
    return text.substring(0, end) + "…";
  }

  private static String line(String what, String text, int longest) {
    if (text.isEmpty() || text.length() > longest) {
      throw new IllegalArgumentException(what + " must have 1 to " + longest + " characters");
    }
    for (int i = 0; i < text.length(); i++) {
      if (Character.isISOControl(text.charAt(i))) {
        throw new IllegalArgumentException(what + " must not hold control characters");
      }
    }
    return text;
  }

  /** A site's id is also a segment of URLs. */
  public static String siteId(String id) {
    if (!fitsInUrl(id("site", id))) {
      throw new IllegalArgumentException(
          "site must not hold a slash, a backslash, a percent sign or a semicolon, nor be only dots");
    }
    return id;
  }

  /** This avoids a regular expression because it runs for every fact. */
  private static boolean fitsInUrl(String id) {
    boolean onlyDots = true;
    for (int i = 0; i < id.length(); i++) {
      char next = id.charAt(i);
      if (next == '/' || next == '\\' || next == '%' || next == ';') {
        return false;
      }
      onlyDots &= next == '.';
    }
    return !onlyDots;
  }

  public static String text(String what, String text) {
    if (text.length() > LONGEST_TEXT || text.indexOf('\0') >= 0) {
      throw new IllegalArgumentException(
          what + " must be text of at most " + LONGEST_TEXT + " characters");
    }
    return text;
  }
}
