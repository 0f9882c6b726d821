package io.scsk.api;

import io.scsk.queue.Topics;

/** The topics that the index follows. */
enum Source {
    JOBS,
    RESULTS,
    PROGRESS,
    CONTROL;

    String topic(Topics topics) {
        return switch (this) {
            case JOBS -> topics.jobs();
            case RESULTS -> topics.results();
            case PROGRESS -> topics.progress();
            case CONTROL -> topics.control();
        };
    }
}
