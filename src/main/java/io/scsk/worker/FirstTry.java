package io.scsk.worker;

import io.scsk.job.AdmittedJob;
import io.scsk.job.Answer;
import io.scsk.job.Job;
import io.scsk.job.JobJson;
import io.scsk.job.Limits;
import io.scsk.job.Rejection;
import io.scsk.job.Result;
import io.scsk.queue.GroupLeases;
import io.scsk.queue.JobRecords;
import io.scsk.queue.Lane;
import io.scsk.queue.Lease;
import io.scsk.solver.Solution;
import io.scsk.solver.SolveOptions;
import io.scsk.solver.Solver;
import io.scsk.solver.StopCause;
import io.scsk.worker.Outcome.Queued;
import io.scsk.worker.Outcome.Reason;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.time.Duration;
import java.util.function.BooleanSupplier;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/** The intake's work on one record: validate it, try it briefly, and either answer it or pass it to a slot. */
final class FirstTry {
    /** Tries of a job that keeps being denied the processor. */
    static final int MOST_TRIES = 4;

    private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();

    /** Under these, a job is refused unparsed, and only skimmed for its id. */
    private static final Limits SKIM = new Limits(0, 0, 0, 0, 0);

    private final WorkerParts parts;
    private final Limits limits;
    private final Duration time;
    private final long memoryBytes;

    FirstTry(WorkerParts parts) {
        this.parts = parts;
        this.limits = parts.settings().limits();
        this.time = parts.settings().firstTry();
        this.memoryBytes = parts.settings().capacity().intakeBytes();
    }

    Outcome decide(Lease lease) {
        ConsumerRecord<byte[], byte[]> record = lease.record();
        int deaths = lease.deliveries() - 1;
        if (deaths >= GroupLeases.DIED_ALONE) {
            // The long lane counts deliveries exactly, and a job that is killed there holds up no other.
            return new Queued(skim(record).afterDeaths(deaths), Reason.LOST_ITS_WORKER);
        }
        try {
            Job job = JobJson.read(record.value(), limits);
            Ticket ticket = Ticket.ofSubmitted(job.id() == null ? JobRecords.fallbackId(record) : job.id(), record)
                    .afterDeaths(deaths)
                    .cleared();
            return parts.cancellations().contains(ticket.id())
                    ? Outcome.cancelled(ticket)
                    : solve(ticket, limits.admit(job), lease);
        } catch (Rejection rejection) {
            String id = rejection.jobId().orElseGet(() -> JobRecords.fallbackId(record));
            return Outcome.rejected(Ticket.ofSubmitted(id, record), rejection);
        } catch (OutOfMemoryError e) {
            return new Queued(skim(record), Reason.NEEDS_A_SLOT);
        } catch (RuntimeException | StackOverflowError | AssertionError fault) {
            return Outcome.crashed(skim(record), fault);
        }
    }

    private static Ticket skim(ConsumerRecord<byte[], byte[]> record) {
        try {
            return Ticket.ofSubmitted(JobRecords.id(record, SKIM), record);
        } catch (RuntimeException | OutOfMemoryError sameFaultAgain) {
            return Ticket.ofSubmitted(JobRecords.fallbackId(record), record);
        }
    }

    private Outcome solve(Ticket ticket, AdmittedJob job, Lease lease) {
        parts.metrics().admitted(job.instance());
        Duration ownTime = job.job().budget().time();
        Long ownMb = job.job().budget().memoryMb();
        long ownBytes = (ownMb == null ? limits.maxMemoryMb() : ownMb) << 20;
        boolean hasAllItsTime = ownTime.compareTo(time) <= 0;
        BooleanSupplier cancelled = parts.cancellations().flagOf(ticket.id());
        SolveOptions options = job.solveOptions()
                .withTime(hasAllItsTime ? ownTime : time)
                .withMemoryBytes(Math.min(ownBytes, memoryBytes))
                .withThreads(1)
                .withCancellation(
                        () -> cancelled.getAsBoolean() || parts.drain().isGraceOver() || !lease.isHeld())
                .withProgress(parts.progress().running(Lane.INTAKE, ticket, ownTime));
        Solution solution = hasAllItsTime ? Solver.solve(job.instance(), options) : solveFairly(job, options);

        StopCause cause = solution.stoppedBy().orElse(null);
        boolean slotCouldDoNoBetter = cause == null
                || (cause == StopCause.CANCELLED && cancelled.getAsBoolean())
                || (cause == StopCause.TIME && hasAllItsTime)
                || (cause == StopCause.MEMORY && hasAllItsTime && ownBytes <= memoryBytes);
        if (!lease.isHeld()) {
            return new Outcome.Abandoned();
        }
        // A slot starts its search afresh, so the first try is not taken out of the job's budget.
        return slotCouldDoNoBetter
                ? Outcome.finished(ticket, Result.of(ticket.id(), solution).withWarnings(job.warnings()))
                : new Queued(ticket.withProgress(Duration.ZERO, Answer.of(solution)), Reason.NEEDS_A_SLOT);
    }

    /** A small job that lost its try to a pause or a busy processor would have to wait behind long ones. */
    private Solution solveFairly(AdmittedJob job, SolveOptions options) {
        for (int tries = 1; ; tries++) {
            long processorBefore = THREADS.getCurrentThreadCpuTime();
            Solution solution = Solver.solve(job.instance(), options);
            if (solution.stoppedBy().orElse(null) != StopCause.TIME
                    || tries == MOST_TRIES
                    || THREADS.getCurrentThreadCpuTime() - processorBefore > time.toNanos() / 5) {
                return solution;
            }
        }
    }
}
