package grade.source;

import grade.support.Internal;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;

/**
 * A function as its source has it, whatever the compiler made of it.
 *
 * @param line that of its first statement
 * @param callees the names that it calls
 * @param cutOffAt the line of the first jump that keeps the statement after it from ever running
 */
@Internal
public record CFunction(String path, String name, int line, Set<String> callees, OptionalInt cutOffAt) {
    private static final Set<String> JUMPS = Set.of("return", "break", "continue", "goto", "exit");
    private static final Set<String> BEFORE_A_STATEMENT = Set.of(";", "{", "}");
    private static final Set<String> NO_STATEMENT = Set.of("}", ";", "case", "default");

    static List<CFunction> in(String path, String text) {
        List<Token> tokens = Lexer.tokens(text);
        List<CFunction> functions = new ArrayList<>();
        String name = "";
        int body = 0;
        int depth = 0;
        for (int i = 1; i < tokens.size(); i++) {
            Token token = tokens.get(i);
            if (token.is("(") || token.is("{")) {
                name = depth == 0 && token.is("(") ? tokens.get(i - 1).text() : name;
                body = depth++ == 0 ? i : body;
            } else if ((token.is(")") || token.is("}")) && depth > 0 && --depth == 0) {
                if (token.is("}") && tokens.get(body - 1).is(")")) {
                    functions.add(of(path, name, tokens.subList(body, i + 1)));
                }
            }
        }
        return functions;
    }

    private static CFunction of(String path, String name, List<Token> body) {
        Set<String> callees = new HashSet<>();
        OptionalInt cutOff = OptionalInt.empty();
        Token jump = null;
        int depth = 0;
        for (int i = 1; i + 2 < body.size(); i++) {
            Token token = body.get(i);
            Token next = body.get(i + 1);
            depth += token.is("{") ? 1 : token.is("}") ? -1 : 0;
            if (next.is("(")) {
                callees.add(token.text());
            }
            boolean startsStatement =
                    BEFORE_A_STATEMENT.contains(body.get(i - 1).text());
            if (startsStatement && JUMPS.contains(token.text()) && (next.is("(") || !token.is("exit"))) {
                // Within a loop or a branch, what follows another block is often a path that no run takes.
                jump = depth > 0 && body.get(i - 1).is("}") ? null : token;
            } else if (token.is(";") && jump != null) {
                // A second jump is only tidiness, and a label can be reached from elsewhere.
                boolean lost = !NO_STATEMENT.contains(next.text())
                        && !JUMPS.contains(next.text())
                        && !body.get(i + 2).is(":");
                cutOff = lost && cutOff.isEmpty() ? OptionalInt.of(jump.line() + 1) : cutOff;
                jump = null;
            }
        }
        return new CFunction(path, name, body.get(1).line() + 1, callees, cutOff);
    }
}
