package io.scsk.cli;

import io.quarkus.runtime.Quarkus;
import io.quarkus.runtime.QuarkusApplication;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;

/** Boots Quarkus for a server command. Options become system properties, which outrank the environment. */
final class Server {
    // Quarkus takes a class to instantiate, not an object, so the task reaches it through here.
    private static final AtomicReference<IntSupplier> TASK = new AtomicReference<>();

    private Server() {}

    /** Runs the task that was left for it. It is public only because Quarkus instantiates it. */
    public static final class Task implements QuarkusApplication {
        @Override
        public int run(String... args) {
            return Objects.requireNonNull(TASK.get()).getAsInt();
        }
    }

    /** An option that was not given leaves the setting to the environment and the defaults. */
    static void set(String setting, @Nullable Object value) {
        if (value != null) {
            System.setProperty(setting, value.toString());
        }
    }

    static void setRoles(boolean worker, boolean api) {
        set("scsk.worker.enabled", worker);
        set("scsk.api.enabled", api);
    }

    static void checkRange(String option, @Nullable Integer value, int least, int most) {
        if (value != null && (value < least || value > most)) {
            throw Exit.badInput(option + " must be from " + least + " to " + most + ", but is " + value);
        }
    }

    /** Serves until the process is told to end. */
    static int serve() {
        return boot(null);
    }

    /** Serves for as long as the task runs, and returns its exit code. */
    static int serveDuring(IntSupplier task) {
        TASK.set(task);
        return boot(Task.class);
    }

    private static int boot(@Nullable Class<? extends QuarkusApplication> application) {
        AtomicInteger exitCode = new AtomicInteger();
        AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
        Quarkus.run(application, (code, problem) -> {
            exitCode.set(code);
            failure.set(problem);
        });
        for (Throwable cause = failure.get(); cause != null; cause = cause.getCause()) {
            // That is how the worker and the API refuse a setting.
            if (cause instanceof IllegalArgumentException) {
                throw Exit.badInput(String.valueOf(cause.getMessage()));
            }
        }
        return exitCode.get();
    }
}
