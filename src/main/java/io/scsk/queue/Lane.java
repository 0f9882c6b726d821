package io.scsk.queue;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Optional;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeader;

/** Where a job is served. */
public enum Lane {
    /** Validates each job and gives it a short first try. */
    INTAKE("intake"),
    /** Gives a job a solver slot and its whole budget. */
    LONG("long");

    private static final String HEADER = "scsk-lane";

    private final String id;

    Lane(String id) {
        this.id = id;
    }

    /** The name in metrics, headers and logs. */
    public String id() {
        return id;
    }

    /** Marks a progress message as coming from this lane. */
    public Header header() {
        return new RecordHeader(HEADER, id.getBytes(StandardCharsets.UTF_8));
    }

    /** The lane that sent a progress message; empty if no worker sent it. */
    public static Optional<Lane> of(Headers headers) {
        Header found = headers.lastHeader(HEADER);
        return Arrays.stream(values())
                .filter(lane -> lane.header().equals(found))
                .findFirst();
    }
}
