package io.scsk.job;

import io.scsk.problem.Instance;
import io.scsk.solver.Containment;
import io.scsk.solver.Solver;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** An operator's ceilings. A job beyond a size limit is rejected; a budget beyond its ceiling is lowered. */
public record Limits(int maxBytes, int maxStrings, long maxLetters, double maxSeconds, long maxMemoryMb) {
    /** Only what a Java array can hold. */
    public static final Limits NONE =
            new Limits(Integer.MAX_VALUE - 16, Integer.MAX_VALUE, Long.MAX_VALUE, Double.MAX_VALUE, Long.MAX_VALUE);

    /** Checks a job against these limits and its own strict rule, and makes it ready to solve. */
    public AdmittedJob admit(Job job) throws Rejection {
        try {
            checkStrings(job.strings().size());
            Instance instance = instanceOf(job);
            checkLetters(instance.totalLetters());
            if (job.strict()) {
                checkNoContainment(job, instance);
            }
            List<String> warnings = new ArrayList<>();
            Budget budget = lower(job.budget(), warnings);
            return new AdmittedJob(job.withBudget(budget), instance, List.copyOf(warnings));
        } catch (Rejection rejection) {
            throw rejection.of(job.id());
        }
    }

    public void checkBytes(long bytes) throws Rejection {
        check(bytes, maxBytes, "bytes", ErrorCode.TOO_MANY_BYTES);
    }

    public void checkStrings(long strings) throws Rejection {
        check(strings, maxStrings, "strings", ErrorCode.TOO_MANY_STRINGS);
    }

    void checkLetters(long letters) throws Rejection {
        check(letters, maxLetters, "letters", ErrorCode.TOO_MANY_LETTERS);
    }

    private static void check(long count, long limit, String unit, ErrorCode code) throws Rejection {
        if (count > limit) {
            throw new Rejection(code, "the job has " + count + " " + unit + "; the limit max-" + unit + " is " + limit);
        }
    }

    private static Instance instanceOf(Job job) throws Rejection {
        try {
            return Instance.of(job.strings(), job.k());
        } catch (IllegalArgumentException e) {
            ErrorCode code = job.strings().isEmpty() ? ErrorCode.NO_STRINGS : ErrorCode.INVALID_VALUE;
            throw new Rejection(code, String.valueOf(e.getMessage()));
        }
    }

    private static void checkNoContainment(Job job, Instance instance) throws Rejection {
        Optional<Containment> found = Solver.findContainment(instance);
        if (found.isPresent()) {
            int inner = found.get().inner();
            int outer = found.get().outer();
            String relation = instance.length(inner) == instance.length(outer) ? " equals " : " lies inside ";
            throw new Rejection(
                    ErrorCode.CONTAINED_STRING,
                    describe(job, inner) + relation + describe(job, outer) + ", which strict forbids");
        }
    }

    private static String describe(Job job, int index) {
        String name =
                job.names().isEmpty() ? "" : "named " + Text.quote(job.names().get(index)) + ", ";
        return "string " + index + " (" + name + Text.quote(job.strings().get(index)) + ")";
    }

    private Budget lower(Budget budget, List<String> warnings) {
        double seconds = budget.seconds();
        if (seconds > maxSeconds) {
            warnings.add(lowered("seconds", Text.plain(seconds), "max-seconds", Text.plain(maxSeconds)));
            seconds = maxSeconds;
        }
        Long memoryMb = budget.memoryMb();
        if (memoryMb != null && memoryMb > maxMemoryMb) {
            warnings.add(lowered("memoryMb", memoryMb.toString(), "max-memory-mb", Long.toString(maxMemoryMb)));
            memoryMb = maxMemoryMb;
        }
        return new Budget(seconds, memoryMb);
    }

    private static String lowered(String field, String asked, String limit, String given) {
        return "budget." + field + " was lowered from " + asked + " to " + given + ", the limit " + limit;
    }
}
