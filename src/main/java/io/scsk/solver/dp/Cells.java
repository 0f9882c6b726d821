package io.scsk.solver.dp;

import io.scsk.solver.run.Crew;
import io.scsk.solver.run.Meter;
import java.util.Arrays;

/**
 * Room for one run of bytes for each block of a table. The runs are packed into arrays that are large enough for the
 * collector never to copy them, and small enough to be allocated between two looks at the clock.
 */
final class Cells {
    /** Just under a whole number of the collector's regions. */
    private static final int CHUNK_BYTES = (8 << 20) - 64;

    private final byte[][] arrayOf;
    private final int[] startOf;

    Cells(int[] sizes, Meter meter) {
        startOf = new int[sizes.length];
        int[] chunkOf = new int[sizes.length];
        int[] chunkSizes = new int[sizes.length];
        int last = 0;
        for (int block = 0; block < sizes.length; block++) {
            last += chunkSizes[last] + sizes[block] > CHUNK_BYTES ? 1 : 0;
            chunkOf[block] = last;
            startOf[block] = chunkSizes[last];
            chunkSizes[last] += sizes[block];
        }
        byte[][] chunks = new byte[last + 1][];
        Crew.forEach(meter, chunks.length, (own, chunk) -> {
            own.tick(chunkSizes[chunk] >> 3);
            chunks[chunk] = new byte[chunkSizes[chunk]];
        });
        arrayOf = new byte[sizes.length][];
        Arrays.setAll(arrayOf, block -> chunks[chunkOf[block]]);
    }

    byte[] array(int block) {
        return arrayOf[block];
    }

    int start(int block) {
        return startOf[block];
    }
}
