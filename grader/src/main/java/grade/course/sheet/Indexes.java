package grade.course.sheet;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/**
 * Finds students by their index as people type it. An index is a programme, a number and a year of enrolment:
 * {@code rn0101}, {@code RN 1/2001} and {@code 1/01 RN} are one student. Any other id matches by its letters and digits.
 */
public final class Indexes {
    private static final Pattern TOKEN = Pattern.compile("[a-z]+|[0-9]+");
    private static final Pattern PLAIN = Pattern.compile("[a-z0-9]+");
    private static final Pattern FULL_YEAR = Pattern.compile("20[0-9]{2}");
    private static final int LONGEST = 40;

    private final Map<String, String> idsByKey = new HashMap<>();

    /** Makes an id known. Returns it as it was first spelled. */
    public String add(String id) {
        return idsByKey.computeIfAbsent(key(id), key -> id);
    }

    /** The index as an id: as written if that is only letters and digits, or else as in {@code rn0101}. */
    public static Optional<String> id(String text) {
        String folded = Words.fold(text);
        return Typed.of(text).map(typed -> PLAIN.matcher(folded).matches() ? folded : typed.key());
    }

    /** The ids that the text can mean. More than one makes it ambiguous. */
    public List<String> find(String text) {
        return Typed.of(text).map(this::find).orElse(List.of());
    }

    private List<String> find(Typed typed) {
        // rn12021 could be 1/2021, but in the course's own spelling it is 120/21, and that student must be found.
        String exact = idsByKey.get(typed.key());
        if (exact != null) {
            return List.of(exact);
        }
        return idsByKey.entrySet().stream()
                .filter(known -> typed.canMean(known.getKey()))
                .map(Map.Entry::getValue)
                .sorted()
                .toList();
    }

    /** Equal for two spellings of one index. */
    static String key(String id) {
        return Typed.of(id).map(Typed::key).orElse(id);
    }

    /** An index taken apart, with each reading of its digits as a number and a two-digit year, likeliest first. */
    private record Typed(String programme, List<String> readings) {
        static Optional<Typed> of(String text) {
            List<String> tokens = TOKEN.matcher(Words.fold(text))
                    .results()
                    .map(MatchResult::group)
                    .toList();
            List<String> numbers =
                    tokens.stream().filter(token -> token.charAt(0) <= '9').toList();
            List<String> words =
                    tokens.stream().filter(token -> token.charAt(0) > '9').toList();
            if (numbers.isEmpty() || words.size() > 2 || text.length() > LONGEST || text.contains("@")) {
                return Optional.empty();
            }
            return Optional.of(new Typed(String.join("", words), readings(numbers)));
        }

        String key() {
            return programme + readings.get(0);
        }

        boolean canMean(String key) {
            return readings.stream()
                    .filter(key::endsWith)
                    .map(digits -> key.substring(0, key.length() - digits.length()))
                    .anyMatch(own ->
                            own.isEmpty() || (programme.isEmpty() ? own.matches("[a-z]+") : own.equals(programme)));
        }

        private static List<String> readings(List<String> numbers) {
            List<String> readings = new ArrayList<>();
            String first = numbers.get(0);
            String all = String.join("", numbers);
            if (numbers.size() == 2 && isYear(numbers.get(1)) && !isFullYear(first)) {
                readings.add(digits(first, numbers.get(1)));
            } else if (numbers.size() == 2 && isFullYear(first)) {
                readings.add(digits(numbers.get(1), first));
            } else if (numbers.size() == 1 && all.length() > 2) {
                readings.add(digits(all.substring(0, all.length() - 2), all));
                if (all.length() > 4 && isFullYear(all.substring(all.length() - 4))) {
                    readings.add(digits(all.substring(0, all.length() - 4), all));
                }
            } else {
                readings.add(String.join("-", numbers));
            }
            return readings;
        }

        private static boolean isYear(String digits) {
            return digits.length() == 2 || isFullYear(digits);
        }

        private static boolean isFullYear(String digits) {
            return FULL_YEAR.matcher(digits).matches();
        }

        private static String digits(String number, String endingInYear) {
            String bare = number.replaceFirst("^0+", "");
            return "0".repeat(Math.max(0, 2 - bare.length()))
                    + bare
                    + endingInYear.substring(endingInYear.length() - 2);
        }
    }
}
