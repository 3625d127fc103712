package grade.source;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Splits C into tokens, leaving out comments and directives. Of a conditional it keeps the first branch that is not
 * {@code #if 0}, so that braces still pair up.
 */
final class Lexer {
    private static final Pattern DIRECTIVE = Pattern.compile("#[ \\t]*+(\\w*+)[ \\t]*+(0\\b)?");

    private final String text;
    private final List<Token> tokens = new ArrayList<>();
    private int at;
    private int line;
    private boolean first = true;
    private boolean inDirective;

    /** How many conditionals deep the text being skipped is; 0 when none is. */
    private int skipping;

    private boolean awaitingElse;

    private Lexer(String text) {
        this.text = text;
    }

    static List<Token> tokens(String text) {
        Lexer lexer = new Lexer(text);
        while (lexer.at < text.length()) {
            lexer.step();
        }
        return lexer.tokens;
    }

    private void step() {
        char c = text.charAt(at);
        if (c == '\n') {
            at++;
            line++;
            first = true;
            inDirective = false;
        } else if (c <= ' ') {
            at++;
        } else {
            scan(c);
            first = false;
        }
    }

    private void scan(char c) {
        if (c == '\\') {
            skipCharacter();
        } else if (c == '/' && text.startsWith("/*", at)) {
            skipBlockComment();
        } else if (c == '/' && text.startsWith("//", at)) {
            skipUpTo('\n');
        } else if (c == '#' && !inDirective) {
            directive();
        } else {
            token(c);
        }
    }

    private void token(char c) {
        int start = at++;
        int startLine = line;
        if (c == '"' || c == '\'') {
            skipUpTo(c);
            at += at < text.length() && text.charAt(at) == c ? 1 : 0;
        } else if (isWordPart(c)) {
            while (at < text.length() && isWordPart(text.charAt(at))) {
                at++;
            }
        }
        if (!inDirective && skipping == 0) {
            tokens.add(new Token(text.substring(start, at), startLine, first));
        }
    }

    private static boolean isWordPart(char c) {
        return c == '_' || Character.isLetterOrDigit(c);
    }

    /** Stops at the end of the line too, unless a backslash continues it. */
    private void skipUpTo(char end) {
        while (at < text.length() && text.charAt(at) != end && text.charAt(at) != '\n') {
            skipCharacter();
        }
    }

    private void skipCharacter() {
        if (text.charAt(at++) == '\\' && at < text.length() && text.charAt(at++) == '\n') {
            line++;
        }
    }

    private void skipBlockComment() {
        int close = text.indexOf("*/", at + 2);
        int end = close < 0 ? text.length() : close + 2;
        for (; at < end; at++) {
            line += text.charAt(at) == '\n' ? 1 : 0;
        }
    }

    private void directive() {
        Matcher directive = DIRECTIVE.matcher(text).region(at++, text.length());
        inDirective = directive.lookingAt();
        switch (directive.group(1)) {
            case "if", "ifdef", "ifndef" -> {
                if (skipping > 0) {
                    skipping++;
                } else if (directive.group(2) != null) {
                    skipping = 1;
                    awaitingElse = true;
                }
            }
            case "else", "elif" -> {
                if (skipping <= 1) {
                    skipping = skipping == 1 && awaitingElse ? 0 : 1;
                    awaitingElse = false;
                }
            }
            case "endif" -> skipping = Math.max(0, skipping - 1);
            default -> {}
        }
    }
}
