package dev.saltation.cli;

import picocli.CommandLine.Command;

@Command(name = "restore", hidden = true)
final class RestoreCommand {}
