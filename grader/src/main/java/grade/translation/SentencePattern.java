package grade.translation;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * An English sentence or phrase with placeholders, and its translation.
 *
 * @param literals the English before, between and after the placeholders
 */
record SentencePattern(String english, List<String> literals, List<Slot> slots, String translation) {
    private static final Pattern SLOT = Pattern.compile("\\{([0-9a-z])(\\.\\.\\.)?}");
    private static final Pattern USE = Pattern.compile("\\{([0-9a-z])(?:\\|([^{}]*))?}");
    private static final String PLURAL = "(s)";

    /** What a placeholder stands for. */
    enum Kind {
        /** <code>{1}</code>: a number, name, call or quotation, which is copied. */
        VALUE,
        /** <code>{1...}</code>: any text, which is copied. */
        TEXT,
        /** <code>{a}</code>: words that other patterns translate, or else a value. */
        PHRASE
    }

    record Slot(String name, Kind kind) {}

    /** One for each form of the English. Throws {@link IllegalArgumentException} if the placeholders do not agree. */
    static List<SentencePattern> of(String english, String translation) {
        int plural = english.indexOf(PLURAL);
        if (plural >= 0) {
            List<SentencePattern> forms = new ArrayList<>();
            for (String ending : List.of("", "s")) {
                forms.addAll(of(
                        english.substring(0, plural) + ending + english.substring(plural + PLURAL.length()),
                        translation));
            }
            return forms;
        }
        List<Slot> slots = SLOT.matcher(english)
                .results()
                .map(slot -> new Slot(
                        slot.group(1),
                        slot.group(2) != null
                                ? Kind.TEXT
                                : Character.isDigit(slot.group(1).charAt(0)) ? Kind.VALUE : Kind.PHRASE))
                .toList();
        List<String> names = slots.stream().map(Slot::name).sorted().toList();
        List<String> used = USE.matcher(translation)
                .results()
                .map(use -> use.group(1))
                .distinct()
                .sorted()
                .toList();
        if (!names.equals(used)) {
            throw new IllegalArgumentException(
                    "the English has the placeholders " + names + ", and the translation " + used);
        }
        SentencePattern pattern = new SentencePattern(english, List.of(SLOT.split(english, -1)), slots, translation);
        if (pattern.weight() == 0) {
            throw new IllegalArgumentException("the English has nothing but placeholders");
        }
        return List.of(pattern);
    }

    /** Of two patterns that fit, the one with more words of its own is the better. */
    int weight() {
        return literals.stream().mapToInt(String::length).sum();
    }

    String filledWith(Map<String, String> values) {
        return USE.matcher(translation).replaceAll(use -> {
            String value = values.getOrDefault(use.group(1), "");
            return Matcher.quoteReplacement(
                    use.group(2) == null ? value : form(value, use.group(2).split("\\|", -1)));
        });
    }

    /** Two forms are for one and more. Three are for 1, 2 and 5, as in Serbian. */
    private static String form(String number, String[] forms) {
        int chosen;
        if (forms.length == 2) {
            chosen = number.equals("1") ? 0 : 1;
        } else if (number.matches("(.*[^1.])?1")) {
            chosen = 0;
        } else {
            chosen = number.matches("(.*[^1.])?[234]") ? 1 : 2;
        }
        return forms[Math.min(chosen, forms.length - 1)];
    }
}
