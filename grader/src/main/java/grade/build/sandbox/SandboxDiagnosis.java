package grade.build.sandbox;

import grade.support.TerminalText;
import java.nio.file.Path;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;

/** Tells from bubblewrap's complaint and the kernel's settings why the sandbox cannot start, and what cures that. */
final class SandboxDiagnosis {
    private static final String PACKAGED_HOME = "/usr/share/grade";
    private static final Pattern NAMESPACE_REFUSED =
            Pattern.compile("(?i)namespace|[ug]id.map|loopback|Failed to make / slave|pivot_root|mount");

    private static final String CONTAINER_OPTIONS = "With Docker, start it with --security-opt seccomp=unconfined "
            + "--security-opt apparmor=unconfined --security-opt systempaths=unconfined. "
            + "With Podman, start it with --security-opt unmask=ALL.";

    private SandboxDiagnosis() {}

    /** @param settings gives a kernel setting by its name for sysctl */
    static String advice(String complaint, UnaryOperator<String> settings, Path home) {
        return cure(complaint, settings, home)
                + "\nAs a last resort, --no-sandbox builds without it. A submission's Makefile can then do whatever you can.";
    }

    private static String cure(String complaint, UnaryOperator<String> settings, Path home) {
        if (complaint.contains("is not installed")) {
            return "Install that package, or what your system has in its place.";
        }
        if (complaint.contains("Unknown option") || complaint.contains("this bubblewrap cannot")) {
            return "This bubblewrap is too old to be used safely here. Install 0.8 or later, without the setuid bit.";
        }
        if (complaint.contains("mount proc")) {
            return "This looks like a container that hides parts of /proc, and Linux then refuses to mount another. "
                    + CONTAINER_OPTIONS;
        }
        if (!NAMESPACE_REFUSED.matcher(complaint).find()) {
            return "It needs Linux, bubblewrap, and user namespaces for ordinary users.";
        }
        if (settings.apply("user.max_user_namespaces").equals("0")) {
            return "User namespaces are switched off. As root, run: sysctl user.max_user_namespaces=15000";
        }
        if (settings.apply("kernel.unprivileged_userns_clone").equals("0")) {
            return "User namespaces are for root alone. As root, run: sysctl kernel.unprivileged_userns_clone=1";
        }
        if (settings.apply("kernel.apparmor_restrict_unprivileged_userns").equals("1")) {
            return "AppArmor allows user namespaces only to programs that have a profile, as on Ubuntu 24.04 and later. "
                    + "To install the grader's profile, run:\n  "
                    + "sed " + TerminalText.shellWord("s|" + PACKAGED_HOME + "|" + home + "|") + " "
                    + TerminalText.shellWord(
                            home.resolve("packaging/apparmor-profile").toString())
                    + " | sudo tee /etc/apparmor.d/grade && sudo apparmor_parser -r /etc/apparmor.d/grade\n"
                    + "A container needs leave from its host instead. " + CONTAINER_OPTIONS;
        }
        return "The kernel allows user namespaces, so a container or a security policy forbids them here. "
                + CONTAINER_OPTIONS;
    }
}
