package io.phaseline.control;

import io.phaseline.control.Control.SolverInfo;
import io.phaseline.control.Control.StageInfo;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** The tables that the command line and the shell both print. */
public final class Tables {
    private static final int GAP = 2;

    private Tables() {}

    public static String solvers(List<SolverInfo> solvers) {
        List<List<?>> rows = new ArrayList<>();
        rows.add(List.of("stage", "name", "version", "rank", "bundle"));
        for (SolverInfo solver : solvers) {
            rows.add(List.of(solver.stage(), solver.name(), solver.version(), solver.rank(), solver.bundle()));
        }
        return align(rows);
    }

    /** Lists stages with their lag where it is known, and below them what has gone wrong. */
    public static String stages(List<StageInfo> stages, Map<String, Long> lag) {
        List<List<?>> rows = new ArrayList<>();
        rows.add(List.of("stage", "state", "partitions", "busy", "jobs", "failures", "restarts", "lag"));
        StringBuilder notes = new StringBuilder();
        for (StageInfo stage : stages) {
            rows.add(List.of(
                    stage.name(),
                    stage.state(),
                    stage.partitions(),
                    stage.running() + "/" + stage.workers(),
                    stage.jobs(),
                    stage.failures(),
                    stage.restarts(),
                    Objects.toString(lag.get(stage.name()), "-")));
            if (stage.lastError() != null) {
                notes.append(stage.name() + " last restarted after: " + stage.lastError() + "\n");
            }
            if (stage.stuck() > 0) {
                notes.append(stage.name() + " has threads that ignore interrupts: " + stage.stuck() + "\n");
            }
        }
        if (lag.isEmpty()) {
            rows.replaceAll(row -> row.subList(0, row.size() - 1));
        }
        return align(rows) + notes;
    }

    /** Returns rows of equal length as lines, each column as wide as its widest cell. */
    public static String align(List<List<?>> rows) {
        int[] widths = new int[rows.get(0).size()];
        for (List<?> row : rows) {
            for (int column = 0; column < widths.length; column++) {
                widths[column] =
                        Math.max(widths[column], String.valueOf(row.get(column)).length());
            }
        }
        StringBuilder text = new StringBuilder();
        for (List<?> row : rows) {
            for (int column = 0; column < widths.length; column++) {
                String cell = String.valueOf(row.get(column));
                text.append(cell)
                        .append(column + 1 < widths.length ? " ".repeat(widths[column] + GAP - cell.length()) : "\n");
            }
        }
        return text.toString();
    }
}
