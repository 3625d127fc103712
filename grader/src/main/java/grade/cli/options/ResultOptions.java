package grade.cli.options;

import grade.report.Export;
import grade.support.Internal;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of every command that draws reports. */
@Internal
public class ResultOptions {
    @Option(
            names = "--export",
            paramLabel = "FORMAT",
            split = ",",
            description = "Also write these formats: allure, junit, gradescope.")
    private List<Export> exports = new ArrayList<>();

    @Option(names = "--fail-under", paramLabel = "N", description = "Exit with status 1 if a score is below N.")
    private @Nullable BigDecimal failUnder;

    @Mixin
    public final LanguageOption language = new LanguageOption();

    public List<Export> exports() {
        return exports.stream().distinct().toList();
    }

    /** Whether {@code --fail-under} was given and this score is below it. */
    public boolean below(double score) {
        return failUnder != null && score < failUnder.doubleValue();
    }
}
