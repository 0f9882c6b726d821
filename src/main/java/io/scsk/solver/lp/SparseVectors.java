package io.scsk.solver.lp;

import java.util.Arrays;

/**
 * A list of sparse vectors in flat arrays. Vector {@code v} is the entries from {@code start[v]} to {@code start[v +
 * 1]}.
 */
final class SparseVectors {
    int count;
    int[] start = new int[16];
    int[] index = new int[16];
    double[] value = new double[16];
    private int entries;

    int entries() {
        return entries;
    }

    long bytes() {
        return 4L * start.length + 12L * index.length;
    }

    void clear() {
        count = 0;
        entries = 0;
    }

    /** Adds an entry to the vector that the next {@link #seal} ends. */
    void add(int at, double entry) {
        if (entries == index.length) {
            resize(entries + entries / 2);
        }
        index[entries] = at;
        value[entries++] = entry;
    }

    private void resize(int capacity) {
        index = Arrays.copyOf(index, capacity);
        value = Arrays.copyOf(value, capacity);
    }

    void seal() {
        if (count + 2 > start.length) {
            start = Arrays.copyOf(start, 2 * count + 2);
        }
        start[++count] = entries;
    }

    /** Adds a multiple of a vector to a dense one. */
    void addTo(double[] dense, int vector, double factor) {
        for (int e = start[vector], end = start[vector + 1]; e < end; e++) {
            dense[index[e]] += factor * value[e];
        }
    }

    double dot(int vector, double[] dense) {
        double sum = 0;
        for (int e = start[vector], end = start[vector + 1]; e < end; e++) {
            sum += value[e] * dense[index[e]];
        }
        return sum;
    }

    /** Becomes the transpose of {@code other}, whose indices are below {@code size}. */
    void transpose(SparseVectors other, int size) {
        count = size;
        entries = other.entries;
        if (start.length < size + 2) {
            start = new int[size + size / 8 + 2];
        }
        if (index.length < entries) {
            resize(entries + entries / 4);
        }
        Arrays.fill(start, 0, size + 2, 0);
        for (int e = 0; e < entries; e++) {
            start[other.index[e] + 2]++;
        }
        for (int v = 2; v < size + 2; v++) {
            start[v] += start[v - 1];
        }
        for (int v = 0; v < other.count; v++) {
            for (int e = other.start[v]; e < other.start[v + 1]; e++) {
                int slot = start[other.index[e] + 1]++;
                index[slot] = v;
                value[slot] = other.value[e];
            }
        }
    }
}
