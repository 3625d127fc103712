package grade.build.sandbox;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SandboxDiagnosisTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "bwrap: setting up uid map: Permission denied | kernel.apparmor_restrict_unprivileged_userns | 1 | apparmor_parser",
                "bwrap: loopback: Failed RTM_NEWADDR: Operation not permitted | kernel.apparmor_restrict_unprivileged_userns | 1 | /opt/grade/packaging/apparmor-profile",
                "bwrap: Can't mount proc on /newroot/proc: Operation not permitted | kernel.apparmor_restrict_unprivileged_userns | 1 | hides parts of /proc",
                "bwrap: No permissions to create new namespace | kernel.unprivileged_userns_clone | 0 | unprivileged_userns_clone=1",
                "bwrap: Creating new namespace failed: No space left on device | user.max_user_namespaces | 0 | max_user_namespaces=15000",
                "bwrap: No permissions to create new namespace | user.max_user_namespaces | 9 | seccomp=unconfined",
                "bwrap: Unknown option --as-pid-1 | user.max_user_namespaces | 9 | too old"
            })
    void namesTheCureBeforeTheLastResort(String complaint, String setting, String value, String cure) {
        assertThat(SandboxDiagnosis.advice(complaint, name -> name.equals(setting) ? value : "", Path.of("/opt/grade")))
                .containsSubsequence(cure, "--no-sandbox");
    }

    @Test
    void readsAKernelSettingWhole() {
        assertThat(HostSystem.setting("kernel.osrelease")).isEqualTo(System.getProperty("os.version"));
        assertThat(HostSystem.setting("kernel.pid_max")).matches("\\d{4,}");
        assertThat(HostSystem.setting("kernel.made_up")).isEmpty();
    }
}
