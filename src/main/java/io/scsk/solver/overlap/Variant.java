package io.scsk.solver.overlap;

import io.scsk.solver.run.Answer;
import io.scsk.solver.run.Meter;
import io.scsk.solver.run.Words;

/** The plain problem that an instance becomes once the inexact word and its spelling are chosen. */
public final class Variant {
    private final Words words;
    private final int inexact;
    private final PlainProblem problem;

    private Variant(Words words, int inexact, int[][] spellings, Meter meter) {
        this.words = words;
        this.inexact = inexact;
        this.problem = new PlainProblem(spellings, meter);
    }

    public static Variant exact(Words words, Meter meter) {
        return new Variant(words, Answer.NO_WORD, words.all(), meter);
    }

    public static Variant respelt(Words words, int word, int[] spelling, Meter meter) {
        int[][] spellings = words.all();
        spellings[word] = spelling;
        return new Variant(words, word, spellings, meter);
    }

    /** Its answers put the word at offset 0, which is only valid when K is at least the word's length. */
    public static Variant without(Words words, int word, Meter meter) {
        return respelt(words, word, new int[0], meter);
    }

    public PlainProblem problem() {
        return problem;
    }

    public OverlapGraph graph() {
        return problem.graph();
    }

    public Answer answer(int[] order, Meter meter) {
        meter.tick(words.count());
        return new Answer(words, problem.offsets(order, meter), inexact);
    }
}
