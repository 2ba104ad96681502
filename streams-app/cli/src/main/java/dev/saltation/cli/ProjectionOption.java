package dev.saltation.cli;

import dev.saltation.input.BadInputException;
import picocli.CommandLine.Option;

/** {@code --projection}, for the commands that can work on years that were not measured. */
final class ProjectionOption {
  @Option(
      names = "--projection",
      description = "For years to come, as 'project' calculates them. From files only.")
  boolean isGiven;

  void refuseOnAServer() {
    if (isGiven) {
      throw new BadInputException(
          "A projection is made from files: give --site FILE and --readings.");
    }
  }
}
