package grade.course.sheet;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads times as Forms, Sheets and Excel write them, to the second. The JDK's localised patterns differ between its
 * versions, so none is used. Whether 5/6/2023 has its day or its month first is told by the file's other dates.
 */
final class Timestamps {
    private static final Pattern TIME = Pattern.compile("(?:[a-z]+,? )??"
            + "(?<a>\\d{1,4}|[a-z]{3,9})(?<mark>[-/. ]) ?(?<b>\\d{1,2}|[a-z]{3,9})[-/., ] ?(?<c>\\d{4}|\\d{1,2})\\.?"
            + "(?:(?:t|,? (?:at |u )?)(?<hour>\\d{1,2})[:.](?<minute>\\d\\d)(?:[:.](?<second>\\d\\d)(?:[.,]\\d+)?)?"
            + " ?(?:(?<am>a\\.? ?m\\.?|pr[ij]*e ?podne)|(?<pm>p\\.? ?m\\.?|po(?:sle)? ?podne))? ?(?<zone>\\S+)?)?");
    private static final Pattern OFFSET = Pattern.compile("(?:gmt|utc)?([-+])(\\d{1,2}):?(\\d\\d)?");
    /** Days since the spreadsheets' day 0, with enough decimals to give the second. */
    private static final Pattern SERIAL = Pattern.compile("\\d{5}[.,]\\d{5,20}");

    private static final LocalDate SERIAL_DAY_0 = LocalDate.of(1899, 12, 30);
    private static final List<String> MONTHS =
            List.of("jan", "feb", "mar", "apr", "may maj", "jun", "jul", "aug avg", "sep", "oct okt", "nov", "dec");

    private enum Order {
        DAY_FIRST,
        MONTH_FIRST,
        UNKNOWN
    }

    private final ZoneId zone;
    private final Set<Order> seen;

    /** A reader for these values. One that names no zone is in the given one. */
    Timestamps(Collection<String> values, ZoneId zone) {
        this.zone = zone;
        this.seen = values.stream()
                .map(value -> TIME.matcher(plain(value)))
                .filter(time -> time.matches() && couldBeEitherOrder(time))
                .map(Timestamps::order)
                .filter(order -> order != Order.UNKNOWN)
                .collect(Collectors.toSet());
    }

    /**
     * Throws {@link DateTimeException} with what is wrong.
     *
     * @param dateAlone the time that a date alone stands for; null if the time must be given
     */
    Instant read(String value, @Nullable LocalTime dateAlone) {
        return readings(value, dateAlone).get(0);
    }

    /** As {@link #read}, with every moment that the value can mean, the earliest first. */
    List<Instant> readings(String value, @Nullable LocalTime dateAlone) {
        String text = plain(value);
        if (SERIAL.matcher(text).matches()) {
            long seconds = Math.round(Double.parseDouble(text.replace(',', '.')) * 86_400);
            return moments(SERIAL_DAY_0.atStartOfDay().plusSeconds(seconds), List.of(zone));
        }
        Matcher time = TIME.matcher(text);
        if (!time.matches()) {
            throw wrong(value, "is not a date and time");
        }
        LocalDate date = date(time, value);
        LocalTime clock = time.group("hour") == null ? dateAlone : clock(time, value);
        if (clock == null) {
            throw wrong(value, "has no time of day");
        }
        return moments(date.atTime(clock), zones(time.group("zone"), value));
    }

    /** In the night when summer time ends, an hour comes twice. */
    private static List<Instant> moments(LocalDateTime time, List<ZoneId> zones) {
        return zones.stream()
                .map(time::atZone)
                .flatMap(zoned -> Stream.of(zoned, zoned.withLaterOffsetAtOverlap()))
                .map(ZonedDateTime::toInstant)
                .distinct()
                .sorted()
                .toList();
    }

    private static String plain(String value) {
        return Words.fold(value).replace('\u2212', '-').replaceAll("\\s+", " ");
    }

