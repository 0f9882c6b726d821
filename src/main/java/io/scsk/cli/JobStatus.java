package io.scsk.cli;

import com.fasterxml.jackson.databind.JsonNode;

/** What the API says of one job. Fields that have no value yet are absent. */
record JobStatus(JsonNode json) {
    /** Empty where the field is absent. */
    String text(String field) {
        return json.path(field).asText("");
    }

    boolean isDone() {
        return text("state").equals("DONE");
    }

    /** How the job ended, or else where it is. */
    String stage() {
        return json.hasNonNull("status") ? text("status") : text("state");
    }

    /** One line for a job that is being waited for. */
    String describe() {
        String stage = stage() + (json.path("cancelRequested").asBoolean() && !isDone() ? ", being cancelled" : "");
        if (!json.hasNonNull("length") || isDone()) {
            return stage;
        }
        String standing = Figures.standing(
                json.path("length").asLong(), json.path("lowerBound").asLong());
        // The budget does not run while the job waits in the queue.
        String timeLeft = text("state").equals("RUNNING")
                ? ", " + Figures.timeLeft(json.path("remainingMillis").asLong())
                : "";
        return stage + ": " + standing + timeLeft + (text("phase").isEmpty() ? "" : ", " + text("phase"));
    }
}
