package io.scsk.worker;

import io.scsk.job.ErrorCode;
import io.scsk.job.Rejection;
import io.scsk.job.Result;
import io.scsk.job.Status;
import io.scsk.job.Text;

/** What a lane decided to do with a record. */
sealed interface Outcome {
    /** The job is over. With {@code deadLetter}, its bytes are kept for an operator. */
    record Finished(Ticket ticket, Result result, boolean deadLetter) implements Outcome {}

    /** The job goes to the end of the long lane. */
    record Queued(Ticket ticket, Reason reason) implements Outcome {}

    /** Kafka has the job's result already. */
    record AlreadyAnswered() implements Outcome {}

    /** The lease is lost, so the record is another worker's to serve. */
    record Abandoned() implements Outcome {}

    enum Reason {
        NEEDS_A_SLOT("needs a solver slot"),
        HANDED_BACK("is handed back, because this worker is stopping"),
        LOST_ITS_WORKER("has lost its worker, and is queued again"),
        ANOTHER_SUSPECT_RUNS("has lost several workers, and waits until it is the only such job on one");

        final String words;

        Reason(String words) {
            this.words = words;
        }
    }

    static Finished finished(Ticket ticket, Result result) {
        return new Finished(ticket, result, result.status() == Status.FAILED);
    }

    static Finished cancelled(Ticket ticket) {
        return finished(ticket, Result.cancelled(ticket.id(), ticket.best()));
    }

    static Finished rejected(Ticket ticket, Rejection rejection) {
        return new Finished(
                ticket,
                Result.rejected(ticket.id(), rejection),
                rejection.code().isUnreadable());
    }

    static Finished failed(Ticket ticket, ErrorCode code, String message) {
        return finished(ticket, Result.failed(ticket.id(), code, message));
    }

    static Finished crashed(Ticket ticket, Throwable fault) {
        JobLog.error(ticket.id(), "met a fault in the worker", fault);
        return failed(ticket, ErrorCode.INTERNAL_ERROR, "a fault in the worker: " + Text.quote(fault.toString()));
    }
}
