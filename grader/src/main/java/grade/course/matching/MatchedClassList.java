package grade.course.matching;

import grade.course.download.Remark;
import grade.course.download.Upload;
import grade.course.sheet.Ruling;
import grade.course.store.ClassFile;
import grade.result.ClassResults;
import grade.result.Note;
import grade.support.InputException;
import grade.support.Internal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;

/** The class with every upload, response and decision given to its person, and what could be given to nobody. */
@Internal
public final class MatchedClassList {
    private final ClassFile known;
    private final PeopleById people;
    private final List<Note> review = new ArrayList<>();
    private final List<Upload> uploads;
    private final List<Remark> remarks;

    /** Throws {@link InputException} for a decision on someone who is neither on the roster nor has a row. */
    public MatchedClassList(ClassFile known) {
        this.known = known;
        people = new PeopleById(known.sheets().roster().rows());
        uploads = new ArrayList<>(known.uploads());
        uploads.sort(Comparator.comparing(Upload::name).thenComparing(Upload::content));
        remarks = new ArrayList<>(known.remarks());
        rulings(Ruling.Kind.IGNORE).forEach(this::ignore);
        if (!known.sheets().roster().given()) {
            uploads.forEach(
                    upload -> UploadMatcher.index(upload, known.policy()).ifPresent(people::stranger));
        }
        new ResponseMatcher(people, review).join(known.sheets().responses().rows());
        rulings(Ruling.Kind.PICK).forEach(this::handOver);
        new UploadMatcher(people, known.policy(), review).join(uploads);
        known.sheets().decisions().rows().stream()
                .filter(ruling -> !ruling.concernsTheClass())
                .forEach(this::assign);
        people.all().forEach(this::check);
        addRemarks();
    }

    public List<Person> withUploads() {
        return people.matching(person -> !person.uploads.isEmpty());
    }

    public List<Person> absent() {
        return people.matching(person -> person.uploads.isEmpty() && person.student != null);
    }

    /** The notes on the class as a whole, the later stages' included, without those that a decision settles. */
    public List<Note> review(List<Note> later) {
        List<Note> open = new ArrayList<>(review);
        open.addAll(later);
        for (Ruling ruling : rulings(Ruling.Kind.SETTLE)) {
            if (ruling.concernsTheClass() && !open.removeIf(note -> note.id().equals(ruling.subject()))) {
                open.add(unused(ruling, "it names no student, and the class has no review '" + ruling.subject() + "'"));
            }
        }
        return open;
    }

    private List<Ruling> rulings(Ruling.Kind kind) {
        return known.sheets().decisions().rows().stream()
                .filter(ruling -> ruling.kind() == kind)
                .toList();
    }

    private void ignore(Ruling ruling) {
        boolean upload = uploads.removeIf(candidate -> candidate.isCalled(ruling.subject()));
        boolean remark = remarks.removeIf(candidate -> candidate.file().equalsIgnoreCase(ruling.subject()));
        if (!upload && !remark) {
            review.add(unused(ruling, "there is no file called " + ruling.subject()));
        }
    }

    /** A picked file is the student's, whatever its name says. */
    private void handOver(Ruling pick) {
        List<Person> owners = people.called(pick.student());
        List<Upload> picked =
                uploads.stream().filter(upload -> upload.isCalled(pick.value())).toList();
        if (owners.size() == 1 && picked.size() == 1) {
            owners.get(0).uploads.addAll(picked);
            uploads.removeAll(picked);
        }
    }

    private void assign(Ruling ruling) {
        List<Person> meant = people.called(ruling.student());
        if (meant.size() == 1) {
            meant.get(0).rulings.add(ruling);
            return;
        }
        String cause = "'" + ruling.student() + "' "
                + (meant.isEmpty()
                        ? "is not on the roster and has no submission"
                        : "can mean " + PeopleById.describe(meant));
        if (known.sheets().roster().given() && known.sheets().decisions().own().contains(ruling)) {
            throw new InputException(ruling.where() + ": " + cause);
        }
        review.add(unused(ruling, cause));
    }

    private void check(Person person) {
        if (person.uploads.isEmpty()) {
            person.responses.forEach(response -> review.add(Note.of(
                    "response_without_file",
                    response.where() + ": " + person.describe() + " responded at "
                            + known.policy().time(response.time()) + ", but no file of theirs was found.")));
            person.rulings.stream()
                    .filter(ruling -> ruling.kind() != Ruling.Kind.EXTEND)
                    .forEach(ruling -> review.add(unused(ruling, person.describe() + " has no submission")));
        } else if (person.student == null && known.sheets().roster().given()) {
            person.review.add(
                    Note.of(ClassResults.NOT_ON_ROSTER, "This submission fits no single student on the roster."));
        }
    }

    private void addRemarks() {
        List<Remark> strays = new ArrayList<>();
        for (Remark remark : remarks) {
            if (remark.id().equals(Remark.NOT_A_SUBMISSION)) {
                strays.add(remark);
            } else {
                review.add(Note.of(remark.id(), remark.text()));
            }
        }
        if (!strays.isEmpty()) {
            review.add(new Note(
                    Remark.NOT_A_SUBMISSION,
                    "Found among the submissions, and not graded:",
                    strays.stream().map(Remark::text).distinct().collect(Collectors.joining("\n"))));
        }
    }

    public static Note unused(Ruling ruling, String cause) {
        return Note.of("unused_decision", ruling.where() + ": this decision has no effect, because " + cause + ".");
    }
}
