package dev.saltation.cli;

import picocli.CommandLine.Command;

@Command(name = "backup", hidden = true)
final class BackupCommand {}