    private static boolean couldBeEitherOrder(Matcher time) {
        return time.group("a").matches("\\d\\d?")
                && time.group("b").matches("\\d+")
                && !time.group("mark").equals(".");
    }

    private static Order order(Matcher time) {
        int a = Integer.parseInt(time.group("a"));
        int b = Integer.parseInt(time.group("b"));
        return (a > 12) == (b > 12) ? Order.UNKNOWN : a > 12 ? Order.DAY_FIRST : Order.MONTH_FIRST;
    }

    private LocalDate date(Matcher time, String value) {
        String a = time.group("a");
        String b = time.group("b");
        String c = time.group("c");
        if (a.matches("\\d{4}")) {
            return date(a, b, c, value);
        }
        boolean monthFirst = !a.matches("\\d+");
        if (couldBeEitherOrder(time) && Integer.parseInt(a) != Integer.parseInt(b)) {
            Order order = order(time);
            if (order == Order.UNKNOWN && seen.size() != 1) {
                throw wrong(value, "could have its day or its month first, and the other dates do not tell");
            }
            monthFirst = order == Order.UNKNOWN ? seen.contains(Order.MONTH_FIRST) : order == Order.MONTH_FIRST;
        }
        String year = c.length() == 2 ? "20" + c : c;
        return monthFirst ? date(year, a, b, value) : date(year, b, a, value);
    }

    private static LocalDate date(String year, String month, String day, String value) {
        try {
            if (year.length() == 4) {
                return LocalDate.of(Integer.parseInt(year), month(month), Integer.parseInt(day));
            }
        } catch (DateTimeException | NumberFormatException e) {
            // Reported below, in the teacher's terms.
        }
        throw wrong(value, "is not a day of the calendar");
    }

    private static int month(String text) {
        for (int i = 0; i < MONTHS.size(); i++) {
            if (text.length() >= 3 && MONTHS.get(i).contains(text.substring(0, 3))) {
                return i + 1;
            }
        }
        return Integer.parseInt(text);
    }

    private static LocalTime clock(Matcher time, String value) {
        int hour = Integer.parseInt(time.group("hour"));
        int minute = Integer.parseInt(time.group("minute"));
        int second = time.group("second") == null ? 0 : Integer.parseInt(time.group("second"));
        boolean am = time.group("am") != null;
        if (hour > (am ? 12 : 23) || minute > 59 || second > 59) {
            throw wrong(value, "is not a time of day");
        }
        return LocalTime.of(am ? hour % 12 : time.group("pm") != null ? hour % 12 + 12 : hour, minute, second);
    }

    private List<ZoneId> zones(@Nullable String name, String value) {
        if (name == null) {
            return List.of(zone);
        }
        Matcher offset = OFFSET.matcher(name);
        if (offset.matches()) {
            int minutes = Integer.parseInt(offset.group(2)) * 60
                    + (offset.group(3) == null ? 0 : Integer.parseInt(offset.group(3)));
            return List.of(ZoneOffset.ofTotalSeconds((offset.group(1).equals("-") ? -60 : 60) * minutes));
        }
        return switch (name) {
            case "z", "utc", "gmt" -> List.of(ZoneOffset.UTC);
            case "west", "wesz" -> List.of(ZoneOffset.ofHours(1));
            // Forms names an offset, not a region: its summer exports from Central Europe say EET.
            case "cest", "mesz", "eet", "oez" -> List.of(ZoneOffset.ofHours(2));
            case "eest", "oesz" -> List.of(ZoneOffset.ofHours(3));
            // In summer these can be the offset, or the region, whose clocks have moved.
            case "cet", "mez" -> List.of(ZoneOffset.ofHours(1), ZoneId.of("CET"));
            case "wet", "wez" -> List.of(ZoneOffset.UTC, ZoneId.of("WET"));
            default -> throw wrong(value, "ends in '" + name + "', which is no known time zone, AM or PM");
        };
    }

    private static DateTimeException wrong(String value, String cause) {
        return new DateTimeException("'" + value + "' " + cause + "; write it as 2023-05-24 23:59:59");
    }
}
