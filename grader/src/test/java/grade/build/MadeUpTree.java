package grade.build;

import static org.assertj.core.api.Assertions.assertThat;

import grade.intake.Submission;
import grade.support.AtomicFiles;
import grade.support.Digest;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;

/** A few files that pass for an xv6 tree: a Makefile, and a C file each in kernel/ and user/. */
public final class MadeUpTree {
    /** Builds all the outputs with the real tools, in the manner of the course's Makefile. */
    static final String MAKEFILE = """
            CC = $(TOOLPREFIX)gcc
            LD = $(TOOLPREFIX)ld
            CFLAGS = -m32 -O1 -g -Wall -fno-pic -I.
            LDFLAGS = -m elf_i386
            OBJS = kernel/main.o
            UPROGS = user/_hello
            xv6.img: kernel/kernel
            \tdd if=kernel/kernel of=$@
            kernel/kernel: $(OBJS)
            \t$(LD) $(LDFLAGS) -T kernel/kernel.ld -o $@ $(OBJS)
            fs.img: README $(UPROGS)
            \tcat README $(UPROGS) > $@
            _%: %.o
            \t$(LD) $(LDFLAGS) -N -e main -Ttext 0 -o $@ $^
            %.o: %.c
            \t$(CC) $(CFLAGS) -c -o $@ $<
            """;

    private final Map<String, String> files = new TreeMap<>();

    MadeUpTree() {
        files.put("Makefile", MAKEFILE);
        files.put("README", "A made-up tree.\n");
        files.put("kernel/main.c", "int ticks = 1;\nint main(void)\n{\n\treturn ticks;\n}\n");
        files.put("user/hello.c", "int main(void)\n{\n\treturn 0;\n}\n");
        files.put("kernel/kernel.ld", """
                ENTRY(main)
                SECTIONS {
                  . = 0x80100000;
                  .text : AT(0x100000) { *(.text .text.*) }
                  . = ALIGN(0x1000);
                  .data : { *(.data) }
                  /DISCARD/ : { *(.eh_frame .note.*) }
                }
                """);
    }

    /** A tree whose build runs one shell command, and then makes empty outputs where the command made none. */
    static MadeUpTree running(String command) {
        return new MadeUpTree()
                .with(
                        "Makefile",
                        "xv6.img:\n\t" + command.replace("$", "$$") + "\n"
                                + "\tfor f in xv6.img fs.img kernel/kernel; do test -e $$f -o -L $$f || : > $$f; done\n"
                                + "fs.img: xv6.img ;\n");
    }

    MadeUpTree with(String path, String text) {
        files.put(path, text);
        return this;
    }

    MadeUpTree without(String path) {
        files.remove(path);
        return this;
    }

    MadeUpTree replacing(String path, String old, String replacement) {
        assertThat(files.get(path)).contains(old);
        return with(path, files.get(path).replace(old, replacement));
    }

    MadeUpTree withMakefileLine(String line) {
        return with("Makefile", files.get("Makefile") + line + "\n");
    }

    /** Writes the files into the folder, and gives it. */
    public Path writeTo(Path folder) {
        files.forEach((path, text) -> AtomicFiles.write(folder.resolve(path), text));
        return folder;
    }

    /** Written to a new folder under the one given. */
    Submission submit(Path parent) {
        Path tree = writeTo(parent.resolve(UUID.randomUUID().toString()));
        String digest = new Digest().add(files.toString()).hex();
        return new Submission(Submission.Kind.FOLDER, "made-up", tree, digest, List.of(), List.of(), List.of());
    }
}
