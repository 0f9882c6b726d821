package io.scsk.job;

import io.scsk.problem.Instance;
import io.scsk.solver.SolveOptions;
import java.util.List;

/**
 * A job that passed {@link Limits#admit}.
 *
 * @param job with its budget lowered to the limits
 * @param warnings for the job's result
 */
public record AdmittedJob(Job job, Instance instance, List<String> warnings) {
    /** The job's engine and time, and its memory if it names any. */
    public SolveOptions solveOptions() {
        SolveOptions options = SolveOptions.defaults()
                .withEngine(job.engine())
                .withTime(job.budget().time());
        Long memoryMb = job.budget().memoryMb();
        return memoryMb == null ? options : options.withMemoryBytes(Math.min(memoryMb, Budget.ENDLESS_MB) << 20);
    }
}
