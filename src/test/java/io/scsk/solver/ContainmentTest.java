package io.scsk.solver;

import static org.assertj.core.api.Assertions.assertThat;

import io.scsk.problem.Instance;
import java.util.List;
import java.util.Optional;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;

class ContainmentTest {
    @Property(tries = 1000, seed = "1", shrinking = ShrinkingMode.OFF)
    void findsAPairExactlyWhenThereIsOne(@ForAll long seed) {
        Instance instance = Instances.awkward(seed, 6, 8, 0);
        List<String> strings = instance.strings();
        boolean any = false;
        for (int inner = 0; inner < strings.size(); inner++) {
            for (int outer = 0; outer < strings.size(); outer++) {
                any |= inner != outer && strings.get(outer).contains(strings.get(inner));
            }
        }
        Optional<Containment> found = Solver.findContainment(instance);
        assertThat(found.isPresent()).as("%s", strings).isEqualTo(any);
        found.ifPresent(pair -> {
            assertThat(pair.inner()).isNotEqualTo(pair.outer());
            assertThat(strings.get(pair.outer())).contains(strings.get(pair.inner()));
        });
    }
}
