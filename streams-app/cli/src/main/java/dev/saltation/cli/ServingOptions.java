package dev.saltation.cli;

import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;

/**
 * Lets a command that serves nothing pass over the options that only {@code serve} uses, so that
 * one list of options fits all.
 */
final class ServingOptions {
  @Option(
      names = {"--port", "--host", "--tokens", "--feeds", "--tiles", "--tiles-credit"},
      hidden = true)
  List<String> passedOver = new ArrayList<>();
}
