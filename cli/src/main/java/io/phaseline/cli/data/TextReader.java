package io.phaseline.cli.data;

import io.phaseline.cli.data.DataOptions.Header;
import io.phaseline.codec.Members;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds the rows of numbers in CSV, TSV and plain text, below any titles and header. */
final class TextReader {
    private final Reading reading;
    private final DataOptions options;
    private final List<Line> lines = new ArrayList<>();
    private char declaredDelimiter;

    /** The comment just above the first line, where numpy.savetxt puts the header. */
    private @Nullable Line lastComment;

    private TextReader(Reading reading) {
        this.reading = reading;
        this.options = reading.options();
        this.declaredDelimiter = options.delimiter();
    }

    static Table read(String text, Reading reading) {
        TextReader reader = new TextReader(reading);
        int number = 0;
        for (Iterator<String> each = text.lines().iterator(); each.hasNext(); ) {
            String line = each.next();
            if (++number > reader.options.skipLines()) {
                reader.add(number, line);
            }
        }
        return reader.table();
    }

    private void add(int number, String line) {
        String text = line.strip();
        if (lines.isEmpty() && text.matches("(?i)\"?sep=[^\"\\w]\"?")) {
            char declared = text.charAt(text.indexOf('=') + 1);
            declaredDelimiter = declaredDelimiter == DataOptions.DETECT ? declared : declaredDelimiter;
        } else if (text.startsWith("%") || text.startsWith("//") || commentAt(text) == 0) {
            lastComment = lines.isEmpty() ? new Line(number, text.replaceFirst("^[#%/]+", ""), false) : lastComment;
        } else if (!isEmptyRow(text) && !text.startsWith("```") && !isPandasFooter(text)) {
            int comment = commentAt(line);
            lines.add(new Line(number, comment < 0 ? line : line.substring(0, comment), false));
        }
    }

    /** Returns where a comment starts: at a # that is first on its line or follows a space, outside quotes. */
    private static int commentAt(String line) {
        for (int at = line.indexOf('#'); at >= 0; at = line.indexOf('#', at + 1)) {
            boolean apart = at == 0 || Character.isWhitespace(line.charAt(at - 1));
            if (apart && !Cells.isErrorAt(line, at)) {
                boolean quoted =
                        line.substring(0, at).chars().filter(c -> c == '"').count() % 2 == 1;
                return quoted ? -1 : at;
            }
        }
        return -1;
    }

    /** Spreadsheets save an empty row as delimiters alone, and Markdown rules off its header. */
    private static boolean isEmptyRow(String text) {
        String filler = text.contains("---") || text.contains("===") ? ",;|\t -=:+" : ",;|\t ";
        for (int k = 0; k < text.length(); k++) {
            if (filler.indexOf(text.charAt(k)) < 0) {
                return false;
            }
        }
        return true;
    }

    private static boolean isPandasFooter(String text) {
        return text.contains("dtype: ") && text.matches("(Name: .*, )?dtype: \\w+");
    }

    private Table table() {
        List<Line> content = PastedList.unwrap(lines, reading);
        if (content.isEmpty()) {
            throw reading.refuse("holds no numbers");
        }
        char delimiter =
                declaredDelimiter == DataOptions.DETECT ? Marks.delimiter(content, reading) : declaredDelimiter;
        List<Row> rows = new ArrayList<>();
        for (Line line : content) {
            rows.add(Row.split(line, delimiter));
        }
        boolean pasted = content.get(0).pasted();
        int first = pasted ? 0 : firstDataRow(rows);
        List<Row> data = rows.subList(first, rows.size());
        Row header;
        if (pasted) {
            boolean pairs = rows.size() > 1 && rows.stream().allMatch(row -> row.width() == 2);
            header = pairs ? new Row(0, List.of("re", "im")) : null;
        } else if (first > 0) {
            int line = rows.get(first - 1).line();
            reading.infer(first == 1 ? "line " + line + " is a heading" : "lines up to " + line + " are headings");
            header = header(rows.subList(0, first), data);
        } else {
            header = commentedHeader(delimiter, data.get(0));
        }
        return new Grid(data, header, Marks.decimal(data, delimiter, reading), reading).table();
    }

