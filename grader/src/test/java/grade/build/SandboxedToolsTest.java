package grade.build;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import grade.rubric.Limits;
import grade.support.AtomicFiles;
import grade.support.GraderException;
import grade.support.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import net.fornwall.jelf.ElfFile;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SandboxedToolsTest {
    @TempDir
    Path folder;

    private Path cache;
    private List<Path> sources;
    private List<Path> includes;

    @BeforeEach
    void writeAProgram() {
        cache = folder.resolve("cache");
        sources = List.of(folder.resolve("lib/runtime.c"), folder.resolve("probes/probe.c"));
        includes = List.of(folder.resolve("lib"));
        AtomicFiles.write(folder.resolve("lib/runtime.h"), "#define ANSWER 7\nint answer(void);\n");
        AtomicFiles.write(sources.get(0), "#include \"runtime.h\"\nint answer(void) { return ANSWER; }\n");
        AtomicFiles.write(sources.get(1), "#include \"runtime.h\"\n\nint main(void) { return answer(); }\n");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void linksAtZeroInTheOrderGivenAndLocatesLines(boolean sandboxed) {
        GuestTools tools = new SandboxedTools(GuardsTest.sandbox(sandboxed), Builds.LIMITS, cache);
        byte[] program = tools.compile(sources, includes);
        ElfFile elf = ElfFile.from(program);
        assertThat(elf.getELFSymbol("answer").st_value).isZero();
        assertThat(elf.e_entry).isPositive().isEqualTo(elf.getELFSymbol("main").st_value);
        assertThat(tools.locate(program, List.of(0, (int) elf.e_entry, 0x8000_0000)))
                .containsExactly("runtime.c:2", "probe.c:3", "");
    }

    @Test
    void namesAKernelsFilesFromTheTreesRoot() {
        byte[] kernel = Builds.system(Builds.build(new MadeUpTree(), folder)).kernel();
        assertThat(tools().locate(kernel, List.of(0x8010_0000)).get(0)).matches("kernel/main.c:[345]");
        assertThat(tools().locate(Arrays.copyOf(kernel, 100), List.of(0x8010_0000)))
                .containsExactly("");
    }

    @Test
    void cachesByTheContentOfSourcesAndHeaders() throws IOException {
        byte[] first = tools().compile(sources, includes);
        // Nothing can start with these limits.
        Limits none = new Limits(0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0);
        GuestTools cachedOnly = new SandboxedTools(Sandbox.bubblewrap(), none, cache);
        assertThat(cachedOnly.compile(sources, includes)).isEqualTo(first);

        AtomicFiles.write(sources.get(1), "int main(void) { return 1; }\n");
        assertThatThrownBy(() -> cachedOnly.compile(sources, includes)).isInstanceOf(GraderException.class);
        byte[] second = tools().compile(sources, includes);
        try (Stream<Path> entries = Files.list(cache.resolve("guest"))) {
            assertThat(entries)
                    .as("two programs, their two objects and one runtime")
                    .hasSize(5);
        }

        AtomicFiles.write(folder.resolve("lib/runtime.h"), "#define ANSWER 8\nint answer(void);\n");
        assertThat(tools().compile(sources, includes)).isNotEqualTo(second);
    }

    @Test
    void worksWithACacheThatCannotBeWritten() {
        AtomicFiles.write(cache, "a file in the folder's place");
        assertThat(tools().compile(sources, includes)).startsWith(0x7f, 'E', 'L', 'F');
    }

    @Test
    void reportsAMistakeWithItsFileAndLine() throws IOException {
        AtomicFiles.write(sources.get(1), "int main(void) {\n  int unused;\n  return 0;\n}\n");
        assertThatThrownBy(() -> tools().compile(sources, includes))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(sources.get(1).toRealPath() + ":2:7: error: unused variable");
        assertThatThrownBy(() -> tools().compile(sources.subList(0, 1), includes))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("cannot find entry symbol main");
    }

    private GuestTools tools() {
        return new SandboxedTools(Sandbox.bubblewrap(), Builds.LIMITS, cache);
    }
}
