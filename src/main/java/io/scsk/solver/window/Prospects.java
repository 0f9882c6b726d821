package io.scsk.solver.window;

import io.scsk.solver.run.Meter;
import java.util.Arrays;
import java.util.List;

/**
 * The most that a chain can still gain from each inside placement on, by the number of edits left. It is a longest-path
 * table that lets a word appear twice, so it never underestimates.
 */
final class Prospects {
    private static final long HOPELESS = Long.MIN_VALUE / 4;

    private final List<Placement> inside;

    /** After the placement, without its own gain and edits. */
    private final long[][] after;

    /** For this placement or a later one that overlaps nothing before it, with its gain and edits. */
    private final long[][] from;

    Prospects(List<Placement> inside, List<Placement> rights, int k, Meter meter) {
        this.inside = inside;
        meter.reserve(16L * inside.size());
        after = new long[inside.size()][];
        from = new long[inside.size() + 1][];
        from[inside.size()] = hopeless(k, meter);
        for (int i = inside.size() - 1; i >= 0; i--) {
            Placement placement = inside.get(i);
            after[i] = hopeless(k, meter);
            for (Placement right : rights) {
                meter.tick(4);
                int edits = right.editsAfter(placement);
                if (edits <= k) {
                    after[i][edits] = Math.max(after[i][edits], right.gain);
                }
                if (edits == 0) {
                    break;
                }
            }
            for (int left = 1; left <= k; left++) {
                after[i][left] = Math.max(after[i][left], after[i][left - 1]);
            }
            int next = i + 1;
            for (; next < inside.size() && inside.get(next).start < placement.end; next++) {
                raise(after[i], after[next], inside.get(next).editsAfter(placement), inside.get(next).gain, meter);
            }
            raise(after[i], from[next], 0, 0, meter);
            from[i] = meter.longs(k + 1);
            System.arraycopy(from[i + 1], 0, from[i], 0, k + 1);
            raise(from[i], after[i], placement.editCount(), placement.gain, meter);
        }
    }

    private static long[] hopeless(int k, Meter meter) {
        long[] row = meter.longs(k + 1);
        Arrays.fill(row, HOPELESS);
        return row;
    }

    private static void raise(long[] row, long[] rest, int edits, long gain, Meter meter) {
        meter.tick(4 + Math.max(0, row.length - edits));
        for (int left = edits; left < row.length; left++) {
            row[left] = Math.max(row[left], gain + rest[left - edits]);
        }
    }

    /** With the placement's own gain, and {@code editsLeft} once its edits are made. */
    long through(int placement, int editsLeft) {
        return inside.get(placement).gain + after[placement][editsLeft];
    }

    long fromHereOn(int placement, int editsLeft) {
        return from[placement][editsLeft];
    }
}
