package io.phaseline;

import io.phaseline.api.Job;
import io.phaseline.api.Result;
import io.phaseline.api.Step;
import io.phaseline.api.stage.Catalog;
import io.phaseline.api.stage.ClassPathCatalog;
import io.phaseline.api.stage.Stage;
import io.phaseline.api.stage.StageRun;
import io.phaseline.api.stage.Work;
import java.util.EnumMap;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.function.Consumer;

/** Runs jobs in this process, with the stages and solvers on the class path. Threads may share an instance. */
public final class Phaseline {
    private final Map<Step, Stage> stages = new EnumMap<>(Step.class);
    private final Catalog catalog;

    /** Uses the solvers and kinds on the class path. */
    public Phaseline() {
        this(new ClassPathCatalog(Phaseline.class.getClassLoader()));
    }

    /** Uses the solvers and kinds of a catalog. */
    public Phaseline(Catalog catalog) {
        this.catalog = catalog;
        for (Stage stage : ServiceLoader.load(Stage.class, Phaseline.class.getClassLoader())) {
            stages.put(stage.step(), stage);
        }
    }

    public Catalog catalog() {
        return catalog;
    }

    /** Returns the job's checked phases or the reason why there are none. Interrupting the thread cancels the job. */
    public Result solve(Job job) {
        return solve(job, step -> {});
    }

    /** Does the same, and tells {@code progress} as each stage starts. */
    public Result solve(Job job, Consumer<Step> progress) {
        Work.Traced current = Work.Traced.of(job);
        while (true) {
            if (current.work() instanceof Work.Finished finished) {
                return finished.result();
            }
            progress.accept(current.work().next().orElseThrow());
            current = advance(current);
        }
    }

    /** Runs the one stage that unfinished work is waiting for. */
    public Work.Traced advance(Work.Traced current) {
        Step step = current.work().next().orElseThrow();
        Stage stage = stages.get(step);
        if (stage == null) {
            throw new IllegalStateException("phaseline-" + step.id() + " is not on the class path");
        }
        return StageRun.run(stage, current, catalog);
    }
}
