package io.scsk.cli;

import java.util.Locale;

/** Numbers as a person reads them, the same in every locale. */
final class Figures {
    private Figures() {}

    static String duration(double millis) {
        if (millis < 1000) {
            return (millis < 10 ? Double.toString(Math.round(millis * 10) / 10.0) : Long.toString((long) millis))
                    + " ms";
        }
        long seconds = (long) (millis / 1000);
        if (seconds < 60) {
            return (long) (millis / 100) / 10.0 + " s";
        }
        return seconds < 3600
                ? seconds / 60 + " min " + seconds % 60 + " s"
                : seconds / 3600 + " h " + seconds / 60 % 60 + " min";
    }

    /** Empty where there is no gap. */
    static String gap(long length, long lowerBound) {
        long gap = length - lowerBound;
        return gap <= 0 ? "" : String.format(Locale.ROOT, " (gap %d, %.2f%%)", gap, 100.0 * gap / length);
    }

    static String count(long count, String noun) {
        return count + " " + noun + (count == 1 ? "" : "s");
    }

    static String standing(long length, long lowerBound) {
        return "length " + length + ", bound " + lowerBound + gap(length, lowerBound);
    }

    static String timeLeft(long millis) {
        return duration((double) millis) + " left";
    }
}
