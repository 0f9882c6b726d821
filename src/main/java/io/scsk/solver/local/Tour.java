package io.scsk.solver.local;

import io.scsk.solver.run.Meter;
import java.util.Arrays;

/** A cyclic order whose one move exchanges two neighbouring stretches, so nothing is ever reversed. */
final class Tour {
    private final int[] at;
    private final int[] place;
    private final int[] buffer;

    Tour(int[] order, Meter meter) {
        at = order;
        place = meter.ints(order.length);
        buffer = meter.ints(order.length);
        for (int i = 0; i < at.length; i++) {
            place[at[i]] = i;
        }
    }

    int next(int item) {
        return at[wrap(place[item] + 1)];
    }

    int previous(int item) {
        return at[wrap(place[item] + at.length - 1)];
    }

    /** The item so many steps on, for fewer steps than there are items. */
    int after(int item, int steps) {
        return at[wrap(place[item] + steps)];
    }

    /** The steps forward from one item to another. */
    int distance(int from, int to) {
        return wrap(place[to] - place[from] + at.length);
    }

    private int wrap(int index) {
        return index >= at.length ? index - at.length : index;
    }

    /** With a, b and c in cyclic order: a is followed by what followed b, b by c's follower, and c by a's. */
    void exchange(int a, int b, int c, Meter meter) {
        int first = distance(a, b);
        int second = distance(b, c);
        int third = at.length - first - second;
        // Exchanging any two of the three stretches gives the same cycle, so the longest stays put.
        if (third >= first && third >= second) {
            rotate(place[a] + 1, first, second, meter);
        } else if (first >= second) {
            rotate(place[b] + 1, second, third, meter);
        } else {
            rotate(place[c] + 1, third, first, meter);
        }
    }

    private void rotate(int from, int first, int second, Meter meter) {
        int count = first + second;
        meter.tick(count);
        for (int i = 0; i < count; i++) {
            buffer[i < first ? i + second : i - first] = at[wrap(from + i)];
        }
        for (int i = 0; i < count; i++) {
            at[wrap(from + i)] = buffer[i];
            place[buffer[i]] = wrap(from + i);
        }
    }

    /** All other items, in their order after this one. */
    int[] orderAfter(int item) {
        int[] order = new int[at.length - 1];
        Arrays.setAll(order, i -> after(item, i + 1));
        return order;
    }
}
