package io.scsk.worker;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jboss.logging.Logger;

/** What is wrong between this worker and Kafka now. Each trouble is logged when it begins and when it ends. */
final class Troubles {
    private static final Logger LOG = Logger.getLogger(Troubles.class);

    private final Map<String, String> bySubject = new ConcurrentHashMap<>();

    /** The subject is a phrase such as "Writing to scsk.results". */
    void report(String subject, String trouble) {
        if (!trouble.equals(bySubject.put(subject, trouble))) {
            LOG.errorf("%s fails, and will be tried again: %s", subject, trouble);
        }
    }

    void clear(String subject) {
        if (bySubject.remove(subject) != null) {
            LOG.infof("%s works again", subject);
        }
    }

    List<String> current() {
        return bySubject.values().stream().sorted().distinct().toList();
    }
}
