package grade.course.decision;

import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.DumperOptions.FlowStyle;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.error.Mark;
import org.yaml.snakeyaml.nodes.CollectionNode;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;

/**
 * Adds an item to a list in a YAML text, or removes one. It splices the text where the parser found the list, since
 * writing the tree back would lose the author's layout. A list is named by the keys that lead to it.
 */
final class YamlListEditor {
    private static final int WIDTH = 100;
    private static final Pattern COMMENT = Pattern.compile("#[^\n]*");

    private final String text;
    private final @Nullable Node root;

    YamlListEditor(String text) {
        this.text = text.isEmpty() || text.endsWith("\n") ? text : text + "\n";
        this.root = new Yaml().compose(new StringReader(this.text));
    }

    /** The item is in flow style, on one line. */
    String add(List<String> keys, String item) {
        return root instanceof MappingNode mapping
                ? add(mapping, keys, item)
                : addSection(text.length(), block(keys, 0, item));
    }

    String remove(List<String> keys, int index) {
        Node list = root;
        for (String key : keys) {
            list = list instanceof MappingNode mapping
                    ? find(mapping, key).orElseThrow().getValueNode()
                    : null;
        }
        if (!(list instanceof SequenceNode sequence)) {
            Node only = Optional.ofNullable(list).orElseThrow();
            return cut(start(only), end(only), only, "[]");
        }
        List<Node> items = sequence.getValue();
        Node item = items.get(index);
        if (!isFlow(sequence)) {
            int dash = text.lastIndexOf('-', start(item) - 1);
            int from = dash - column(dash);
            int to = nextLine(end(item));
            String indent = " ".repeat(column(dash));
            List<String> kept = comments(from, to, item).stream()
                    .map(comment -> indent + comment + "\n")
                    .toList();
            return splice(from, to, String.join("", kept));
        }
        if (index + 1 < items.size()) {
            return cut(start(item), start(items.get(index + 1)), item, "");
        }
        return index > 0
                ? cut(end(items.get(index - 1)), end(item), item, "")
                : cut(start(item), end(sequence) - 1, item, "");
    }

    private String add(MappingNode mapping, List<String> keys, String item) {
        List<String> rest = keys.subList(1, keys.size());
        NodeTuple entry = find(mapping, keys.get(0)).orElse(null);
        if (entry == null) {
            if (isFlow(mapping)) {
                return addToFlow(mapping, keys.get(0) + ": " + flow(rest, item));
            }
            String lines = block(keys, column(start(mapping)), item);
            int after = nextLine(end(mapping));
            return mapping.equals(root) ? addSection(at(mapping.getEndMark()), lines) : splice(after, after, lines);
        }
        Node value = entry.getValueNode();
        if (value.getTag().equals(Tag.NULL)) {
            if (isFlow(mapping)) {
                return splice(start(value), end(value), " " + flow(rest, item));
            }
            int after = nextLine(end(value));
            String lines = block(rest, column(start(entry.getKeyNode())) + 2, item);
            return splice(start(value), after, text.substring(end(value), after) + lines);
        }
        if (!rest.isEmpty()) {
            return add((MappingNode) value, rest, item);
        }
        if (value instanceof SequenceNode list && isFlow(list)) {
            return addToFlow(list, item);
        }
        return addToBlock(value, item);
    }

    /** A list of one may have been written as its only item. */
    private String addToBlock(Node value, String item) {
        int start = start(value);
        String old = text.substring(start, end(value));
        if (value instanceof ScalarNode || isFlow(value)) {
            return splice(start, end(value), "[" + old + ", " + item + "]");
        }
        int after = nextLine(end(value));
        String list = value instanceof SequenceNode ? old : "- " + old.replaceAll("\n(?=.)", "\n  ");
        return splice(start, after, list + text.substring(end(value), after) + block(List.of(), column(start), item));
    }

    private String addToFlow(Node collection, String item) {
        List<Node> parts = children(collection);
        if (parts.isEmpty()) {
            return splice(start(collection) + 1, start(collection) + 1, item);
        }
        int end = end(parts.get(parts.size() - 1));
        String gap = column(end) + item.length() < WIDTH ? " " : "\n" + " ".repeat(column(start(parts.get(0))));
        return splice(end, end, "," + gap + item);
    }

    private String addSection(int at, String lines) {
        return splice(at, at, (at == 0 || text.startsWith("\n\n", at - 2) ? "" : "\n") + lines);
    }

    private static String block(List<String> keys, int indent, String item) {
        return " ".repeat(indent)
                + (keys.isEmpty()
                        ? "- " + item + "\n"
                        : keys.get(0) + ":\n" + block(keys.subList(1, keys.size()), indent + 2, item));
    }

    private static String flow(List<String> keys, String item) {
        return keys.isEmpty()
                ? "[" + item + "]"
                : "{" + keys.get(0) + ": " + flow(keys.subList(1, keys.size()), item) + "}";
    }

    private String cut(int from, int to, Node item, String replacement) {
        StringBuilder kept = new StringBuilder(replacement);
        String indent = " ".repeat(column(start(item)));
        comments(from, to, item)
                .forEach(
                        comment -> kept.append(' ').append(comment).append('\n').append(indent));
        return splice(from, to, kept.toString());
    }

    /** Outside the scalars, every # begins a comment. */
    private List<String> comments(int from, int to, Node item) {
        List<String> comments = new ArrayList<>();
        Matcher comment = COMMENT.matcher(text);
        int gap = from;
        for (Node scalar : scalars(item).toList()) {
            comment.region(gap, start(scalar)).results().forEach(found -> comments.add(found.group()));
            gap = end(scalar);
        }
        comment.region(gap, to).results().forEach(found -> comments.add(found.group()));
        return comments;
    }

    private static Stream<Node> scalars(Node node) {
        return node instanceof ScalarNode
                ? Stream.of(node)
                : children(node).stream().flatMap(YamlListEditor::scalars);
    }

    private static List<Node> children(Node node) {
        if (node instanceof MappingNode mapping) {
            return mapping.getValue().stream()
                    .flatMap(entry -> Stream.of(entry.getKeyNode(), entry.getValueNode()))
                    .toList();
        }
        return node instanceof SequenceNode list ? list.getValue() : List.of();
    }

    private static Optional<NodeTuple> find(MappingNode mapping, String key) {
        return mapping.getValue().stream()
                .filter(entry -> entry.getKeyNode() instanceof ScalarNode name
                        && name.getValue().equalsIgnoreCase(key))
                .findFirst();
    }

    private static boolean isFlow(Node node) {
        return node instanceof CollectionNode<?> collection && collection.getFlowStyle() == FlowStyle.FLOW;
    }

    private int start(Node node) {
        return at(node.getStartMark());
    }

    /** Just after the node's last character. The parser's own mark lies past the comments that follow a block. */
    private int end(Node node) {
        List<Node> parts = children(node);
        if (!isFlow(node) && !parts.isEmpty()) {
            return end(parts.get(parts.size() - 1));
        }
        return start(node)
                + text.substring(start(node), at(node.getEndMark()))
                        .stripTrailing()
                        .length();
    }

    private int at(Mark mark) {
        return text.offsetByCodePoints(0, mark.getIndex());
    }

    private int column(int at) {
        return at - text.lastIndexOf('\n', at - 1) - 1;
    }

    private int nextLine(int at) {
        return text.indexOf('\n', at) + 1;
    }

    private String splice(int from, int to, String replacement) {
        return text.substring(0, from) + replacement + text.substring(to);
    }
}
