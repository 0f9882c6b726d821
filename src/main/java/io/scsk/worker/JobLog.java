package io.scsk.worker;

import io.scsk.job.Text;
import org.jboss.logging.Logger;
import org.jboss.logging.MDC;
import org.jspecify.annotations.Nullable;

/** Log lines about one job. They carry its id in the text, and as the field {@code mdc.jobId} of JSON logs. */
final class JobLog {
    private static final Logger LOG = Logger.getLogger("io.scsk.worker.Jobs");
    private static final String FIELD = "jobId";

    private JobLog() {}

    static void info(String id, String event) {
        log(Logger.Level.INFO, id, event, null);
    }

    static void warn(String id, String event) {
        log(Logger.Level.WARN, id, event, null);
    }

    static void error(String id, String event, Throwable cause) {
        log(Logger.Level.ERROR, id, event, cause);
    }

    private static void log(Logger.Level level, String id, String event, @Nullable Throwable cause) {
        if (LOG.isEnabled(level)) {
            MDC.put(FIELD, id);
            try {
                LOG.log(level, "Job \"" + Text.printable(id) + "\" " + event, cause);
            } finally {
                MDC.remove(FIELD);
            }
        }
    }
}
