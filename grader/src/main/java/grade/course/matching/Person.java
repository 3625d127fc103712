package grade.course.matching;

import grade.course.download.Upload;
import grade.course.sheet.PersonName;
import grade.course.sheet.Response;
import grade.course.sheet.Ruling;
import grade.course.sheet.Student;
import grade.course.sheet.Words;
import grade.result.Note;
import grade.support.Internal;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One row of the class, with everything that was joined to it: a student, or the unknown author of an upload. */
@Internal
public final class Person {
    /** A first name alone identifies nobody. */
    private static final int WORDS_OF_A_NAME = 2;

    public final String id;
    public final @Nullable Student student;
    public final List<Upload> uploads = new ArrayList<>();
    public final List<Response> responses = new ArrayList<>();
    /** The responses whose index did not name this person, though their e-mail or name did. */
    public final Set<Response> misindexed = new HashSet<>();

    public final List<Ruling> rulings = new ArrayList<>();
    /** It goes into the student's own report, so it names nobody else. */
    public final List<Note> review = new ArrayList<>();

    private final Set<Set<String>> names = new HashSet<>();
    private final List<PersonName> spellings = new ArrayList<>();
    private final Set<String> addresses = new HashSet<>();

    Person(String id, @Nullable Student student) {
        this.id = id;
        this.student = student;
        if (student != null) {
            alsoKnownAs(student.name(), student.email());
        }
    }

    void alsoKnownAs(String name, @Nullable String email) {
        Set<String> words = words(name);
        if (words.size() >= WORDS_OF_A_NAME) {
            names.add(words);
            spellings.add(new PersonName(name));
        }
        if (email != null && !email.isBlank()) {
            addresses.add(address(email));
            addresses.add(address(email).replaceFirst("@.*", ""));
        }
    }

    static Set<String> words(String text) {
        return Set.copyOf(Words.of(text));
    }

    static String address(String text) {
        return text.strip().toLowerCase(Locale.ROOT);
    }

    boolean hasAddress(String address) {
        return addresses.contains(address);
    }

    /** Whether the words hold this person's name, or are that name without a middle one. */
    boolean isNamedBy(Set<String> words) {
        return words.size() >= WORDS_OF_A_NAME
                && names.stream().anyMatch(name -> words.containsAll(name) || name.containsAll(words));
    }

    boolean hasAccount(String account) {
        return spellings.stream().anyMatch(name -> name.isAccount(account));
    }

    boolean couldBeNamedBy(Set<String> words) {
        return names.stream()
                .anyMatch(name -> name.stream().filter(words::contains).count() >= WORDS_OF_A_NAME);
    }

    public Optional<Ruling> ruling(Ruling.Kind kind, String subject) {
        return rulings.stream()
                .filter(ruling -> ruling.kind() == kind && ruling.subject().equals(subject))
                .findFirst();
    }

    /** For the teacher's page only. */
    String describe() {
        return student == null || student.name().isEmpty() ? id : id + " (" + student.name() + ")";
    }
}
