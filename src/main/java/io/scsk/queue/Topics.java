package io.scsk.queue;

import io.scsk.job.Text;
import java.util.List;

/** The names of one queue's topics and groups. They all begin with the prefix, so one prefixed ACL covers them. */
public record Topics(String prefix) {
    public Topics {
        if (!prefix.matches("[A-Za-z0-9._-]{1,200}")) {
            throw new IllegalArgumentException(
                    "scsk.topics.prefix must be 1 to 200 letters, digits, dots, dashes and underscores, but is "
                            + Text.quote(prefix));
        }
    }

    public String jobs() {
        return prefix + ".jobs";
    }

    public String longJobs() {
        return prefix + ".jobs.long";
    }

    public String results() {
        return prefix + ".results";
    }

    public String progress() {
        return prefix + ".progress";
    }

    public String control() {
        return prefix + ".control";
    }

    public String dead() {
        return prefix + ".dead";
    }

    public List<String> all() {
        return List.of(jobs(), longJobs(), results(), progress(), control(), dead());
    }

    public String intakeGroup() {
        return prefix + ".intake";
    }

    /** The share group of the long lane. */
    public String slotShareGroup() {
        return prefix + ".slots";
    }

    /** The long lane's group where there are no share groups. Kafka ties a group's name to its kind for good. */
    public String slotConsumerGroup() {
        return prefix + ".slots.ordinary";
    }
}
