package io.scsk.worker;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.scsk.queue.QueueSettings;
import io.scsk.queue.Settings;
import io.scsk.testing.TestQueue;
import java.util.Map;
import org.eclipse.microprofile.config.Config;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CapacityTest {
    @Test
    void theBudgetsFitEveryHeapAndTheThreadsEveryMachine() {
        for (long heapMb = 64; heapMb <= 1 << 20; heapMb = heapMb * 3 / 2) {
            for (int processors = 1; processors <= 256; processors *= 2) {
                Capacity plan = plan(Map.of(), heapMb, processors);

                long promised = plan.slots() * plan.slotBytes() + plan.intakeThreads() * plan.intakeBytes();
                assertThat(promised + plan.reservedBytes()).isLessThan(heapMb << 20);
                assertThat(plan.slots() * plan.slotThreads()).isBetween(1, processors);
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"1024, 4, 1, 4", "3072, 2, 2, 1", "3072, 8, 2, 4", "65536, 8, 8, 1"})
    void slotsFollowTheScarcerOfMemoryAndProcessors(long heapMb, int processors, int slots, int threads) {
        Capacity plan = plan(Map.of(), heapMb, processors);

        assertThat(plan.slots()).isEqualTo(slots);
        assertThat(plan.slotThreads()).isEqualTo(threads);
    }

    @Test
    void settingsThatCannotFitAreRefused() {
        assertThatThrownBy(() -> plan(Map.of("scsk.worker.slots", "100"), 1024, 2))
                .hasMessageContainingAll("1024 MB", "100 slots", "scsk.worker.slots");
        assertThatThrownBy(() -> plan(Map.of("scsk.worker.intake.memory-mb", "512"), 1024, 2))
                .hasMessageContaining("scsk.worker.intake.memory-mb");
    }

    private static Capacity plan(Map<String, String> settings, long heapMb, int processors) {
        Config config = TestQueue.config(settings);
        return Capacity.plan(new Settings(config), QueueSettings.from(config).limits(), heapMb << 20, processors);
    }
}
