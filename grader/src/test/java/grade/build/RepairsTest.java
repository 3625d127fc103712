package grade.build;

import static org.assertj.core.api.Assertions.assertThat;

import grade.intake.Submission;
import grade.result.Note;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import net.fornwall.jelf.ElfFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RepairsTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "TOOLPREFIX = i386-made-up-elf-",
                "TOOLPREFIX = i386-made-up-elf",
                "TOOLPREFIX = $(HOME)/opt/cross/bin/i686-made-up-",
                "CC = /opt/made-up/bin/x86_64-elf-gcc\nLD = x86_64-made-up-ld",
                "CC = gcc-1"
            })
    void usesThisMachinesTools(String lines) {
        assertThat(Builds.outputs(repaired(new MadeUpTree().withMakefileLine(lines), "toolprefix")))
                .isEqualTo(Builds.outputs(Builds.build(new MadeUpTree(), folder)));
    }

    @Test
    void standsInForACrossCompilerThatNeedsNoM32() {
        repaired(
                new MadeUpTree().replacing("Makefile", "-m32", "").withMakefileLine("TOOLPREFIX = i386-made-up-"),
                "toolprefix");
    }

    @Test
    void relinksAKernelThatWouldLoadPastMemory() {
        MadeUpTree tree = new MadeUpTree().replacing("kernel/kernel.ld", "  . = ALIGN", """
                  .rodata : { . = ALIGN(4); *(.rodata) }
                  .rel.dyn : { *(.rel.*) }
                  .stab : { *(.stab); BYTE(0) /* as BYTE(0) once had to be */ }
                  .stabstr : { *(.stabstr); BYTE(0) }
                  . = ALIGN\
                """);
        // Only data of an odd length before those sections brings the fault out.
        tree.replacing("kernel/main.c", "int ticks", "const char odd[] = \"ab\";\nint ticks");
        BuiltSystem system = repaired(tree, "linker_script").system();
        assertThat(ElfFile.from(system.kernel()).getProgramHeader(1).p_paddr).isEqualTo(0x101000);
        assertThat(system.bootDisk()).isEqualTo(system.kernel());

        repaired(tree.replacing("kernel/main.c", "ab", "abc"));
    }

    @Test
    void suppliesAReadmeOrTakesTheRenamedOne() {
        MadeUpTree tree = new MadeUpTree().without("README").with("README.md", "# Homework\n");
        assertThat(Builds.text(repaired(tree, "readme").system().dataDisk())).startsWith("This file stands in");

        String prose = "Plain words make a sentence. ".repeat(12);
        assertThat(Builds.text(repaired(tree.with("README.md", prose), "readme")
                        .system()
                        .dataDisk()))
                .startsWith(prose);

        repaired(tree.replacing("Makefile", "README ", ""));
    }

    @Test
    void acceptsWhatOlderCompilersAccepted() {
        Build build = repaired(
                new MadeUpTree()
                        .withMakefileLine("CFLAGS += -Werror -Werror=unused-variable")
                        .replacing("Makefile", "kernel/main.o", "kernel/main.o kernel/other.o")
                        .with("kernel/other.c", "int ticks;\nvoid tick(void) { int unused; }\n"),
                "warnings");
        assertThat(build.repairs().get(0).details()).isEqualTo("gcc -fcommon\nkernel/other.c: gcc -w");
    }

    /** The Makefile's own -std stands in for the default of a compiler that is not installed. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "gnu17 | bool ready = true;                                       | gnu2x",
                "gnu17 | void *none = nullptr; static_assert(alignof(int) == 4); | gnu2x",
                "gnu17 | constexpr int size = 4; thread_local extern int unused;  | gnu2x",
                "c99   | void stop(void) { asm volatile(\"hlt\"); }              | gnu17"
            })
    void compilesAFileInAnotherDialect(String given, String code, String cure) {
        MadeUpTree tree = new MadeUpTree()
                .withMakefileLine("CFLAGS += -Werror=implicit-function-declaration -std=" + given)
                .replacing("user/hello.c", "int main", code + "\nint main");
        assertThat(repaired(tree, "dialect").repairs().get(0).details())
                .startsWith("user/hello.c: gcc -std=" + cure)
                .hasLineCount(1);
    }

    @Test
    void readsAsC23AKeywordThatWasTakenForAFunction() {
        repaired(
                new MadeUpTree()
                        .withMakefileLine("CFLAGS += -std=gnu17 -nostdinc -Wno-implicit-function-declaration")
                        .replacing("user/hello.c", "return 0", "static_assert(1, \"\"); return 0"),
                "dialect");
    }

    @Test
    void quotesTheRealErrorOfAFileInAnotherDialect() {
        MadeUpTree tree = new MadeUpTree()
                .withMakefileLine("CFLAGS += -std=gnu17")
                .with("user/hello.c", "bool ready;\nint main(void) { return missing; }\n");
        Builds.assertFails(Builds.build(tree, folder), "'missing' undeclared");
    }

    @Test
    void findsAFileThatOnlyARecipeNames() {
        MadeUpTree tree = new MadeUpTree()
                .with("Words.txt", "words")
                .replacing("Makefile", "cat README $(UPROGS)", "cat words.txt README $(UPROGS) 2>/dev/null");
        assertThat(Builds.text(repaired(tree, "include_case").system().dataDisk()))
                .startsWith("words");
    }

    @ParameterizedTest
    @ValueSource(strings = {"kernel/start.o", "$(patsubst %.S,%.o,$(wildcard kernel/*.S))"})
    void readsAssemblyWhoseEndingLostItsCapital(String objects) {
        MadeUpTree tree = new MadeUpTree()
                .replacing("Makefile", "kernel/main.o", "kernel/main.o " + objects)
                .withMakefileLine("ASFLAGS = -m32")
                .replacing("kernel/main.c", "return ticks", "extern int start; return start")
                .with("kernel/start.s", "#define NAME start\n.globl NAME\nNAME: ret\n");
        assertThat(repaired(tree, "include_case").repairs().get(0).details())
                .isEqualTo("kernel/start.S -> kernel/start.s");
    }

    @Test
    void makesAnEmptyFolderThatPackingLost() {
        repaired(
                new MadeUpTree()
                        .replacing("Makefile", "kernel/main.o", "objects/main.o")
                        .withMakefileLine("objects/%.o: kernel/%.c\n\t$(CC) $(CFLAGS) -c -o $@ $<"),
                "empty_folder");
    }

    @Test
    void doesNotExcuseAFunctionDefinedTwice() {
        Build build = Builds.build(
                new MadeUpTree()
                        .replacing("Makefile", "kernel/main.o", "kernel/main.o kernel/other.o")
                        .with("kernel/other.c", "int main(void) { return 1; }\n"),
                folder);
        Builds.assertFails(build, "multiple definition of `main'");
        assertThat(build.repairs()).isEmpty();
    }

    @Test
    void findsFilesAsWindowsWould() {
        MadeUpTree tree = new MadeUpTree()
                .with("kernel/types.h", "#include \"Sizes.H\"\n")
                .with("kernel/sizes.h", "#define ZERO 0\n")
                .with("kernel/flags.h", "")
                .with("user/hello.c", """
                        #include "..\\Kernel\\types.h"
                        #include "Flags.h"
                        #include <stddef.h>
                        int main(void) { return ZERO; }
                        """)
                .withMakefileLine("CFLAGS += -Ikernel")
                .replacing("Makefile", "user/_hello", "user/_heLLo");
        Build build = repaired(tree, "include_case");
        assertThat(build.system().programs())
                .extracting(BuiltSystem.Program::name)
                .containsExactly("heLLo");
        assertThat(build.repairs().get(0).details())
                .contains("user/heLLo.c -> user/hello.c", "kernel/types.h: Sizes.H -> sizes.h");

        repaired(new MadeUpTree().without("Makefile").with("MakeFile", MadeUpTree.MAKEFILE), "include_case");
    }

    @Test
    void remakesATargetWhoseRecipeFailedHalfway() throws IOException {
        Submission submission = new MadeUpTree()
                .with(
                        "Makefile",
                        MadeUpTree.MAKEFILE.replace("$(UPROGS)\n\tcat", "$(UPROGS) signed\n\tcat signed")
                                + "signed:\n\techo un > $@\n\ttools/Sign.sh $@\n")
                .with("tools/sign.sh", "#!/bin/sh\necho signed > $1\n")
                .submit(folder);
        Files.setPosixFilePermissions(
                submission.tree().resolve("tools/sign.sh"), PosixFilePermissions.fromString("rwx------"));
        assertThat(Builds.text(
                        Builds.system(Builds.BUILDER.build(submission, 2)).dataDisk()))
                .startsWith("signed");
    }

    @Test
    void findsTheCLibrarysHeadersWithOrWithoutTheir32BitEdition() {
        Build build = Builds.build(
                new MadeUpTree().with("user/hello.c", "#include <stdint.h>\nint32_t main(void) { return 0; }\n"),
                folder);
        Builds.system(build);
        boolean installed = Files.exists(Path.of("/usr/include/gnu/stubs-32.h"));
        assertThat(build.repairs()).extracting(Note::id).isEqualTo(installed ? List.of() : List.of("libc_headers"));
    }

    @Test
    void leavesNotesOutOfTheBootBlock() {
        repaired(
                new MadeUpTree()
                        .replacing("Makefile", "xv6.img: kernel/kernel", "xv6.img: kernel/kernel boot")
                        .withMakefileLine("""
                        boot: user/hello.c
                        \t$(CC) $(CFLAGS) -fcf-protection -c -o boot.o $<
                        \t$(LD) $(LDFLAGS) -N -e main -Ttext 0x80480ff -o boot.elf boot.o
                        \tobjcopy -O binary boot.elf $@
                        \ttest $$(wc -c < $@) -le 16 || { echo boot block too large; exit 1; }
                        """),
                "boot_block");
    }

    @Test
    void dropsDebuggingDetailThatDoesNotFitTheDisk() {
        repaired(
                new MadeUpTree()
                        .replacing("Makefile", "-g ", "-g3 ")
                        .replacing("Makefile", "> $@\n", "> $@\n\ttest $$(wc -c < $@) -lt 8000\n"),
                "debug_info");
    }

    private Build repaired(MadeUpTree tree, String... ids) {
        Build build = Builds.build(tree, folder);
        Builds.system(build);
        assertThat(build.repairs()).extracting(Note::id).containsExactly(ids);
        return build;
    }
}
