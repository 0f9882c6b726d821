package io.scsk.bench.solver;

import io.scsk.generator.Family;
import io.scsk.problem.Instance;
import java.util.List;
import java.util.Locale;

/** A seeded instance; {@code scsk generate} makes the same strings. */
record Case(Family family, int size, int k, long seed) {
    static final List<Family> FAMILIES =
            List.of(Family.RANDOM_DNA, Family.BINARY, Family.MIXED, Family.READS, Family.PERIODIC);

    Instance instance() {
        return Instance.of(family.generate(size, seed), k);
    }

    String label() {
        return String.format(Locale.ROOT, "%,d `%s`, K = %d", size, family.id(), k);
    }
}
