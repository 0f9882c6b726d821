package io.scsk.worker;

import io.scsk.job.AdmittedJob;
import io.scsk.job.Answer;
import io.scsk.job.ErrorCode;
import io.scsk.job.JobJson;
import io.scsk.job.Limits;
import io.scsk.job.Rejection;
import io.scsk.job.Result;
import io.scsk.problem.Verifier;
import io.scsk.queue.Lane;
import io.scsk.queue.Lease;
import io.scsk.solver.Solution;
import io.scsk.solver.SolveOptions;
import io.scsk.solver.Solver;
import io.scsk.solver.StopCause;
import io.scsk.worker.Outcome.Queued;
import io.scsk.worker.Outcome.Reason;
import java.time.Duration;
import java.util.concurrent.Semaphore;
import java.util.function.BooleanSupplier;

/** The long lane's work on one record. All the slots of a worker share one of these. */
final class FullSolve {
    /** The broker silently drops a record after its fifth delivery, so beyond this one no time is spent on it. */
    private static final int LAST_SAFE_DELIVERY = 3;

    /** Jobs that die together are queued together. Only by running them apart is the blame laid on the right one. */
    private static final int SUSPECT_AT_DEATHS = 2;

    private final WorkerParts parts;
    private final WorkerSettings settings;
    private final Limits limits;
    private final Semaphore suspectsTurn = new Semaphore(1);
    private final InterruptedSolves interrupted;

    FullSolve(WorkerParts parts) {
        this.parts = parts;
        this.settings = parts.settings();
        this.limits = settings.limits();
        this.interrupted = new InterruptedSolves(settings.capacity().slots());
    }

    Outcome decide(Lease lease, Watchdog.Watch watch) {
        watch.expectWithin(AnsweredJobs.TIME_LIMIT.multipliedBy(2));
        // Only a record's first delivery is ever run, so any number of later ones stands for one lost attempt.
        boolean isRedelivered = lease.deliveries() > 1;
        Ticket ticket = interrupted.resume(Ticket.ofQueued(lease.record()).afterDeaths(isRedelivered ? 1 : 0));
        boolean cancelled = parts.cancellations().contains(ticket.id());
        boolean mayLook = lease.deliveries() <= LAST_SAFE_DELIVERY;
        if (mayLook && (cancelled || lease.mayBeRepeat()) && parts.answered().isKnownToHave(ticket)) {
            JobLog.info(ticket.id(), "has its result already");
            return new Outcome.AlreadyAnswered();
        }
        if (cancelled) {
            return Outcome.cancelled(ticket);
        }
        if (ticket.deaths() >= settings.maxAttempts()) {
            return Outcome.failed(
                    ticket,
                    ErrorCode.TOO_MANY_ATTEMPTS,
                    "the job lost its worker " + ticket.deaths() + " times in a row; the limit max-attempts is "
                            + settings.maxAttempts());
        }
        if (isRedelivered) {
            // A new record carries the count in a header, and starts the broker's own count afresh.
            return new Queued(ticket, Reason.LOST_ITS_WORKER);
        }
        if (parts.drain().hasBegun()) {
            return new Queued(ticket, Reason.HANDED_BACK);
        }
        if (ticket.deaths() < SUSPECT_AT_DEATHS) {
            return admitAndSolve(ticket, lease, watch);
        }
        if (!suspectsTurn.tryAcquire()) {
            return new Queued(ticket, Reason.ANOTHER_SUSPECT_RUNS);
        }
        try {
            return admitAndSolve(ticket, lease, watch);
        } finally {
            suspectsTurn.release();
        }
    }

    boolean isRunningSuspect() {
        return suspectsTurn.availablePermits() == 0;
    }

    private Outcome admitAndSolve(Ticket ticket, Lease lease, Watchdog.Watch watch) {
        try {
            AdmittedJob job = limits.admit(JobJson.read(ticket.source().value(), limits));
            return solve(withTrueAnswerOnly(ticket, job), job, lease, watch);
        } catch (Rejection rejection) {
            return Outcome.rejected(ticket, rejection);
        } catch (RuntimeException | OutOfMemoryError | StackOverflowError | AssertionError fault) {
            return Outcome.crashed(ticket, fault);
        }
    }

    private static Ticket withTrueAnswerOnly(Ticket ticket, AdmittedJob job) {
        Answer best = ticket.best();
        boolean fits = best == null
                || (best.lowerBound() <= best.length()
                        && Verifier.findFault(job.instance(), best.layout()).isEmpty());
        return fits ? ticket : ticket.withProgress(Duration.ZERO, null);
    }

    private Outcome solve(Ticket ticket, AdmittedJob job, Lease lease, Watchdog.Watch watch) {
        Duration left = job.job().budget().time().minus(ticket.spent());
        Duration time = left.isNegative() ? Duration.ZERO : left;
        JobLog.info(ticket.id(), "starts attempt " + ticket.attempt() + " with " + time.toMillis() + " ms left");
        watch.expectWithin(time);
        BooleanSupplier cancelled = parts.cancellations().flagOf(ticket.id());
        SolveOptions options = job.solveOptions()
                .withTime(time)
                .withMemoryBytes(memoryBytes(ticket, job))
                .withThreads(settings.capacity().slotThreads())
                .withCancellation(
                        () -> cancelled.getAsBoolean() || parts.drain().isGraceOver() || !lease.isHeld())
                .withProgress(parts.progress().running(Lane.LONG, ticket, time));
        Answer best = ticket.best();
        Solution solution = Solver.solve(
                job.instance(), best == null ? options : options.withEarlierAnswer(best.layout(), best.lowerBound()));

        Duration spent = ticket.spent().plus(solution.elapsed());
        Result result = Result.of(ticket.id(), solution)
                .withSolveMillis(spent.toNanos() / 1e6)
                .withWarnings(job.warnings());
        Ticket further = ticket.withProgress(spent, result.answer());
        if (solution.isOptimal() || cancelled.getAsBoolean()) {
            return Outcome.finished(ticket, result);
        }
        // Even if the time is up: it may have passed while this worker was frozen.
        if (!lease.isHeld()) {
            JobLog.warn(ticket.id(), "is stopped, because its lease is lost; Kafka will deliver it again");
            interrupted.remember(further);
            return new Outcome.Abandoned();
        }
        return solution.stoppedBy().orElse(null) == StopCause.CANCELLED
                ? new Queued(further.cleared(), Reason.HANDED_BACK)
                : Outcome.finished(ticket, result);
    }

    private long memoryBytes(Ticket ticket, AdmittedJob job) {
        Long ownMb = job.job().budget().memoryMb();
        return Math.min(
                (ownMb == null ? limits.maxMemoryMb() : ownMb) << 20,
                settings.capacity()
                        .solverBytes(
                                ticket.source().serializedValueSize(),
                                job.instance().size()));
    }
}
