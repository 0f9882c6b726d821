package io.scsk.job;

import io.scsk.solver.Engine;
import java.util.Arrays;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The rules for a job's values, the same in a message, on the command line and in a query. */
final class JobValues {
    private static final Pattern DECIMAL = Pattern.compile("[+-]?+(\\d++\\.?+\\d*+|\\.\\d++)([eE][+-]?+\\d++)?+");

    private JobValues() {}

    /** No string is longer than the largest int, so a larger K means the same as that one. */
    static int k(String name, String text) throws Rejection {
        return (int) Math.min(whole(name, text, 0), Integer.MAX_VALUE);
    }

    static double seconds(String name, String text) throws Rejection {
        double seconds = number(text);
        if (Double.isNaN(seconds) || seconds < 0) {
            throw invalid(name, "a number of seconds, 0 or more", text);
        }
        return Math.min(Math.abs(seconds), Budget.FOREVER_SECONDS);
    }

    static long memoryMb(String name, String text) throws Rejection {
        return Math.min(whole(name, text, 1), Budget.ENDLESS_MB);
    }

    static Engine engine(String text) throws Rejection {
        Optional<Engine> engine = Engine.byId(text);
        if (engine.isEmpty()) {
            String known = Arrays.stream(Engine.values()).map(Engine::id).collect(Collectors.joining(", "));
            throw invalid("engine", "one of " + known, text);
        }
        return engine.get();
    }

    /** Takes 2.0 for 2, as many JSON writers put it. */
    static long whole(String name, String text, int least) throws Rejection {
        double value = number(text);
        if (value != Math.rint(value) || value < least) {
            throw invalid(name, "a whole number, " + least + " or more", text);
        }
        return (long) value;
    }

    private static double number(String text) {
        return DECIMAL.matcher(text).matches() ? Double.parseDouble(text) : Double.NaN;
    }

    static Rejection invalid(String name, String wanted, String text) {
        return new Rejection(ErrorCode.INVALID_VALUE, name + " must be " + wanted + ", but is " + Text.quote(text));
    }
}
