package grade.emulator;

import java.util.ArrayList;
import java.util.List;

/** One way to encode an instruction, or a short run of them, from forms.txt. */
record Form(String name, List<String> encoding, int undefinedFlags, List<String> needs) {
    private static final String FLAGS_BY_BIT = "C-P-A-ZS---O";

    static List<Form> all() {
        List<Form> forms = new ArrayList<>();
        for (String line : Guest.resource("forms.txt").lines().toList()) {
            if (!line.isBlank() && !line.startsWith("#")) {
                String[] columns = line.split("\\|", -1);
                int undefined = columns[2]
                        .strip()
                        .chars()
                        .map(flag -> 1 << FLAGS_BY_BIT.indexOf(flag))
                        .sum();
                for (String encoding : columns[1].split(",", -1)) {
                    forms.add(new Form(columns[0].strip(), words(encoding), undefined, words(columns[3])));
                }
            }
        }
        return forms;
    }

    boolean has(String need) {
        return needs.contains(need);
    }

    private static List<String> words(String text) {
        return List.of(text.strip().split(" +", -1));
    }
}
