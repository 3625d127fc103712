package grade.course.matching;

import grade.course.download.Upload;
import grade.course.store.ClassFile;
import grade.course.store.CoursePolicy;
import grade.intake.SubmissionName;
import grade.result.Note;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** Gives each upload to its student. One whose author is in doubt gets a row of its own, and never a guess. */
final class UploadMatcher {
    private final PeopleById people;
    private final CoursePolicy policy;
    private final List<Note> review;
    private final List<Upload> authorless = new ArrayList<>();

    UploadMatcher(PeopleById people, CoursePolicy policy, List<Note> review) {
        this.people = people;
        this.policy = policy;
        this.review = review;
    }

    static Optional<String> index(Upload upload, CoursePolicy policy) {
        return Optional.ofNullable(upload.index())
                .or(() -> policy.parse(upload.name()).index());
    }

    void join(List<Upload> uploads) {
        // Those with a good index go first, since their accounts identify the rest.
        List<Upload> unsure =
                uploads.stream().filter(upload -> !joinByIndex(upload)).toList();
        for (Person person : people.all()) {
            person.uploads.forEach(
                    upload -> policy.parse(upload.name()).account().ifPresent(name -> person.alsoKnownAs(name, name)));
        }
        unsure.forEach(this::joinOtherwise);
        giveOwnRows();
    }

    private boolean joinByIndex(Upload upload) {
        List<Person> indexed = indexed(upload);
        if (indexed.size() != 1) {
            return false;
        }
        Person person = indexed.get(0);
        SubmissionName name = policy.parse(upload.name());
        List<Person> byAccount = byAccount(name);
        boolean ownAccount = byAccount.contains(person)
                || person.couldBeNamedBy(Person.words(name.account().orElse("")));
        if (ownAccount || upload.index() != null || person.couldBeNamedBy(Person.words(name.ownName()))) {
            person.uploads.add(upload);
            if (!ownAccount && !byAccount.isEmpty()) {
                review.add(Note.of(
                        "other_account",
                        upload.name() + " counts for " + person.describe() + ", but came from the account of "
                                + PeopleById.describe(byAccount) + "."));
            }
        } else if (named(name).isEmpty()) {
            person.uploads.add(upload);
        } else {
            leave(
                    upload,
                    "has the index of " + person.describe() + " and the name of " + PeopleById.describe(named(name)));
        }
        return true;
    }

    private void joinOtherwise(Upload upload) {
        List<Person> indexed = indexed(upload);
        List<Person> named = named(policy.parse(upload.name()));
        if (indexed.size() == 1) {
            indexed.get(0).uploads.add(upload);
        } else if (named.size() == 1 && (indexed.isEmpty() || indexed.containsAll(named))) {
            named.get(0).uploads.add(upload);
            if (!isVouchedFor(upload, named.get(0))) {
                named.get(0)
                        .review
                        .add(Note.of(
                                "joined_by_name",
                                "The name of " + upload.name()
                                        + " does not give this student's index. It was taken for theirs"
                                        + " because its account or name fits them and nobody else."));
            }
        } else if (!indexed.isEmpty() || !named.isEmpty()) {
            leave(upload, "could be from " + PeopleById.describe(indexed.isEmpty() ? named : indexed));
        } else {
            index(upload, policy)
                    .flatMap(people::stranger)
                    .ifPresentOrElse(stranger -> stranger.uploads.add(upload), () -> authorless.add(upload));
        }
    }

    /** Moodle and Canvas name the uploader from the course's own list, so an exact match leaves no doubt. */
    private boolean isVouchedFor(Upload upload, Person person) {
        SubmissionName name = policy.parse(upload.name());
        return name.index().isEmpty()
                && name.platform().filter(it -> person.hasAccount(it.account())).isPresent();
    }

    private List<Person> indexed(Upload upload) {
        return index(upload, policy).map(people::withIndex).orElse(List.of());
    }

    private List<Person> byAccount(SubmissionName name) {
        String account = name.account().orElse("");
        String address = Person.address(account);
        Set<String> words = Person.words(account);
        List<Person> owners = people.matching(person -> person.hasAddress(address) && !address.contains(" "));
        if (owners.isEmpty() && name.platform().isPresent()) {
            owners = people.matching(person -> person.hasAccount(account));
        }
        return owners.isEmpty() ? people.matching(person -> person.isNamedBy(words)) : owners;
    }

    private List<Person> named(SubmissionName name) {
        List<Person> byAccount = byAccount(name);
        Set<String> words = Person.words(name.ownName());
        return byAccount.isEmpty() ? people.matching(person -> person.isNamedBy(words)) : byAccount;
    }

    private void leave(Upload upload, String cause) {
        authorless.add(upload);
        review.add(Note.of(
                "unjoined_file",
                upload.name() + " " + cause + ", so it has a row of its own. 'pick' in the decisions gives it to a"
                        + " student."));
    }

    /** An id that two could claim goes to neither, so that no decision passes from one to the other. */
    private void giveOwnRows() {
        Map<String, List<Upload>> rows = authorless.stream()
                .collect(Collectors.groupingBy(ClassFile::original, LinkedHashMap::new, Collectors.toList()));
        Map<String, Long> claims =
                rows.values().stream().collect(Collectors.groupingBy(row -> id(row.get(0)), Collectors.counting()));
        for (List<Upload> row : rows.values()) {
            String id = id(row.get(0));
            boolean contested = people.isTaken(id) || claims.getOrDefault(id, 0L) > 1;
            people.row(contested ? id + "-" + row.get(0).key().substring(0, 6) : id)
                    .uploads
                    .addAll(row);
        }
    }

    private String id(Upload upload) {
        return policy.parse(upload.name()).id();
    }
}
