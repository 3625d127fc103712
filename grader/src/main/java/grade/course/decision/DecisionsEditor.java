package grade.course.decision;

import grade.course.sheet.DecisionsFile;
import grade.course.sheet.Ruling;
import grade.support.InputException;
import grade.support.Internal;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Changes the text of a decisions file. Each new text is read back, and refused unless it decides exactly what the old
 * one did, but for the change.
 *
 * @param items the most points of each item, by its id
 */
@Internal
public record DecisionsEditor(Path file, Map<String, Double> items, ZoneId zone) {
    private static final String HEADING =
            "# The teacher's decisions. 'grade review' adds to this file, and you may edit it by hand.\n";

    /** The text of a new file. */
    public String textOf(List<Ruling> rulings) {
        String text = HEADING;
        for (Ruling ruling : rulings) {
            DecisionEntry entry = DecisionEntry.of(ruling, zone);
            text = new YamlListEditor(text).add(entry.list(), entry.yaml());
        }
        return text;
    }

    public List<Ruling> read(String text) {
        return DecisionsFile.read(file, text, items, zone);
    }

    /** Throws {@link InputException} with what is wrong in the entry. */
    public Ruling read(DecisionEntry entry) {
        try {
            return read(new YamlListEditor("").add(entry.list(), entry.yaml())).get(0);
        } catch (InputException e) {
            // The line would be that of a file which does not exist.
            String message = String.valueOf(e.getMessage()).replace(file.toString(), "");
            throw new InputException(message.replaceFirst("^:\\d+: ", ""), e);
        }
    }

    /** With the entry, in place of any earlier decision on the same question. */
    public String with(String text, DecisionEntry entry) {
        Ruling added = read(entry);
        String rest = without(text, added.matter());
        return checked(
                () -> new YamlListEditor(rest).add(entry.list(), entry.yaml()),
                Stream.concat(read(rest).stream(), Stream.of(added)));
    }

    /** Without every entry on this {@link Ruling#matter()}. */
    public String without(String text, String matter) {
        List<String> places = DecisionsFile.placesOf(matter, file, text, items, zone);
        if (places.isEmpty()) {
            return text;
        }
        return checked(
                () -> {
                    String rest = text;
                    // From the last, so that the earlier ones keep their numbers.
                    for (int i = places.size() - 1; i >= 0; i--) {
                        List<String> steps = List.of(places.get(i).substring(1).split("/", -1));
                        int last = steps.size() - 1;
                        rest = new YamlListEditor(rest)
                                .remove(steps.subList(0, last), Integer.parseInt(steps.get(last)));
                    }
                    return rest;
                },
                read(text).stream().filter(ruling -> !ruling.matter().equals(matter)));
    }

    private String checked(Supplier<String> edit, Stream<Ruling> expected) {
        String refusal = "the layout of " + file + " is too unusual to change safely; make this decision there by hand";
        String edited;
        List<Ruling> found;
        try {
            edited = edit.get();
            found = read(edited);
        } catch (RuntimeException e) {
            throw new InputException(refusal, e);
        }
        if (!meanings(found.stream()).equals(meanings(expected))) {
            throw new InputException(refusal);
        }
        return edited;
    }

    private static Set<List<String>> meanings(Stream<Ruling> rulings) {
        return rulings.map(ruling -> List.of(ruling.matter(), ruling.value(), ruling.reason()))
                .collect(Collectors.toSet());
    }
}
