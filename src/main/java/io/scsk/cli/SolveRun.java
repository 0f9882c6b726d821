package io.scsk.cli;

import io.scsk.job.AdmittedJob;
import io.scsk.job.ErrorCode;
import io.scsk.job.Job;
import io.scsk.job.Limits;
import io.scsk.job.Measures;
import io.scsk.job.Rejection;
import io.scsk.job.Result;
import io.scsk.solver.Progress;
import io.scsk.solver.SolveOptions;
import io.scsk.solver.Solver;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import org.jspecify.annotations.Nullable;

/** Solves the jobs of one file, several at a time, and prints their results in the file's order. */
final class SolveRun {
    /** How far the solving may run ahead of a slow job, whose result must be printed first. */
    private static final int MAX_JOBS_AHEAD = 4096;

    private record Solved(Result result, @Nullable Job job) {}

    private final Input input;
    private final StopSignal stop;
    private final ProgressLine progress;
    private final int jobsAtOnce;
    private final int threadsPerJob;
    private final Limits limits;

    /** Megabytes. The jobs that run together never have budgets beyond the heap. */
    private final Semaphore memory;

    private volatile int printed;

    SolveRun(Input input, int threads, StopSignal stop, ProgressLine progress) {
        this.input = input;
        this.stop = stop;
        this.progress = progress;
        this.jobsAtOnce = Math.min(threads, input.size());
        this.threadsPerJob = threads / jobsAtOnce;
        int solverMb = (int) Math.max(1, (Runtime.getRuntime().maxMemory() >> 20) * 3 / 4);
        Limits none = Limits.NONE;
        this.limits = new Limits(none.maxBytes(), none.maxStrings(), none.maxLetters(), none.maxSeconds(), solverMb);
        this.memory = new Semaphore(solverMb, true);
    }

    void printTo(ResultPrinter printer) {
        if (!input.isBatch()) {
            Solved solved = solve(0);
            progress.clear();
            printer.print(solved.result(), solved.job());
            return;
        }
        ExecutorService pool = Executors.newFixedThreadPool(jobsAtOnce);
        try {
            Queue<CompletableFuture<Solved>> ahead = new ArrayDeque<>();
            for (int done = 0, started = 0; done < input.size(); printed = ++done) {
                while (started < input.size() && ahead.size() < MAX_JOBS_AHEAD) {
                    int index = started++;
                    ahead.add(CompletableFuture.supplyAsync(() -> solve(index), pool));
                }
                CompletableFuture<Solved> next = ahead.remove();
                if (!next.isDone()) {
                    printer.flush();
                }
                Solved solved = next.join();
                progress.clear();
                printer.print(solved.result(), solved.job());
                progress.show(this::describeBatch);
            }
        } finally {
            pool.shutdownNow();
        }
    }

    private Solved solve(int index) {
        Input.Item item = input.get(index);
        if (!(item instanceof Input.Ready ready)) {
            return new Solved(((Input.Refused) item).result(), null);
        }
        if (stop.isRequested() && input.isBatch()) {
            return new Solved(Result.cancelled(ready.id(), null), null);
        }
        try {
            return new Solved(solve(index, ready.id(), limits.admit(ready.job())), ready.job());
        } catch (Rejection rejection) {
            return new Solved(input.reject(index, ready.id(), rejection), null);
        } catch (RuntimeException fault) {
            return new Solved(Result.failed(ready.id(), ErrorCode.INTERNAL_ERROR, fault.toString()), null);
        }
    }

    private Result solve(int index, String id, AdmittedJob admitted) {
        long share = Math.max(1, limits.maxMemoryMb() * 2 / 3 / jobsAtOnce);
        long megabytes = Objects.requireNonNullElse(admitted.job().budget().memoryMb(), share);
        Duration time = admitted.job().budget().time();
        SolveOptions options = admitted.solveOptions()
                .withMemoryBytes(megabytes << 20)
                .withThreads(threadsPerJob)
                .withCancellation(stop::isRequested)
                .withProgress(state -> {
                    if (index == printed) {
                        progress.show(() -> describe(state, time));
                    }
                });
        memory.acquireUninterruptibly((int) megabytes);
        try {
            return Result.of(id, Solver.solve(admitted.instance(), options)).withWarnings(admitted.warnings());
        } finally {
            memory.release((int) megabytes);
        }
    }

    private String describe(Progress state, Duration budget) {
        Measures measures = Measures.of(state, Duration.ZERO, budget);
        return (input.isBatch() ? describeBatch() + "; " : "")
                + Figures.standing(measures.length(), measures.lowerBound()) + ", "
                + Figures.timeLeft(measures.remainingMillis()) + ", "
                + state.phase();
    }

    private String describeBatch() {
        return printed + " of " + input.size() + " jobs done";
    }
}
