package dev.saltation.web;

import dev.saltation.input.BadInputException;
import dev.saltation.input.Names;
import java.util.regex.Pattern;

/**
 * Where the page's map gets its background.
 *
 * @param template an address that holds {z}, {x} and {y}
 * @param credit the words that its owner asks to have shown
 */
public record TileServer(String template, String credit) {
  private static final Pattern FORM =
      Pattern.compile("(https?://[A-Za-z0-9.-]{1,253}(?::\\d{1,5})?)/[!-~]{1,2000}");

  public TileServer {
    String rest = template.replace("{z}", "").replace("{x}", "").replaceFirst("\\{-?y}", "");
    if (!FORM.matcher(template).matches()
        || template.length() - rest.length() < 9
        || rest.contains("{")) {
      throw new BadInputException(
          "--tiles must be an address with {z}, {x} and {y} in its path and no other braces or password, such as https://maps.example.org/{z}/{x}/{y}.png");
    }
    Requests.valid(() -> Names.text("--tiles-credit", credit));
  }

  String origin() {
    return FORM.matcher(template).replaceFirst("$1");
  }
}
