package io.phaseline.cli.phases;

import io.phaseline.api.ComplexVector;
import io.phaseline.api.Phases;
import io.phaseline.cli.job.Summary;
import io.phaseline.conventions.Response;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;

/**
 * What {@code verify} found.
 *
 * @param readings one for each convention tried, the nearest to the target first
 * @param points at how many points the distances were measured; 0 where there is no target
 */
record Verdict(int degree, List<Fit> readings, List<Fit> nearMisses, double tolerance, int points) {
    private static final int COEFFICIENTS_SHOWN = 12;

    /** Coefficients are shown to this many decimals, which hides the rounding errors of the product. */
    private static final double SHOWN_UNIT = 1e10;

    static Verdict withoutTarget(int degree, List<Phases> readings, int lowestPower) {
        List<Fit> fits = readings.stream()
                .map(phases -> new Fit(phases.convention(), "", Response.of(phases, lowestPower), 1, 0))
                .toList();
        return new Verdict(degree, fits, List.of(), 0, 0);
    }

    boolean fits() {
        return readings.get(0).distance() <= tolerance;
    }

    String text() {
        StringBuilder text = new StringBuilder();
        if (points == 0) {
            Map<String, StringJoiner> byPolynomial = new LinkedHashMap<>();
            for (Fit fit : readings) {
                byPolynomial
                        .computeIfAbsent(polynomial(fit), unused -> new StringJoiner(", "))
                        .add(fit.convention().id());
            }
            byPolynomial.forEach((polynomial, names) -> text.append(implementing(names.toString(), polynomial)));
            return text.toString();
        }
        Fit best = readings.get(0);
        text.append(headline()).append('\n');
        for (Fit fit : readings) {
            text.append(String.format(
                    Locale.ROOT,
                    "  %-14s distance %s%s%s\n",
                    fit.convention().id(),
                    Summary.figure(fit.distance(), 2),
                    fit.scale() == 1 ? "" : " at scale " + Summary.figure(fit.scale(), 10),
                    fit.distance() <= tolerance ? ", fits" : ""));
        }
        text.append(implementing(best.convention().id(), polynomial(best)));
        if (!nearMisses.isEmpty()) {
            text.append("They ")
                    .append(nearMisses.get(0).distance() <= tolerance ? "would fit" : "come closer")
                    .append('\n');
        }
        for (Fit fit : nearMisses) {
            text.append("  as ")
                    .append(fit.convention().id())
                    .append(fit.changes().isEmpty() ? "" : " with " + fit.changes())
                    .append(": distance ")
                    .append(Summary.figure(fit.distance(), 2))
                    .append('\n');
        }
        return text.toString();
    }

    Document document() {
        Document document = Document.versioned().with("degree", degree);
        if (points > 0) {
            document.with("fits", fits()).with("tolerance", tolerance).with("points", points);
        }
        document.with("conventions", readings.stream().map(this::reading).toList());
        if (points > 0) {
            document.with(
                    "nearMisses",
                    nearMisses.stream()
                            .map(fit -> measured(fit).with("changes", fit.changes()))
                            .toList());
        }
        return document;
    }

    private String headline() {
        List<String> fitting = readings.stream()
                .filter(fit -> fit.distance() <= tolerance)
                .map(fit -> fit.convention().id())
                .toList();
        String measure = " (tolerance " + Summary.figure(tolerance, 2) + ", measured at " + points + " points)";
        return fits()
                ? "The phases fit the target as " + String.join(", ", fitting) + measure
                : "The phases do not fit the target" + measure
                        + (readings.size() > 1
                                ? "; the nearest is "
                                        + readings.get(0).convention().id()
                                : "");
    }

    private String implementing(String conventions, String polynomial) {
        return "As " + conventions + ", at degree " + degree + ", they implement\n  " + polynomial + "\n";
    }

    private Document measured(Fit fit) {
        Document document = new Document().with("convention", fit.convention().id());
        return points == 0
                ? document
                : document.with("fits", fit.distance() <= tolerance)
                        .with("distance", fit.distance())
                        .with("scale", fit.scale());
    }

    /** The polynomial is written as a target, which a job can take as it is. */
    private Document reading(Fit fit) {
        Response response = fit.response();
        return measured(fit)
                .with(
                        "polynomial",
                        fit.convention().isInterval()
                                ? new Document().with("kind", "chebyshev").with("coefficients", response.chebyshev())
                                : Document.laurent(response.lowestPower(), response.coefficients())
                                        .with("kind", "polynomial"));
    }

    private static String polynomial(Fit fit) {
        boolean interval = fit.convention().isInterval();
        ComplexVector coefficients =
                interval ? fit.response().chebyshev() : fit.response().coefficients();
        StringBuilder sum = new StringBuilder();
        int shown = 0;
        for (int k = 0; k < coefficients.size(); k++) {
            double re = Math.rint(coefficients.re(k) * SHOWN_UNIT) / SHOWN_UNIT;
            double im = Math.rint(coefficients.im(k) * SHOWN_UNIT) / SHOWN_UNIT;
            if (re == 0 && im == 0) {
                continue;
            }
            if (shown++ == COEFFICIENTS_SHOWN) {
                return sum + " + ... (--json gives every term)";
            }
            boolean minus = (im == 0 || re == 0) && re + im < 0;
            sum.append(shown == 1 ? (minus ? "-" : "") : (minus ? " - " : " + "));
            sum.append(
                    im == 0 || re == 0
                            ? Summary.figure(Math.abs(re + im), 10) + (im == 0 ? "" : "i")
                            : "(" + Summary.figure(re, 10) + (im < 0 ? "-" : "+") + Summary.figure(Math.abs(im), 10)
                                    + "i)");
            long power = (long) k + fit.response().lowestPower();
            sum.append(interval ? " T_" + k + "(x)" : power == 0 ? "" : power == 1 ? " z" : " z^" + power);
        }
        return shown == 0 ? "0" : sum.toString();
    }
}
