package grade.course.store;

import grade.support.Internal;
import grade.translation.Translator;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The language of a class's reports, which holds for every command that draws them until another is chosen.
 *
 * @param homeworks the folders that may bring translations
 */
@Internal
public record ClassLanguage(int format, String language, List<String> homeworks) {
    static final ClassLanguage ENGLISH = new ClassLanguage(ClassStore.FORMAT, Translator.ENGLISH, List.of());

    /** What is not given stays as it was. */
    public ClassLanguage with(@Nullable String other, List<Path> folders) {
        return new ClassLanguage(
                ClassStore.FORMAT,
                other == null ? language : other,
                folders.isEmpty()
                        ? homeworks
                        : folders.stream()
                                .map(folder ->
                                        folder.toAbsolutePath().normalize().toString())
                                .toList());
    }

    public Translator translator() {
        return Translator.into(language, homeworks.stream().map(Path::of).toList());
    }
}
