package io.scsk.worker;

/** What both lanes work with. */
record WorkerParts(
        WorkerSettings settings,
        Outbox outbox,
        ProgressSender progress,
        Cancellations cancellations,
        AnsweredJobs answered,
        WorkerMetrics metrics,
        Drain drain) {}
