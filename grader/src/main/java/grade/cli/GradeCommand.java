package grade.cli;

import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ScopeType;

@Command(name = "grade", mixinStandardHelpOptions = true, scope = ScopeType.INHERIT)
final class GradeCommand implements Callable<Integer> {
    @Override
    public Integer call() {
        return ExitStatus.BAD_INPUT;
    }
}
