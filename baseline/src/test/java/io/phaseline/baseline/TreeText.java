package io.phaseline.baseline;

import aQute.bnd.service.diff.Delta;
import aQute.bnd.service.diff.Tree;
import aQute.bnd.service.diff.Type;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/**
 * bnd's tree of an API as indented text. An element reads {@code TYPE ADDED/REMOVED NAME}, where the middle says what
 * adding and removing it would mean. Its children without children follow on its line, after tabs.
 */
final class TreeText {
    private static final String HEADER = "# Format 1. Generated; docs/compatibility.md says how to refresh it.";

    private TreeText() {}

    static String write(Tree.Data root) {
        StringBuilder text = new StringBuilder(HEADER + "\n");
        write(root, "", text);
        return text.toString();
    }

    static Tree.Data read(String text) {
        Deque<String> lines = new ArrayDeque<>(text.lines().toList());
        if (!lines.remove().equals(HEADER)) {
            throw new IllegalArgumentException("the baseline does not start with: " + HEADER);
        }
        return read(lines, "");
    }

    private static void write(Tree.Data element, String indent, StringBuilder text) {
        text.append(indent).append(label(element));
        Stream.of(element.children)
                .filter(TreeText::isLeaf)
                .forEach(leaf -> text.append('\t').append(label(leaf)));
        text.append('\n');
        Stream.of(element.children).filter(child -> !isLeaf(child)).forEach(child -> write(child, indent + " ", text));
    }

    private static Tree.Data read(Deque<String> lines, String indent) {
        List<Tree.Data> elements = new ArrayList<>();
        for (String label : lines.remove().stripLeading().split("\t", -1)) {
            elements.add(element(label));
        }
        while (!lines.isEmpty() && lines.element().startsWith(indent + " ")) {
            elements.add(read(lines, indent + " "));
        }
        Tree.Data element = elements.remove(0);
        element.children = elements.toArray(Tree.Data[]::new);
        return element;
    }

    /** A member keeps a line of its own even if it has no attributes. */
    private static boolean isLeaf(Tree.Data element) {
        return element.children.length == 0 && element.type != Type.METHOD && element.type != Type.FIELD;
    }

    private static String label(Tree.Data element) {
        return (element.type + " " + element.add + "/" + element.rem + " ").toLowerCase(Locale.ROOT) + element.name;
    }

    private static Tree.Data element(String label) {
        String[] words = label.split("[ /]", 4);
        Tree.Data element = new Tree.Data();
        element.type = Type.valueOf(words[0].toUpperCase(Locale.ROOT));
        element.add = Delta.valueOf(words[1].toUpperCase(Locale.ROOT));
        element.rem = Delta.valueOf(words[2].toUpperCase(Locale.ROOT));
        element.name = words[3];
        element.children = new Tree.Data[0];
        return element;
    }
}
