package io.scsk.cli;

import io.scsk.job.Rejection;
import io.scsk.job.Text;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import java.util.Properties;
import java.util.concurrent.CompletionException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Help.Ansi;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** Picks the command, runs it, and turns whatever goes wrong into a message and an exit code. */
@Command(
        name = "scsk",
        description = "Finds the shortest string that holds every given string exactly, except at most one, which"
                + " may differ in up to K places.",
        synopsisSubcommandLabel = "COMMAND",
        footer = {
            "%nExample:%n  scsk solve reads.fasta -k 2",
            "%nExit codes: 0 a valid superstring, proved or not; 2 bad input or usage; 1 anything else."
        })
final class RootCommand {
    private static final List<String> COMMANDS =
            List.of("solve", "local", "worker", "api", "submit", "status", "result", "cancel", "generate");

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            scope = ScopeType.INHERIT,
            description = "Show this help.")
    boolean help;

    @Option(
            names = {"-V", "--version"},
            versionHelp = true,
            description = "Show the version.")
    boolean version;

    static int run(Terminal terminal, String... args) {
        CommandLine root = new CommandLine(new RootCommand());
        // Picocli reads each command by reflection, which is most of the time that a tiny job takes.
        for (String name : args.length > 0 && COMMANDS.contains(args[0]) ? List.of(args[0]) : COMMANDS) {
            root.addSubcommand(name, create(name, terminal));
        }
        root.getCommandSpec().versionProvider(() -> new String[] {"scsk " + readVersion()});
        root.setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setOverwrittenOptionsAllowed(true)
                .setColorScheme(CommandLine.Help.defaultColorScheme(terminal.hasColour() ? Ansi.ON : Ansi.OFF))
                .setUsageHelpWidth(Math.max(80, Math.min(terminal.columns(), 110)))
                .setUsageHelpLongOptionsMaxWidth(24)
                .setOut(terminal.helpWriter())
                .setParameterExceptionHandler((problem, arguments) -> explainUsage(problem, terminal))
                .setExecutionExceptionHandler((problem, command, parsed) -> explain(problem, terminal));
        try {
            return root.execute(args);
        } catch (OutOfMemoryError e) {
            return explain(e, terminal);
        }
    }

    private static Object create(String name, Terminal terminal) {
        return switch (name) {
            case "solve" -> new SolveCommand(terminal);
            case "local" -> new LocalCommand(terminal);
            case "worker" -> new WorkerCommand();
            case "api" -> new ApiCommand();
            case "submit" -> new SubmitCommand(terminal);
            case "status" -> new StatusCommand(terminal);
            case "result" -> new ResultCommand(terminal);
            case "cancel" -> new CancelCommand(terminal);
            case "generate" -> new GenerateCommand(terminal);
            default -> throw new IllegalArgumentException("no command is named " + name);
        };
    }

    private static int explainUsage(ParameterException problem, Terminal terminal) {
        CommandLine command = problem.getCommandLine();
        if (command.getParent() == null && !(problem instanceof UnmatchedArgumentException)) {
            terminal.note(command.getUsageMessage(Ansi.OFF).stripTrailing());
            return Exit.BAD_INPUT;
        }
        terminal.error(String.valueOf(problem.getMessage()));
        if (problem instanceof UnmatchedArgumentException unmatched
                && !unmatched.getSuggestions().isEmpty()) {
            terminal.note("Did you mean " + unmatched.getSuggestions().get(0) + "?");
        }
        terminal.note("Try '" + command.getCommandSpec().qualifiedName() + " --help'.");
        return Exit.BAD_INPUT;
    }

    static int explain(Throwable problem, Terminal terminal) {
        if (problem instanceof CompletionException && problem.getCause() != null) {
            return explain(problem.getCause(), terminal);
        }
        if (problem instanceof Exit exit) {
            if (exit.getMessage() != null) {
                terminal.error(exit.getMessage());
            }
            return exit.code();
        }
        if (problem instanceof Refusal refusal) {
            return explain(refusal.toExit(), terminal);
        }
        if (problem instanceof Rejection rejection) {
            terminal.error(rejection.getMessage());
            return Exit.BAD_INPUT;
        }
        if (problem instanceof OutOfMemoryError) {
            terminal.error("the input does not fit the Java heap of "
                    + (Runtime.getRuntime().maxMemory() >> 20) + " MB; raise it with JAVA_OPTS=-Xmx...");
            return Exit.FAILURE;
        }
        StringWriter trace = new StringWriter();
        problem.printStackTrace(new PrintWriter(trace));
        terminal.error("internal error");
        trace.toString().lines().forEach(line -> terminal.note(Text.printable(line.replace("\t", "    "))));
        return Exit.FAILURE;
    }

    private static String readVersion() throws IOException {
        Properties pom = new Properties();
        try (InputStream in = RootCommand.class.getResourceAsStream("/META-INF/maven/io.scsk/scsk/pom.properties")) {
            if (in != null) {
                pom.load(in);
            }
        }
        return pom.getProperty("version", "(not packaged)");
    }
}
