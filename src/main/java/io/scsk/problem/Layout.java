package io.scsk.problem;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A superstring, and where each string of an instance lies in it. Lengths and offsets count code points. */
public final class Layout {
    /** The string that differs from the superstring, and the ascending positions in that string where it does. */
    public record Inexact(int index, List<Integer> positions) {
        public Inexact {
            positions = List.copyOf(positions);
        }
    }

    private final String superstring;
    private final int length;
    private final int[] offsets;
    private final @Nullable Inexact inexact;

    /** Makes a layout without checking it; {@link Verifier} does that. */
    public Layout(String superstring, int[] offsets, @Nullable Inexact inexact) {
        this.superstring = superstring;
        this.length = superstring.codePointCount(0, superstring.length());
        this.offsets = offsets.clone();
        this.inexact = inexact;
    }

    public String superstring() {
        return superstring;
    }

    public int length() {
        return length;
    }

    /** A copy of the offsets: one for each string, in the instance's order. */
    public int[] offsets() {
        return offsets.clone();
    }

    /** Empty when every string is exact. */
    public Optional<Inexact> inexact() {
        return Optional.ofNullable(inexact);
    }
}
