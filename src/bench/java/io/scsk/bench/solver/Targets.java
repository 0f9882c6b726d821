package io.scsk.bench.solver;

import java.util.ArrayList;
import java.util.List;

/** Collects each section's verdicts for the closing table. */
final class Targets {
    private record Verdict(String what, String target, String measured, boolean met) {}

    private final List<Verdict> verdicts = new ArrayList<>();

    void judge(String what, String target, String measured, boolean met) {
        verdicts.add(new Verdict(what, target, measured, met));
    }

    void print() {
        Table table = new Table("Targets", "what", "target", "measured", "met");
        for (Verdict verdict : verdicts) {
            table.row(verdict.what(), verdict.target(), verdict.measured(), verdict.met() ? "yes" : "**no**");
        }
    }
}
