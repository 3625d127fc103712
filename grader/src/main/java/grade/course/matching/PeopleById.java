package grade.course.matching;

import grade.course.sheet.Indexes;
import grade.course.sheet.Student;
import grade.result.Note;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** The rows of the class, by id: the roster, then those who are not on it. */
final class PeopleById {
    /** The names of the exports' folders. */
    private static final Set<String> RESERVED = Set.of("allure-results", "gradescope");

    private final Map<String, Person> byId = new TreeMap<>();
    private final Indexes enrolled = new Indexes();
    private final Indexes strangers = new Indexes();

    PeopleById(List<Student> roster) {
        for (Student student : roster) {
            String id = enrolled.add(Indexes.id(student.id()).orElseThrow());
            Person person = byId.computeIfAbsent(id, unused -> new Person(id, student));
            Student first = Objects.requireNonNull(person.student);
            if (!first.isIn(student.group()) || first.repeating() != student.repeating()) {
                person.review.add(Note.of(
                        "conflicting_rosters",
                        "The merged folders' rosters disagree: " + enrolment(first) + ", which was used, or "
                                + enrolment(student) + "."));
            }
        }
    }

    private static String enrolment(Student student) {
        return "group " + student.group() + (student.repeating() ? ", repeating" : "");
    }

    Collection<Person> all() {
        return byId.values();
    }

    /** Everyone whom an index, as typed, can mean. */
    List<Person> withIndex(String typed) {
        List<String> ids = enrolled.find(typed);
        return (ids.isEmpty() ? strangers.find(typed) : ids)
                .stream().map(id -> Objects.requireNonNull(byId.get(id))).toList();
    }

    /** As {@link #withIndex}, and a row without an index by its id. */
    List<Person> called(String typed) {
        Person exact = byId.get(typed.toLowerCase(Locale.ROOT));
        return exact == null ? withIndex(typed) : List.of(exact);
    }

    List<Person> matching(Predicate<Person> test) {
        return byId.values().stream().filter(test).toList();
    }

    /** The row of someone who has an index and is not on the roster; empty if the text is no index. */
    Optional<Person> stranger(String index) {
        return Indexes.id(index).map(strangers::add).map(this::row);
    }

    boolean isTaken(String id) {
        return byId.containsKey(id) || RESERVED.contains(id);
    }

    Person row(String id) {
        return byId.computeIfAbsent(id, unused -> new Person(id, null));
    }

    static String describe(List<Person> people) {
        return people.stream().map(Person::describe).collect(Collectors.joining(" or "));
    }
}
