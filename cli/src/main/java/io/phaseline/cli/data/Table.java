package io.phaseline.cli.data;

import io.phaseline.api.ComplexVector;
import io.phaseline.api.JobException;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;

/** The columns of a data file, and the choice of those that hold the values. */
record Table(List<Column> columns, Reading reading) {
    /** More columns than this are one list that runs across, or a matrix, and no use as a table. */
    static final int MOST_COLUMNS = 1000;

    private static final String REAL_PART = "(.*[^a-z])?(re|real|realteil)([^a-z].*)?";
    private static final String IMAGINARY_PART = "(.*[^a-z])?(im|imag|imagin.{1,2}r[a-z]*)([^a-z].*)?";
    private static final String INDEX = "|#|index|idx|unnamed: \\d+|level_\\d+";
    private static final String POWER = "power|exponent|degree|order|offset|lag";
    private static final String POINTS = "x|theta|\u03b8|points?|angle";
    private static final int MOST_LISTED = 12;

    static boolean namesImaginaryPart(String name) {
        return name.toLowerCase(Locale.ROOT).matches(IMAGINARY_PART) && !Cells.isNumber(name);
    }

    /** Tells whether a name says what its column holds. */
    static boolean isTellingName(String name) {
        return namesImaginaryPart(name) || name.toLowerCase(Locale.ROOT).matches(POINTS + "|phi|index|" + POWER);
    }

    ComplexVector vector() {
        return reading.options().columns().isEmpty() ? valuesAmong(withoutIndex()) : chosen();
    }

    List<ComplexVector> pointsAndValues() {
        List<Column> data = withoutIndex();
        Column points = data.stream().filter(c -> c.isNamed(POINTS)).findFirst().orElse(data.get(0));
        boolean byFlag = !reading.options().columns().isEmpty();
        if (data.size() == 1 || points.isNamed(REAL_PART) || (byFlag && !points.isNamed(POINTS))) {
            return List.of(vector());
        }
        reading.infer("column " + points.title() + " holds the points");
        List<Column> rest =
                data.stream().filter(c -> c.number() != points.number()).toList();
        return List.of(points.values(), byFlag ? chosen() : valuesAmong(rest));
    }

    Optional<ComplexVector> named(String name) {
        return withName(name).map(Column::leadingValues);
    }

    /** Returns the columns that have numbers, less those in front that only count the rows. */
    List<Column> withoutIndex() {
        List<Column> data = columns.stream().filter(c -> c.numbers().size() > 0).toList();
        if (data.isEmpty()) {
            throw columns.stream()
                    .map(Column::fault)
                    .filter(Objects::nonNull)
                    .findFirst()
                    .orElseGet(() -> reading.refuse("holds no numbers"));
        }
        if (data.size() < columns.size()) {
            reading.infer("columns with no numbers are left out");
        }
        for (boolean first = true; data.size() > 1 && isIndex(data.get(0), first); first = false) {
            reading.infer("column " + data.get(0).title() + " is an index");
            data = data.subList(1, data.size());
        }
        return data;
    }

    private static boolean isIndex(Column column, boolean first) {
        if (column.isNamed(REAL_PART) || column.isNamed(IMAGINARY_PART) || column.isNamed(POINTS)) {
            return false;
        }
        // Powers from 1 are no mere count: leaving them out would shift the polynomial.
        boolean counts = column.countsFrom(0) || (column.countsFrom(1) && !column.isNamed(POWER));
        return counts && (column.isNamed(INDEX) || (column.numbers().size() > 1 && (first || column.name() != null)));
    }

    private ComplexVector valuesAmong(List<Column> data) {
        if (data.size() == 1) {
            Column only = data.get(0);
            boolean isHalf = only.isNamed(REAL_PART) || only.isNamed(IMAGINARY_PART);
            if (isHalf || (only.number() == 1 && (only.countsFrom(0) || only.countsFrom(1)))) {
                // Its partner has no numbers at all, which is more likely a fault than a label.
                columns.forEach(Column::values);
            }
            return only.values();
        }
        List<Column> re = data.stream().filter(c -> c.isNamed(REAL_PART)).toList();
        List<Column> im = data.stream().filter(c -> c.isNamed(IMAGINARY_PART)).toList();
        if (re.size() == 1 && im.size() == 1 && re.get(0).number() != im.get(0).number()) {
            if (data.size() > 2) {
                reading.infer("only columns " + re.get(0).title() + " and "
                        + im.get(0).title() + " are used");
            }
            return complex(re.get(0), im.get(0));
        }
        Column first = data.get(0);
        Column last = data.get(data.size() - 1);
        if (data.size() == 2 && (first.name() == null || first.isNamed("\\d")) && !rises(first.values())) {
            reading.infer("columns " + first.title() + " and " + last.title() + " are re and im; --column picks one");
            return complex(first, last);
        }
        data.stream().filter(c -> c.name() == null).forEach(Column::leadingValues);
        throw reading.refuse("has " + data.size() + " columns of numbers (" + titles(data)
                + "), and nothing says which holds the values. Pick one with --column " + last.number()
                + ", or re and im with --column " + data.get(data.size() - 2).number() + "," + last.number()
                + "; if the lists run across, add --layout rows, and for one list over several lines, --layout flat");
    }

    /** A rising first column may be a position, and two rows may be two lists. */
    private static boolean rises(ComplexVector values) {
        for (int k = 1; k < values.size(); k++) {
            if (values.re(k) <= values.re(k - 1)) {
                return values.size() == 2;
            }
        }
        return true;
    }

    private ComplexVector chosen() {
        List<String> names = reading.options().columns();
        Column first = find(names.get(0).strip());
        return names.size() == 1
                ? first.values()
                : complex(first, find(names.get(1).strip()));
    }

    /** A number is a place, even where pandas has named the columns 0, 1, 2. */
    private Column find(String name) {
        return columns.stream()
                .filter(c -> Integer.toString(c.number()).equals(name))
                .findFirst()
                .or(() -> withName(name))
                .orElseThrow(
                        () -> reading.refuse("has no column \"" + name + "\" for --column, only " + titles(columns)));
    }

    private Optional<Column> withName(String name) {
        List<Column> found =
                columns.stream().filter(c -> name.equalsIgnoreCase(c.name())).toList();
        if (found.size() > 1) {
            throw reading.refuse("has " + found.size() + " columns named \"" + name + "\"; pick one with --column "
                    + found.get(0).number());
        }
        return found.stream().findFirst();
    }

    private ComplexVector complex(Column re, Column im) {
        if (!re.values().isReal() || !im.values().isReal()) {
            throw notParts(re, im, "they hold complex numbers themselves");
        }
        if (re.values().size() != im.values().size()) {
            throw notParts(re, im, "they differ in length");
        }
        return ComplexVector.wrap(re.values().realParts(), im.values().realParts());
    }

    private JobException notParts(Column re, Column im, String cause) {
        return reading.refuse("columns " + re.title() + " and " + im.title() + " cannot be re and im: " + cause
                + "; pick one with --column");
    }

    private static String titles(List<Column> columns) {
        return columns.stream().limit(MOST_LISTED).map(Column::title).collect(Collectors.joining(", "))
                + (columns.size() > MOST_LISTED ? ", ..." : "");
    }
}
