package io.scsk.job;

import io.scsk.solver.Engine;
import java.util.List;
import java.util.function.UnaryOperator;

/** Options from a command line or a query that replace the values in a job's file. Immutable. */
public final class JobOverrides {
    public static final List<String> NAMES = List.of("k", "time", "memory", "engine", "strict", "id");
    public static final JobOverrides NONE = new JobOverrides(job -> job);

    private final UnaryOperator<Job> change;

    private JobOverrides(UnaryOperator<Job> change) {
        this.change = change;
    }

    /** Adds one of {@link #NAMES}, with its value as the user typed it. */
    public JobOverrides with(String name, String value) throws Rejection {
        UnaryOperator<Job> next = parse(name, value);
        return new JobOverrides(job -> next.apply(change.apply(job)));
    }

    public Job applyTo(Job job) {
        return change.apply(job);
    }

    /** Reads a switch. One that is given without a value is on. */
    public static boolean parseSwitch(String name, String value) throws Rejection {
        return switch (value) {
            case "", "true" -> true;
            case "false" -> false;
            default -> throw JobValues.invalid(name, "true or false", value);
        };
    }

    private static UnaryOperator<Job> parse(String name, String value) throws Rejection {
        switch (name) {
            case "k" -> {
                int k = JobValues.k(name, value);
                return job ->
                        new Job(job.id(), job.strings(), job.names(), k, job.engine(), job.strict(), job.budget());
            }
            case "time" -> {
                double seconds = JobValues.seconds(name, value);
                return job -> job.withBudget(new Budget(seconds, job.budget().memoryMb()));
            }
            case "memory" -> {
                long memoryMb = JobValues.memoryMb(name, value);
                return job -> job.withBudget(new Budget(job.budget().seconds(), memoryMb));
            }
            case "engine" -> {
                Engine engine = JobValues.engine(value);
                return job -> job.withEngine(engine);
            }
            case "strict" -> {
                boolean strict = parseSwitch(name, value);
                return job -> job.withStrict(strict);
            }
            case "id" -> {
                String id = Job.checkId(value);
                return job -> job.withId(id);
            }
            default ->
                throw new Rejection(
                        ErrorCode.UNKNOWN_FIELD, "unknown option " + Text.quote(name) + "; a job's are " + NAMES);
        }
    }
}
