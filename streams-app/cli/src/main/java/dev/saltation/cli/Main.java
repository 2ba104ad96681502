package dev.saltation.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.saltation.input.BadInputException;
import java.io.BufferedWriter;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.ScopeType;

/** The {@code saltation} command. Exit status: 0 done, 2 bad input or usage, 1 anything else. */
@Command(
    name = "saltation",
    description = "Wind-erosion emissions from station readings, live or from files.",
    mixinStandardHelpOptions = true,
    versionProvider = Main.Version.class,
    scope = ScopeType.INHERIT,
    sortOptions = false)
public final class Main {
  static final int BAD_INPUT = 2;
  static final int FAILED = 1;

  private boolean verbose;

  @Option(
      names = "--verbose",
      scope = ScopeType.INHERIT,
      description = "Show stack traces and the libraries' logs.")
  void beVerbose(boolean on) {
    verbose = on;
    if (on) {
      System.setProperty("saltation.log.libraries", "INFO");
      System.setProperty("saltation.log.traces", "%ex");
    }
  }

  public static void main(String[] args) {
    // These settings stop picocli from searching every jar for Groovy and from loading JDBC for
    // unused converters.
    System.setProperty("picocli.disable.closures", "true");
    System.setProperty("picocli.converters.excludes", "java\\.sql\\..*");
    PrintWriter out =
        new PrintWriter(new BufferedWriter(new OutputStreamWriter(System.out, UTF_8)));
    System.exit(run(out, new PrintWriter(new OutputStreamWriter(System.err, UTF_8), true), args));
  }

  /** Runs one command, with results on {@code out} and all else on {@code err}. */
  public static int run(PrintWriter out, PrintWriter err, String... args) {
    try {
      return parserFor(args).setOut(out).setErr(err).execute(args);
    } finally {
      out.flush();
      err.flush();
    }
  }

  /** Building a command's options is slow, so one that is named first is built alone. */
  public static CommandLine parserFor(String... args) {
    Main main = new Main();
    CommandLine parser = new CommandLine(main);
    List<Class<?>> named =
        CommandGroups.all().stream()
            .filter(
                type -> args.length > 0 && type.getAnnotation(Command.class).name().equals(args[0]))
            .toList();
    (named.isEmpty() ? CommandGroups.all() : named).forEach(parser::addSubcommand);
    CommandGroups.groupInHelpOf(parser);
    return parser
        .setCaseInsensitiveEnumValuesAllowed(true)
        .registerConverter(Double.class, Main::number)
        .setExpandAtFiles(false)
        .setParameterExceptionHandler(Main::explainUsage)
        .setExecutionExceptionHandler(main::explainFailure);
  }

  private static int explainUsage(ParameterException fault, String[] args) {
    CommandLine command = fault.getCommandLine();
    command.getErr().println(fault.getMessage());
    if (command.getSubcommands().isEmpty()) {
      CommandLine.UnmatchedArgumentException.printSuggestions(fault, command.getErr());
      command.getErr().println("See '" + command.getCommandSpec().qualifiedName() + " --help'.");
    } else {
      command.usage(command.getErr());
    }
    return BAD_INPUT;
  }

  private int explainFailure(Exception failure, CommandLine command, ParseResult parsed) {
    command.getErr().println(requireNonNullElse(failure.getMessage(), failure.toString()));
    if (verbose) {
      failure.printStackTrace(command.getErr());
    }
    return failure instanceof BadInputException ? BAD_INPUT : FAILED;
  }

  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {
        "saltation "
            + requireNonNullElse(
                Main.class.getPackage().getImplementationVersion(), "(not packaged)")
      };
    }
  }

  private static Double number(String text) {
    try {
      return Double.valueOf(text);
    } catch (NumberFormatException e) {
      throw new CommandLine.TypeConversionException(
          "'" + text + "' is no number; write it as 2.5, with a point for decimals");
    }
  }
}
