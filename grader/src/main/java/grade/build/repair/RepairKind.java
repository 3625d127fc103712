package grade.build.repair;

import grade.result.Note;
import java.util.Locale;

/** The repairs as a report tells of them, in its order. A note's id is the name in lower case. */
enum RepairKind {
    TOOLPREFIX(
            "The Makefile names a compiler or linker that this machine does not have. This machine's own were used."),
    README("A README file that the Makefile needs is missing. Another text took its place."),
    INCLUDE_CASE(
            "Some files are named with other letter case, or with backslashes, which works on Windows or macOS only. "
                    + "The files meant were used."),
    EMPTY_FOLDER("The Makefile writes into a folder that is missing, as empty ones are after git or zip. It was made."),
    LINKER_SCRIPT("With today's linker, BYTE(0) in the linker script's .stab sections gives a kernel that cannot boot. "
            + "The kernel was linked without it."),
    DIALECT("Some files are written for a compiler that is older or newer than this one. "
            + "They were compiled in that one's dialect of C."),
    WARNINGS("This compiler refuses code that older ones accept. It was told to accept it."),
    LIBC_HEADERS("The code includes a header of the C library, whose 32-bit edition this machine lacks. "
            + "The machine's own was used."),
    BOOT_BLOCK("This toolchain adds tables and checks that leave no room for the code that starts the system. "
            + "They were left out."),
    DEBUG_INFO("With this compiler's debugging information the programs do not fit into fs.img. "
            + "Only names and line numbers were kept; the code is the same.");

    private final String text;

    RepairKind(String text) {
        this.text = text;
    }

    Note note(String details) {
        return new Note(name().toLowerCase(Locale.ROOT), text, details);
    }
}
