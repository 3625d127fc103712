package grade.guest.qemu;

import grade.guest.qemu.control.ChildProcess;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.exec.CommandLine;

/** How QEMU is called. It runs in its private folder, so no host path needs quoting in an option. */
final class QemuCommand {
    static final String MONITOR = "monitor";
    static final String STUB = "stub";
    static final String RAM = "ram";
    static final String BOOT_DISK = "boot-disk";
    static final String DATA_DISK = "data-disk";
    static final String SERIAL = "serial";
    static final String DEVICE_STATE = "device-state";

    private static final String QEMU = "qemu-system-i386";

    private QemuCommand() {}

    static Optional<String> missingProgram() {
        return Stream.of(QEMU, "setpriv", "mkfifo")
                .filter(name -> !onPath(name))
                .findFirst();
    }

    static CommandLine forCpus(int cpus) {
        // The kernel kills QEMU when its parent goes, however that happens.
        CommandLine command = new CommandLine("setpriv").addArguments("--pdeathsig KILL " + QEMU);
        command.addArguments("-S -nodefaults -no-user-config -display none -nic none -device VGA,vgamem_mb=1")
                .addArguments("-action reboot=shutdown,shutdown=pause")
                .addArguments("-accel tcg,thread=multi,tb-size=64")
                .addArguments("-smp " + cpus + ",sockets=" + cpus + ",cores=1,threads=1")
                .addArguments("-machine pc,memory-backend=ram")
                .addArguments(
                        "-object memory-backend-file,id=ram,share=on,mem-path=" + RAM + ",size=" + MappedRam.SIZE + "B")
                .addArguments("-drive index=0,media=disk,format=raw,cache=unsafe,file=" + BOOT_DISK)
                .addArguments("-drive index=1,media=disk,format=raw,cache=unsafe,file=" + DATA_DISK)
                .addArguments("-chardev pipe,id=serial,path=" + SERIAL + " -serial chardev:serial")
                // QEMU is the client, and gives up if the JVM died before setpriv could act.
                .addArguments("-qmp unix:" + MONITOR + " -gdb unix:" + STUB);
        if (Sandbox.AVAILABLE) {
            command.addArguments("-sandbox on,obsolete=deny,elevateprivileges=deny,spawn=deny");
        }
        return command;
    }

    private static boolean onPath(String program) {
        return Stream.of(Objects.requireNonNullElse(System.getenv("PATH"), "").split(File.pathSeparator))
                .anyMatch(folder -> Files.isExecutable(Path.of(folder, program)));
    }

    /** Asks QEMU once, when the first machine starts. */
    private static final class Sandbox {
        static final boolean AVAILABLE = ChildProcess.outputOf(new CommandLine(QEMU).addArgument("-help"))
                .contains("\n-sandbox on");
    }
}
