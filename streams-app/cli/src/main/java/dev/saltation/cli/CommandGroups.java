package dev.saltation.cli;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import picocli.CommandLine;
import picocli.CommandLine.Model.UsageMessageSpec;

/** The commands, grouped by who uses them, in the order of the help. */
final class CommandGroups {
  private record Group(String heading, List<Class<?>> commands) {}

  private static final List<Group> GROUPS =
      List.of(
          new Group("To see it work", List.of(DemoCommand.class)),
          new Group(
              "For operators",
              List.of(OutlookCommand.class, EventCommand.class, ShiftCommand.class)),
          new Group(
              "For engineers: the site and its data",
              List.of(
                  InitCommand.class,
                  OutlineCommand.class,
                  CheckCommand.class,
                  InspectCommand.class,
                  SendCommand.class,
                  WithdrawCommand.class,
                  HistoryCommand.class)),
          new Group(
              "For engineers: emissions and the air",
              List.of(
                  CalcCommand.class,
                  InventoryCommand.class,
                  ProjectCommand.class,
                  ReportCommand.class,
                  ExplainCommand.class,
                  ScreenCommand.class,
                  ImpactCommand.class,
                  CalibrateCommand.class,
                  ExportCommand.class)),
          new Group(
              "For administrators",
              List.of(
                  ServeCommand.class,
                  TokenCommand.class,
                  BackupCommand.class,
                  RestoreCommand.class,
                  RebuildCommand.class,
                  RetireCommand.class)),
          new Group(
              "For developers of producers, and their administrators",
              List.of(DeadLettersCommand.class)));

  private CommandGroups() {}

  static List<Class<?>> all() {
    return GROUPS.stream().flatMap(group -> group.commands.stream()).toList();
  }

  static void groupInHelpOf(CommandLine parser) {
    parser.getHelpSectionMap().remove(UsageMessageSpec.SECTION_KEY_COMMAND_LIST_HEADING);
    parser
        .getHelpSectionMap()
        .put(
            UsageMessageSpec.SECTION_KEY_COMMAND_LIST,
            help ->
                GROUPS.stream().map(group -> section(group, help)).collect(Collectors.joining()));
  }

  private static String section(Group group, CommandLine.Help help) {
    Map<String, CommandLine.Help> own = new LinkedHashMap<>(help.subcommands());
    own.values()
        .removeIf(
            command -> !group.commands.contains(command.commandSpec().userObject().getClass()));
    return help.createHeading("%n" + group.heading + ":%n") + help.commandList(own);
  }
}
