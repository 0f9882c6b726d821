package io.scsk.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import org.junit.jupiter.api.Test;

class LimitsTest {
    private static final Limits LIMITS = new Limits(200, 3, 6, 10, 100);

    private static Rejection refusalOf(Job job) {
        return assertThrows(Rejection.class, () -> LIMITS.admit(JobJson.read(JobJson.write(job), LIMITS)));
    }

    @Test
    void aJobAtEveryLimitIsAdmittedUnchanged() throws Rejection {
        Job job = Job.of(List.of("😀😀", "AB", "CD"), 0).withBudget(new Budget(10, 100L));
        AdmittedJob admitted = LIMITS.admit(job);
        assertThat(admitted.job()).isEqualTo(job);
        assertThat(admitted.warnings()).isEmpty();
    }

    @Test
    void eachSizeLimitRefusesByNameAndKeepsTheId() {
        Rejection bytes = refusalOf(Job.of(List.of("A".repeat(200)), 0).withId("x"));
        Rejection strings =
                refusalOf(Job.of(List.of("A", "B", "C", "D", "E"), 0).withId("x"));
        Rejection letters = refusalOf(Job.of(List.of("ABCD", "EFG"), 0).withId("x"));
        assertThat(bytes).hasMessageEndingWith("the limit max-bytes is 200");
        assertThat(strings).hasMessage("the job has 5 strings; the limit max-strings is 3");
        assertThat(letters).hasMessage("the job has 7 letters; the limit max-letters is 6");
        assertThat(List.of(bytes, strings, letters))
                .allMatch(rejection -> rejection.code().isOverLimit())
                .allMatch(rejection -> rejection.jobId().orElseThrow().equals("x"));
    }

    @Test
    void aBudgetAboveItsCeilingIsLoweredWithAWarning() throws Rejection {
        AdmittedJob admitted = LIMITS.admit(Job.of(List.of("A"), 0).withBudget(new Budget(10.5, 4096L)));
        assertThat(admitted.job().budget()).isEqualTo(new Budget(10, 100L));
        assertThat(admitted.warnings())
                .containsExactly(
                        "budget.seconds was lowered from 10.5 to 10, the limit max-seconds",
                        "budget.memoryMb was lowered from 4096 to 100, the limit max-memory-mb");
    }

    @Test
    void strictNamesTheOffendingPair() throws Rejection {
        Job job = Job.of(List.of("ABCD", "BC"), 0).withNames(List.of("long", "short"));
        assertThat(LIMITS.admit(job).instance().size()).isEqualTo(2);
        Rejection rejection = refusalOf(job.withStrict(true));
        assertThat(rejection.code()).isEqualTo(ErrorCode.CONTAINED_STRING);
        assertThat(rejection)
                .hasMessage("string 1 (named \"short\", \"BC\") lies inside string 0 (named \"long\", \"ABCD\"),"
                        + " which strict forbids");
    }
}
