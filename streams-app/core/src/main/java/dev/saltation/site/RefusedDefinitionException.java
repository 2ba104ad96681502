package dev.saltation.site;

import dev.saltation.input.BadInputException;

/** A site's stored definition is needed, and this version refuses it. */
public final class RefusedDefinitionException extends BadInputException {
  private final String faults;

  RefusedDefinitionException(String site, String faults) {
    super(
        "Site '%s' is set aside, since this version refuses its stored definition, so nothing was done. Send a mended one with 'saltation send --site FILE', and try again. Its faults:\n%s"
            .formatted(site, faults));
    this.faults = faults;
  }

  /** What is wrong with the definition, one fault to a line. */
  public String faults() {
    return faults;
  }
}
