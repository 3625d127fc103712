package grade.build.repair;

import grade.build.make.BuildSources;
import grade.build.make.MakeResult;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A Mac needs a cross-compiler, such as i386-elf-gcc; here the plain tools do the same work. */
final class ToolPrefixRepair implements Repair {
    private static final Pattern TOOL =
            Pattern.compile("(.*[-/]|.*elf|)(gcc|clang|ld|as|ar|nm|objcopy|objdump|strip|ranlib)(-[\\d.]+)?");

    private static final int MOST_TOOLS = 16;

    /** A folder before a name, which may be spelled with variables. */
    private static final String FOLDER = "(?<![\\w./~$(){}+-])(?:[\\w./~$(){}+-]{0,200}/)?";

    @Override
    public List<Change> apply(MakeResult result, BuildSources sources) {
        String path = sources.makefile().orElse("");
        String makefile = sources.text(path);
        List<Change> changes = new ArrayList<>();
        for (String program :
                result.log().missingPrograms().stream().limit(MOST_TOOLS).toList()) {
            Matcher tool = TOOL.matcher(program);
            if (!tool.matches()) {
                continue;
            }
            String ours = tool.group(2).replace("clang", "gcc");
            String edited = withoutPrefix(makefile, tool.group(1))
                    .replaceAll("\\b" + Pattern.quote(program.substring(tool.start(2))) + "(?![\\w.-])", ours);
            if (!edited.equals(makefile)) {
                changes.add(new Change(RepairKind.TOOLPREFIX, program + " -> " + ours));
                makefile = edited;
            }
        }
        if (!changes.isEmpty()) {
            // A 32-bit cross-compiler needs no -m32.
            sources.write(
                    path,
                    makefile.contains("-m32") ? makefile : makefile.replaceAll("(?m)^(CC\\b[^#\\n]*gcc)", "$1 -m32"));
        }
        return changes;
    }

    private static String withoutPrefix(String makefile, String prefix) {
        String name = prefix.substring(prefix.lastIndexOf('/') + 1);
        return name.isEmpty()
                ? makefile.replace(prefix, "")
                : makefile.replaceAll(FOLDER + Pattern.quote(name) + "-?", "");
    }
}
