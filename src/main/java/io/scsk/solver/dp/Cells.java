package io.scsk.solver.dp;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntUnaryOperator;

/**
 * Room for one run of bytes for each block of a table. The runs are packed into arrays that are large enough for the
 * collector never to copy them, and that are allocated only as the table grows: a burst of them would bring on a pause
 * in which the solve cannot stop.
 */
final class Cells {
    /** Just under a whole number of the collector's regions. */
    private static final int CHUNK_BYTES = (8 << 20) - 64;

    private static final class Chunk {
        private int size;
        private byte[] bytes = {};

        synchronized byte[] allocate() {
            if (bytes.length < size) {
                bytes = new byte[size];
            }
            return bytes;
        }
    }

    private final List<Chunk> chunks = new ArrayList<>(List.of(new Chunk()));
    private final int[] chunkOf;
    private final int[] startOf;
    private final byte[][] arrayOf;

    /** {@code blocks} has every block, in the order in which they will be written. */
    Cells(int[] blocks, IntUnaryOperator sizeOf) {
        chunkOf = new int[blocks.length];
        startOf = new int[blocks.length];
        arrayOf = new byte[blocks.length][];
        Chunk last = chunks.get(0);
        for (int block : blocks) {
            int size = sizeOf.applyAsInt(block);
            if (last.size + size > CHUNK_BYTES) {
                last = new Chunk();
                chunks.add(last);
            }
            chunkOf[block] = chunks.size() - 1;
            startOf[block] = last.size;
            last.size += size;
        }
    }

    /** The array to write a block to. Thread-safe for different blocks. */
    byte[] open(int block) {
        arrayOf[block] = chunks.get(chunkOf[block]).allocate();
        if (startOf[block] == 0 && chunkOf[block] + 1 < chunks.size()) {
            // One ahead, so that the other threads need not wait for it.
            chunks.get(chunkOf[block] + 1).allocate();
        }
        return arrayOf[block];
    }

    /** Only for a block that has been written. */
    byte[] array(int block) {
        return arrayOf[block];
    }

    int start(int block) {
        return startOf[block];
    }
}
