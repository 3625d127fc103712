package grade.intake.git;

import grade.support.Internal;
import java.util.concurrent.TimeUnit;
import org.eclipse.jgit.lib.ConfigConstants;
import org.eclipse.jgit.lib.StoredConfig;
import org.eclipse.jgit.util.SystemReader;

/**
 * Gives JGit empty settings in place of the user's. Left alone, it spends seconds timing each file system by writing
 * into the repository that it reads, and saves what it found in the home folder.
 */
@Internal
public final class GitSettings extends SystemReader.Delegate {
    private final StoredConfig settings = new StoredConfig() {
        @Override
        public long getTimeUnit(String section, String subsection, String name, long fallback, TimeUnit unit) {
            return section.equals(ConfigConstants.CONFIG_FILESYSTEM_SECTION)
                    ? unit.convert(2, TimeUnit.SECONDS)
                    : fallback;
        }

        @Override
        public void load() {}

        @Override
        public void save() {}
    };

    private GitSettings() {
        super(SystemReader.getInstance());
    }

    public static synchronized void install() {
        if (!(SystemReader.getInstance() instanceof GitSettings)) {
            SystemReader.setInstance(new GitSettings());
        }
    }

    @Override
    public StoredConfig getUserConfig() {
        return settings;
    }

    @Override
    public StoredConfig getSystemConfig() {
        return settings;
    }

    @Override
    public StoredConfig getJGitConfig() {
        return settings;
    }
}