    private int firstDataRow(List<Row> rows) {
        if (options.header() == Header.YES && rows.size() == 1) {
            throw reading.refuse("holds no numbers below its header");
        }
        if (options.header() == Header.NO) {
            return 0;
        }
        Row model = null;
        int column = 0;
        for (int k = rows.size() - 1; k >= 0 && model == null; k--) {
            column = firstNumber(rows.get(k));
            model = column < 0 ? null : rows.get(k);
        }
        if (model == null) {
            Row last = rows.get(rows.size() - 1);
            throw reading.refuse(
                    last.line(), Cells.notANumber(String.join(" ", last.cells()).strip()));
        }
        int first = 0;
        while (!isData(rows.get(first), model, column)) {
            first++;
        }
        while (first > 0 && rows.get(first - 1).isBlank()) {
            // Just above the data, this is a missing first value and no gap between headings.
            first--;
        }
        if (options.header() == Header.YES) {
            return Math.max(first, 1);
        }
        if (first + 1 < rows.size() && isPandasHeader(rows.get(first), rows.subList(first + 1, rows.size()), first)) {
            return first + 1;
        }
        Row above = first == 0 ? null : rows.get(first - 1);
        if (above != null && mayBeFaultyData(above, model)) {
            throw reading.refuse(
                    above.line(),
                    "\"" + quote(above) + "\" is either a heading or a row with a fault in it; mend it, or pass over it"
                            + " with --skip-lines " + above.line());
        }
        return first;
    }

    private static boolean mayBeFaultyData(Row heading, Row model) {
        boolean holdsNumber = heading.width() == model.width() && firstNumber(heading) >= 0;
        return (holdsNumber && !countsColumns(heading, 1)) || Cells.isAnnotatedNumber(quote(heading));
    }

    /** A row is data if it has a number where the last row has its first, unless it is a title such as "3 taps". */
    private static boolean isData(Row row, Row model, int column) {
        if (row.isBlank() || row.line() == model.line()) {
            return !row.isBlank();
        }
        boolean numbersOnly = row.cells().stream().allMatch(cell -> cell.isEmpty() || Cells.isMeantAsNumber(cell));
        if (numbersOnly) {
            return !(row.cell(0).isEmpty() && !model.cell(0).isEmpty() && countsColumns(row, 1));
        }
        return Cells.isMeantAsNumber(row.cell(column)) && row.width() == model.width();
    }

    /** Unnamed columns get the header 0, 1, 2 from pandas, which shows only in that no other cell is a bare integer. */
    private boolean isPandasHeader(Row row, List<Row> below, int rowsAbove) {
        if (rowsAbove > 0 || !countsColumns(row, 0)) {
            return false;
        }
        for (Row other : below) {
            if (other.width() != row.width() || other.cells().stream().anyMatch(cell -> cell.matches("[-+]?\\d+"))) {
                return false;
            }
        }
        if (row.width() <= 2) {
            throw reading.refuse(
                    row.line(),
                    "\"" + quote(row) + "\" is either the first value or the header that pandas gives unnamed columns;"
                            + " say which with --header no or --header yes");
        }
        return true;
    }

    private static boolean countsColumns(Row row, int from) {
        for (int k = from; k < row.width(); k++) {
            if (!row.cell(k).equals(Integer.toString(k - from))) {
                return false;
            }
        }
        return row.width() > from;
    }

    /** Returns the heading that names the columns: the last that fits them, or one above it that names re and im. */
    private static @Nullable Row header(List<Row> headings, List<Row> data) {
        int width = Row.widest(data);
        Row header = null;
        for (Row heading : headings) {
            boolean fits = heading.width() == width
                    || heading.width() == width - 1
                    || (heading.width() > width && namesParts(heading));
            if (fits && (header == null || !namesParts(header) || namesParts(heading))) {
                header = heading;
            }
        }
        if (header == null || header.width() >= width) {
            return header;
        }
        // R and printed pandas tables leave the index's header out. One cell over two columns may as well be a title.
        if (header.width() == 1) {
            return null;
        }
        if (!countsRows(data, 0) && !countsRows(data, 1)) {
            return namesParts(header) ? header : null;
        }
        List<String> names = new ArrayList<>(List.of(""));
        names.addAll(header.cells());
        return new Row(header.line(), names);
    }

    private static boolean countsRows(List<Row> rows, int from) {
        return IntStream.range(0, rows.size()).allMatch(k -> rows.get(k).cell(0).equals(Integer.toString(from + k)));
    }

    private static boolean namesParts(Row heading) {
        return heading.cells().stream().anyMatch(Table::namesImaginaryPart);
    }

    private @Nullable Row commentedHeader(char delimiter, Row data) {
        if (lastComment == null || data.width() < 2 || options.header() == Header.NO) {
            return null;
        }
        for (char mark : new char[] {delimiter, ',', ' '}) {
            Row names = Row.split(lastComment, mark);
            // Any comment of two words fits two columns, so only names with a meaning count.
            if (names.width() == data.width() && names.cells().stream().anyMatch(Table::isTellingName)) {
                return names;
            }
        }
        return null;
    }

    private static int firstNumber(Row row) {
        for (int k = 0; k < row.width(); k++) {
            if (Cells.isNumber(row.cell(k))) {
                return k;
            }
        }
        return -1;
    }

    private static String quote(Row row) {
        return Members.shortened(String.join(" ", row.cells()));
    }
}
