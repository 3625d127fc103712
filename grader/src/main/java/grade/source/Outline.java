package grade.source;

import java.util.ArrayList;
import java.util.List;

/**
 * Finds the blocks of each function in a C file. It follows statements and nothing smaller, so continuation lines,
 * labels, initialisers and declarations outside functions are in no block. A function that it cannot follow is left out.
 */
final class Outline {
    private static final int DEEPEST = 100;
    private static final Token END = new Token("", 0, false);

    private final List<Token> tokens;
    private int at;
    private int depth;
    private boolean lost;
    private List<Block> blocks = new ArrayList<>();

    private Outline(List<Token> tokens) {
        this.tokens = tokens;
    }

    /** For each function, its blocks. */
    static List<List<Block>> functions(String text) {
        return new Outline(Lexer.tokens(text)).functions();
    }

    private List<List<Block>> functions() {
        List<List<Block>> functions = new ArrayList<>();
        while (at < tokens.size()) {
            Token start = peek(0);
            // An old-style definition has its brace after the declarations of its parameters.
            if (start.is("{") || skipToBody()) {
                blocks = new ArrayList<>();
                lost = false;
                braces(List.of(start.line()));
                if (!lost) {
                    functions.add(blocks);
                }
            } else if (peek(0).is("}")) {
                at++;
            }
        }
        return functions;
    }

    private Token peek(int ahead) {
        return at + ahead >= 0 && at + ahead < tokens.size() ? tokens.get(at + ahead) : END;
    }

    private boolean accept(String text) {
        boolean found = peek(0).is(text);
        at += found ? 1 : 0;
        return found;
    }

    private boolean atBlockEnd() {
        return at >= tokens.size() || peek(0).is("}");
    }

    /** Passes a simple statement; true if it turns out to be the heading of a body, whose brace comes next. */
    private boolean skipToBody() {
        boolean value = false;
        while (!atBlockEnd() && !accept(";")) {
            value |= peek(0).is("=") || peek(0).is("return");
            if (peek(0).is("{") && !value && peek(-1).is(")")) {
                return true;
            }
            skipGroup();
        }
        return false;
    }

    /** Passes one token or, at an opening bracket, all up to its partner. */
    private void skipGroup() {
        int open = 0;
        while (at < tokens.size()) {
            Token token = tokens.get(at++);
            open += token.is("(") || token.is("{") ? 1 : token.is(")") || token.is("}") ? -1 : 0;
            if (open <= 0) {
                return;
            }
        }
    }

    /** Reads from a brace to its partner. Each case of a switch makes a block of its own. */
    private void braces(List<Integer> heading) {
        List<Integer> frame = new ArrayList<>(heading);
        Token open = tokens.get(at++);
        List<Token> statements = newBlock(frame);
        boolean inCase = false;
        while (!atBlockEnd()) {
            if (peek(0).is("case") || peek(0).is("default")) {
                skipLabel();
                statements = newBlock(frame);
                inCase = true;
            } else if (peek(1).is(":")) {
                at += 2;
            } else {
                // Styles differ on where a case's own braces, and the break after them, stand.
                if (!peek(0).is("{") && !peek(0).is(";") && !(inCase && peek(0).is("break"))) {
                    statements.add(peek(0));
                }
                statement();
            }
        }
        lost |= at >= tokens.size();
        if (!frame.isEmpty()) {
            frame.addAll(List.of(open.line(), at < tokens.size() ? peek(0).line() : open.line()));
        }
        at++;
    }

    private List<Token> newBlock(List<Integer> frame) {
        Block block = new Block(frame, new ArrayList<>());
        blocks.add(block);
        return block.statements();
    }

    private void skipLabel() {
        while (!atBlockEnd() && !accept(":")) {
            skipGroup();
        }
    }

    private void statement() {
        Token start = peek(0);
        if (++depth > DEEPEST) {
            lost = true;
            at = tokens.size();
        } else if (start.is("{")) {
            braces(List.of());
        } else if (start.is("if")) {
            conditional();
        } else if (accept("for") || accept("while") || accept("switch")) {
            skipGroup();
            body(start, List.of(start.line()));
        } else if (accept("do")) {
            body(start, List.of(start.line()));
            skipToBody();
        } else if (skipToBody()) {
            braces(List.of(start.line()));
        }
        depth--;
    }

    private void conditional() {
        Token start = peek(0);
        while (accept("if")) {
            List<Integer> heading = List.of(start.line(), peek(-1).line());
            skipGroup();
            body(start, heading);
            if (!accept("else")) {
                return;
            }
        }
        body(start, List.of(start.line(), peek(-1).line()));
    }

    private void body(Token keyword, List<Integer> heading) {
        if (peek(0).is("{")) {
            braces(heading);
        } else if (!atBlockEnd()) {
            // Loops over a grid are often stacked in one column.
            if (!peek(0).is(";") && !(keyword.is("for") && peek(0).is("for"))) {
                newBlock(heading).add(peek(0));
            }
            statement();
        }
    }
}
