package grade.cli;

import grade.cli.options.OutputOptions;
import grade.report.StudentPages;
import grade.result.Result;
import grade.result.ResultJson;
import grade.support.InputException;
import grade.support.TerminalText;
import grade.translation.Translator;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Stores one grade without harming what the output folder already holds. */
final class SingleOutput {
    private static final String RESULT = "result.json";

    private final OutputOptions options;
    private final Translator translator;

    /** Refuses, before any work is done, a folder that the result could not or should not go in. */
    SingleOutput(OutputOptions options, Path submission, Translator translator) {
        this.translator = translator;
        this.options = options;
        Path out = options.out();
        Path existing = out.toAbsolutePath();
        while (!Files.exists(existing) && existing.getParent() != null) {
            existing = existing.getParent();
        }
        if (!Files.isDirectory(existing) || !Files.isWritable(existing)) {
            throw new InputException("cannot write results to " + out + ": " + existing
                    + " is not a folder that you may write to; name another with --out");
        }
        if (Files.isDirectory(submission) && holds(submission, existing, out)) {
            throw new InputException("the results would land inside the submission, and change it; name a folder"
                    + " outside it with --out");
        }
    }

    private static boolean holds(Path submission, Path existing, Path out) {
        try {
            Path real = existing.toRealPath().resolve(existing.relativize(out.toAbsolutePath()));
            return real.normalize().startsWith(submission.toRealPath());
        } catch (IOException e) {
            throw new InputException("cannot read " + submission + ": " + e.getMessage(), e);
        }
    }

    /** Writes the result, and returns a sentence that says where it is. */
    String store(Result result) {
        Path own = options.out().resolve(result.id());
        if (!result.origin().only().isEmpty()) {
            return storeIn(own.resolve("only"), own.resolve("only"), result);
        }
        if (holdsClass(options.out())) {
            return storeIn(own.resolve("single"), own.resolve("single"), result)
                    + translator.translate(
                            "\nThe folder holds a class, whose grades only 'grade batch' and 'grade report' change.");
        }
        return storeIn(own, options.out(), result);
    }

    private String storeIn(Path folder, Path exports, Result result) {
        Path file = folder.resolve(RESULT);
        if (result.status() == Result.Status.ERROR && holdsScore(file)) {
            return translator.translate("The earlier result in " + TerminalText.line(folder.toString()) + " is kept.");
        }
        StudentPages.write(result, folder, translator);
        ResultJson.write(file, result);
        options.exports().forEach(export -> export.write(List.of(result), exports));
        return translator.translate("Report: ")
                + TerminalText.line(folder.resolve("report.html").toString());
    }

    /** A batch makes its store before it writes anything else. */
    private static boolean holdsClass(Path out) {
        return Files.exists(out.resolve("_store"));
    }

    private static boolean holdsScore(Path file) {
        try {
            return Files.exists(file) && ResultJson.read(file).status() == Result.Status.GRADED;
        } catch (InputException unreadable) {
            // It may be a later version's, and an error is no better.
            return true;
        }
    }
}
