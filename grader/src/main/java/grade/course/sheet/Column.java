package grade.course.sheet;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** The columns that we know, each with its English and Serbian headers as {@link Words#phrase} folds them. */
enum Column {
    INDEX("index", "indeks", "broj indeksa", "br indeksa", "indeksa", "index number", "student id", "id number"),
    NAME("name", "full name", "ime i prezime", "prezime i ime", "ime prezime", "prezime ime", "student", "ime"),
    FIRST_NAME("first name", "firstname", "given name"),
    LAST_NAME("last name", "lastname", "surname", "family name", "prezime"),
    GROUP("group", "groups", "grupa", "grupe"),
    REPEATING("repeating", "repeater", "ponovac", "ponovci", "ponavlja", "ponavljac", "obnavlja"),
    EMAIL("email", "e mail", "mail", "mejl", "imejl", "e posta", "e poste", "e adresa", "username", "korisnicko ime"),
    TIMESTAMP("timestamp", "time stamp", "vremenska oznaka", "vremenski zig", "submitted", "time", "vreme");

    /** These yield to a plainer header in the same file. */
    private static final List<String> VAGUE = List.of("student", "username", "korisnicko ime", "time", "vreme");

    @SuppressWarnings("ImmutableEnumChecker")
    private final List<String> headers;

    Column(String... headers) {
        this.headers = List.of(headers);
    }

    static Optional<Column> named(String header) {
        String phrase = Words.phrase(header);
        return Arrays.stream(values())
                .filter(column -> column.headers.contains(phrase))
                .findFirst();
    }

    /**
     * How well a folded header names this column; 0 for not at all. A form's headers are questions, such as "Broj indeksa
     * (npr. rn0101)", so one that begins with the name, or holds it, will do where there is no better.
     */
    int fit(String phrase) {
        if (headers.contains(phrase)) {
            return VAGUE.contains(phrase) ? 3 : 4;
        }
        if (this == NAME || named(phrase).isPresent()) {
            return 0;
        }
        if (headers.stream().anyMatch(header -> phrase.startsWith(header + " "))) {
            return 2;
        }
        boolean distinctive = this == INDEX || this == GROUP || this == REPEATING || this == EMAIL;
        return distinctive && headers.stream().anyMatch(header -> (" " + phrase + " ").contains(" " + header + " "))
                ? 1
                : 0;
    }

    String title() {
        return name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }
}
