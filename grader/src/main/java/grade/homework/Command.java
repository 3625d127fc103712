package grade.homework;

import java.util.regex.Pattern;

/** What coMMa is told, in the order of the homework's text. */
enum Command {
    LATEST("latest", "latest|poslednj|najnovij|trenutn|lokaln|local"),
    GLOBAL("global extrema", "glo\\w*al|extrem|ekstrem"),
    PAUSE("pause", "paus|pauz"),
    RESUME("resume", "resum|nastav|contin"),
    END("end", "\\bend|kraj|zavr|izla|exit|quit");

    private final String words;
    private final Pattern menuEntry;

    Command(String words, String menuEntry) {
        this.words = words;
        this.menuEntry = Pattern.compile(menuEntry, Pattern.CASE_INSENSITIVE);
    }

    String words() {
        return words;
    }

    boolean isOfferedBy(String menuLine) {
        return menuEntry.matcher(menuLine).find();
    }
}
