package io.scsk.solver.local;

import io.scsk.solver.overlap.PlainProblem;
import io.scsk.solver.overlap.Variant;
import io.scsk.solver.run.Answer;
import io.scsk.solver.run.Budget;
import io.scsk.solver.run.Incumbent;
import io.scsk.solver.run.Meter;
import io.scsk.solver.run.Stop;
import io.scsk.solver.run.Words;
import java.util.Arrays;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/**
 * Shortens the best answer by local search, keeping its spelling. Any thread may give it a turn; one runs at a time.
 */
public final class Polisher implements AutoCloseable {
    private static final long STEPS_PER_TURN = 1_000_000;

    /** Proofs come sooner than this on easy instances. */
    private static final long IDLE_AT_FIRST_NANOS = 20_000_000;

    private static final int SHARE_OF_TIME = 5;

    private record Run(Variant variant, OrderImprover improver) {}

    private final Words words;
    private final Variant exact;
    private final Incumbent best;
    private final Budget budget;
    private final Meter own;
    private final ReentrantLock lock = new ReentrantLock();
    private @Nullable Run run;
    private int length;
    private long nanosUsed;
    private boolean outOfMemory;

    public Polisher(Words words, Variant exact, Incumbent best, Budget budget) {
        this.words = words;
        this.exact = exact;
        this.best = best;
        this.budget = budget;
        this.own = budget.meter();
    }

    /**
     * Works for a few milliseconds if its share of the time allows, or if the caller has nothing else to do. Returns
     * whether it did.
     */
    public boolean takeTurn(boolean callerIsIdle) {
        if (!lock.tryLock()) {
            return false;
        }
        try {
            long shareAt = budget.elapsedNanos();
            while (!outOfMemory && (callerIsIdle || SHARE_OF_TIME * nanosUsed < shareAt - IDLE_AT_FIRST_NANOS)) {
                long start = budget.elapsedNanos();
                improve();
                nanosUsed += budget.elapsedNanos() - start;
                if (callerIsIdle || best.isProved()) {
                    return true;
                }
            }
            return false;
        } finally {
            lock.unlock();
        }
    }

    /** For when no exact search can go on: works until the gains dry up. */
    public void finish() {
        budget.enter("local search");
        int patience = 20 + words.count() / 20;
        for (int fruitless = 0; fruitless < patience && !outOfMemory && !best.isProved(); fruitless++) {
            int before = best.length();
            improve();
            fruitless = best.length() < before ? 0 : fruitless;
        }
    }

    private void improve() {
        try {
            if (run == null || best.length() < length) {
                run = start(best.answer().orElseThrow());
                offer(run);
            }
            if (run.improver.improve(STEPS_PER_TURN)) {
                offer(run);
            }
        } catch (Stop stop) {
            close();
            outOfMemory = stop.reason() == Stop.Reason.MEMORY;
            if (!outOfMemory) {
                throw stop;
            }
        }
    }

    private void offer(Run from) {
        Answer answer = from.variant.answer(from.improver.order(), own);
        length = answer.length();
        best.offer(answer);
    }

    private Run start(Answer answer) {
        close();
        Variant variant = answer.inexact() == Answer.NO_WORD
                ? exact
                : Variant.respelt(words, answer.inexact(), answer.spelling(), own);
        PlainProblem problem = variant.problem();
        long[] byOffset = own.longs(problem.graph().pieces());
        Arrays.setAll(byOffset, piece -> (long) answer.offset(problem.wordOf(piece)) << Integer.SIZE | piece);
        Arrays.sort(byOffset);
        int[] order = own.ints(byOffset.length);
        Arrays.setAll(order, i -> (int) byOffset[i]);
        return new Run(variant, new OrderImprover(problem.graph(), order, own));
    }

    @Override
    public void close() {
        run = null;
        own.close();
    }
}
