package io.scsk.worker;

import io.scsk.job.Limits;
import io.scsk.queue.Settings;

/**
 * How a worker shares out its processors and its heap. The JVM takes both from the container's limits.
 *
 * @param slotBytes the memory of one slot, for its job and its solver
 * @param intakeBytes the memory budget of one first try
 * @param reservedBytes for the framework, and for records on their way in and out
 */
record Capacity(int slots, int slotThreads, long slotBytes, int intakeThreads, long intakeBytes, long reservedBytes) {
    private static final long MIB = 1 << 20;
    private static final long FRAMEWORK_BYTES = 96 * MIB;
    private static final long SMALLEST_SLOT_BYTES = 16 * MIB;
    private static final long DEFAULT_SLOT_BYTES = 1024 * MIB;

    /** A largest job in each of: the fetch, the connector's queue, the intake (raw and parsed), and on its way out. */
    private static final int JOBS_IN_TRANSIT = 8;

    static Capacity plan(Settings settings, Limits limits, long heap, int processors) {
        long reserved = Math.min(heap / 3, FRAMEWORK_BYTES + (long) JOBS_IN_TRANSIT * limits.maxBytes());
        // A collector needs free room to work in.
        long usable = (heap - reserved) / 10 * 9;

        // At least two, so that the first try of a long job does not hold up the small jobs behind it.
        int intakeThreads = settings.integer("scsk.worker.intake.threads", clamp(processors / 2, 2, 8), 1, 256);
        int defaultIntakeMb = clamp(usable / 4 / intakeThreads / MIB, 1, 64);
        long intakeBytes = settings.integer("scsk.worker.intake.memory-mb", defaultIntakeMb, 1, 1 << 20) * MIB;

        long forSlots = usable - intakeThreads * intakeBytes;
        int slots = settings.integer("scsk.worker.slots", clamp(forSlots / DEFAULT_SLOT_BYTES, 1, processors), 0, 1000);
        if (forSlots < slots * SMALLEST_SLOT_BYTES) {
            throw new IllegalArgumentException(String.format(
                    "a heap of %d MB is too small for %d slots of at least %d MB and %d intake threads of %d MB;"
                            + " lower scsk.worker.slots or scsk.worker.intake.memory-mb, or give the JVM more",
                    heap / MIB, slots, SMALLEST_SLOT_BYTES / MIB, intakeThreads, intakeBytes / MIB));
        }
        int threads = settings.integer("scsk.worker.threads", Math.max(1, processors / Math.max(1, slots)), 1, 1024);
        return new Capacity(slots, threads, slots == 0 ? 0 : forSlots / slots, intakeThreads, intakeBytes, reserved);
    }

    private static int clamp(long value, int min, int max) {
        return (int) Math.max(min, Math.min(max, value));
    }

    /** What is left of a slot for the solver, beside a job's record, its strings and two answers. */
    long solverBytes(int recordBytes, int strings) {
        return Math.max(0, slotBytes - 5L * recordBytes - 80L * strings);
    }

    /** Whether jobs of the largest size can pass without eating into the slots' memory. */
    boolean carries(Limits limits) {
        return reservedBytes >= FRAMEWORK_BYTES + 4L * limits.maxBytes();
    }
}
