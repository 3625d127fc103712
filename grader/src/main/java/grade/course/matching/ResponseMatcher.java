package grade.course.matching;

import grade.course.sheet.Response;
import grade.result.Note;
import java.util.List;
import java.util.Set;

/** Gives each response to its student: by the index, or else by the e-mail or the name where only one fits. */
final class ResponseMatcher {
    private final PeopleById people;
    private final List<Note> review;

    ResponseMatcher(PeopleById people, List<Note> review) {
        this.people = people;
        this.review = review;
    }

    void join(List<Response> responses) {
        // Those with a good index go first, since their addresses identify the rest.
        List<Response> unsure =
                responses.stream().filter(response -> !joinByIndex(response)).toList();
        unsure.forEach(this::joinOtherwise);
    }

    private boolean joinByIndex(Response response) {
        List<Person> indexed = people.withIndex(response.index());
        if (indexed.size() != 1) {
            return false;
        }
        String address = Person.address(response.email());
        List<Person> owners = people.matching(person -> person.student != null
                && person.student.email() != null
                && person.hasAddress(address)
                && person.student.email().equalsIgnoreCase(address));
        Set<String> name = Person.words(response.name());
        List<Person> namesakes = people.matching(person -> person.student != null && person.isNamedBy(name));
        Person meant = indexed.get(0);
        String conflict = "has the index of " + meant.describe() + " and the ";
        if (!owners.isEmpty() && !owners.contains(meant)) {
            leave(response, conflict + "e-mail of " + PeopleById.describe(owners));
        } else if (owners.isEmpty() && meant.student != null && !namesakes.isEmpty() && !meant.couldBeNamedBy(name)) {
            leave(response, conflict + "name of " + PeopleById.describe(namesakes));
        } else {
            add(meant, response);
        }
        return true;
    }

    private void joinOtherwise(Response response) {
        List<Person> indexed = people.withIndex(response.index());
        String address = Person.address(response.email());
        Set<String> name = Person.words(response.name());
        List<Person> named = people.matching(person -> person.hasAddress(address));
        if (named.isEmpty()) {
            // With an address that nobody has, a namesake who is not on the roster is as likely as a slip in the index.
            named = people.matching(person -> person.isNamedBy(name)
                    && (address.isEmpty() || person.student == null || person.student.email() == null));
        }
        if (indexed.size() == 1) {
            add(indexed.get(0), response);
        } else if (named.size() == 1 && (indexed.isEmpty() || indexed.containsAll(named))) {
            add(named.get(0), response);
            named.get(0).misindexed.add(response);
        } else if (!indexed.isEmpty()) {
            leave(response, "has the index '" + response.index() + "', which can mean " + PeopleById.describe(indexed));
        } else {
            people.stranger(response.index())
                    .ifPresentOrElse(
                            stranger -> add(stranger, response),
                            () -> leave(response, "has '" + response.index() + "' for an index"));
        }
    }

    private static void add(Person person, Response response) {
        if (person.responses.stream().noneMatch(own -> own.identity().equals(response.identity()))) {
            person.responses.add(response);
            person.alsoKnownAs(response.name(), response.email());
        }
    }

    private void leave(Response response, String cause) {
        review.add(Note.of(
                "unjoined_response",
                response.where() + ": the response " + cause + ", so it counts for nobody. Correct it in that file."));
    }
}
