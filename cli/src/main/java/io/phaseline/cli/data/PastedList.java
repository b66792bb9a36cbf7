package io.phaseline.cli.data;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A list in brackets, as Python, NumPy, MATLAB, Julia, Mathematica, R or C prints it. */
final class PastedList {
    /** What may stand before the bracket: an assignment or label, and a constructor. */
    private static final Pattern OPENING = Pattern.compile(
            "\\s*+(?:[A-Za-z_][\\w \\[\\].]{0,80}+(?:=|:|<-)\\s*+)?"
                    + "(?:(?:(?:\\w++\\.)?(?:as)?array|tensor)\\(\\s*+\\[|c\\(|[\\[{]|\\((?=[^(),]*+,[^()]*+(?:\\)[\\s;]*+)?$))");

    private static final Pattern CLOSING = Pattern.compile("(?:,\\s*+dtype=[\\w.]++)?[\\s);,]*+");
    private static final Pattern NUMPY_SCALAR =
            Pattern.compile("(?:np|numpy)\\.(?:float|complex|int)\\d*+\\(([^()]*+)\\)");
    private static final Pattern INNER = Pattern.compile("[\\[{]([^\\[\\]{}]*+)[\\]}]");
    private static final Pattern STARTS_WITH_NUMBER = Pattern.compile("[\\s\\[{('\"]*+(?:[-+]?\\.?\\d|np\\.|\\]|$)");

    /** Titles and headers are short; a list that starts further down is not looked for. */
    private static final int MOST_LINES_ABOVE = 20;

    private PastedList() {}

    /** Returns the lines as they are where they hold no list, and else one line for the list or for each of its rows. */
    static List<Line> unwrap(List<Line> lines, Reading reading) {
        for (int k = 0; k < Math.min(lines.size(), MOST_LINES_ABOVE); k++) {
            String text = lines.get(k).text();
            Matcher opening = OPENING.matcher(text);
            if (opening.lookingAt()
                    && STARTS_WITH_NUMBER.matcher(text.substring(opening.end())).lookingAt()) {
                if (k > 0) {
                    reading.infer("the list starts on line " + lines.get(k).number());
                }
                return inside(lines.subList(k, lines.size()), opening.end(), reading);
            }
            if (Cells.isAllNumbers(text)) {
                break;
            }
        }
        return lines;
    }

    private static List<Line> inside(List<Line> lines, int start, Reading reading) {
        int number = lines.get(0).number();
        StringBuilder joined = new StringBuilder();
        for (Line line : lines) {
            joined.append(line.text()).append(' ');
        }
        char bracket = joined.charAt(start - 1);
        int end = closing(joined, start, bracket, "])}".charAt("[({".indexOf(bracket)));
        if (end < 0) {
            throw reading.refuse(number, "the list that opens here is not closed");
        }
        if (!CLOSING.matcher(joined.substring(end + 1)).matches()) {
            throw reading.refuse(number, "more follows the list that opens here; keep one list in the file");
        }
        String body = NUMPY_SCALAR.matcher(joined.substring(start, end)).replaceAll("$1");
        if (body.contains("...") || body.contains("\u2026")) {
            throw reading.refuse(number, "the list was printed with \"...\" for its middle; save it whole, as .npy");
        }
        List<Line> rows = new ArrayList<>();
        Matcher inner = INNER.matcher(body);
        while (inner.find()) {
            rows.add(new Line(number, inner.group(1), true));
        }
        if (!rows.isEmpty() && !inner.replaceAll("").matches("[\\s,;]*+")) {
            throw reading.refuse(number, "the list mixes numbers and lists but is not JSON; write 1+2j for [1, 2]");
        }
        return rows.isEmpty() ? List.of(new Line(number, body.replace('\t', ' '), true)) : rows;
    }

    private static int closing(CharSequence text, int start, char open, char close) {
        int depth = 1;
        for (int k = start; k < text.length(); k++) {
            depth += text.charAt(k) == open ? 1 : text.charAt(k) == close ? -1 : 0;
            if (depth == 0) {
                return k;
            }
        }
        return -1;
    }
}
