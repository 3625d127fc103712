package grade.cli;

import grade.cli.terminal.ExitStatus;
import grade.support.DebugLog;
import grade.support.GraderException;
import grade.support.InputException;
import grade.support.TerminalText;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;

/** The entry point. Whatever goes wrong becomes a message and an exit status, never a stack trace. */
public final class Main {
    private Main() {}

    public static void main(String[] args) {
        LibraryPreloader.ofReadingTheRubric();
        System.exit(run(
                new PrintWriter(System.out, true, StandardCharsets.UTF_8),
                new PrintWriter(System.err, true, StandardCharsets.UTF_8),
                args));
    }

    /** Runs one command, which prints through its {@code spec.commandLine()}, and returns the exit status. */
    static int run(PrintWriter out, PrintWriter err, String... args) {
        try {
            return commands()
                    .setOut(out)
                    .setErr(err)
                    .setExpandAtFiles(false)
                    .setCaseInsensitiveEnumValuesAllowed(true)
                    .registerConverter(BigDecimal.class, Main::points)
                    .setExecutionStrategy(Main::execute)
                    .setParameterExceptionHandler((wrong, given) -> wrongCall(wrong, err))
                    .setExecutionExceptionHandler((thrown, command, parsed) -> failure(thrown, err))
                    .execute(args);
        } catch (RuntimeException | Error thrown) {
            return failure(thrown, err);
        } finally {
            out.flush();
            err.flush();
        }
    }

    private static CommandLine commands() {
        CommandLine grade = new CommandLine(new GradeCommand());
        // Subcommands, in the order that --help lists them.
        grade.addSubcommand(new BatchCommand());
        grade.addSubcommand(new ReviewCommand());
        grade.addSubcommand(new SimilarityCommand());
        grade.addSubcommand(new ReportCommand());
        grade.addSubcommand(new HandbackCommand());
        grade.addSubcommand(new ShellCommand());
        grade.addSubcommand(new HomeworkCommand());
        grade.addSubcommand(new DoctorCommand());
        grade.addSubcommand(new BenchmarkCommand());
        grade.addSubcommand(new CompletionCommand());
        grade.addSubcommand(new WarmUpCommand());
        return grade;
    }

    /** Picocli would take what stands before a subcommand as the parent's, and drop it in silence. */
    private static int execute(ParseResult parsed) {
        if (parsed.hasSubcommand()
                && !parsed.isUsageHelpRequested()
                && !parsed.matchedArgs().isEmpty()) {
            CommandLine command = parsed.subcommand().commandSpec().commandLine();
            throw new ParameterException(command, "'" + command.getCommandName() + "' must come first");
        }
        return new CommandLine.RunLast().execute(parsed);
    }

    private static BigDecimal points(String text) {
        if (!text.matches("-?[0-9]+([.,][0-9]+)?")) {
            throw new CommandLine.TypeConversionException("'" + text + "' is not a number such as 12.5");
        }
        return new BigDecimal(text.replace(',', '.'));
    }

    private static int wrongCall(ParameterException wrong, PrintWriter err) {
        err.println("grade: " + TerminalText.line(String.valueOf(wrong.getMessage())));
        err.println("See '" + wrong.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
        return ExitStatus.BAD_INPUT;
    }

    private static int failure(Throwable thrown, PrintWriter err) {
        DebugLog.failure(Main.class, thrown);
        boolean foreseen = thrown instanceof InputException || thrown instanceof GraderException;
        String message = foreseen ? String.valueOf(thrown.getMessage()) : "the grader failed: " + thrown;
        err.println("grade: " + TerminalText.printable(message));
        return thrown instanceof InputException ? ExitStatus.BAD_INPUT : ExitStatus.GRADER_FAILED;
    }
}
