package io.scsk.solver.lp;

import io.scsk.solver.run.Meter;
import java.util.Arrays;

/** Gaussian elimination on what is left of a basis after its singletons: sparsest column first, then shortest row. */
final class Nucleus {
    private static final double PIVOT_THRESHOLD = 0.1;
    private static final double SINGULAR = 1e-9;

    /** A row's entries by basis position, or the rows that a column has or once had an entry in. */
    private static final class Line {
        int[] index = new int[4];
        double[] value = new double[4];
        int size;

        void add(int at, double entry) {
            if (size == index.length) {
                index = Arrays.copyOf(index, 2 * size);
                value = Arrays.copyOf(value, 2 * size);
            }
            index[size] = at;
            value[size++] = entry;
        }

        int find(int at) {
            int e = size - 1;
            while (e >= 0 && index[e] != at) {
                e--;
            }
            return e;
        }

        void remove(int e) {
            index[e] = index[--size];
            value[e] = value[size];
        }
    }

    private final Line[] rows;
    private final Line[] columns;
    private final int[] open;
    private final int[] slotInRow;
    private final Meter meter;
    private int openCount;
    private long entries;

    Nucleus(SparseVectors basisRows, boolean[] rowDone, boolean[] positionDone, Meter meter) {
        this.meter = meter;
        int size = rowDone.length;
        rows = new Line[size];
        columns = new Line[size];
        open = new int[size];
        slotInRow = new int[size];
        for (int position = 0; position < size; position++) {
            if (!positionDone[position]) {
                columns[position] = new Line();
                open[openCount++] = position;
            }
        }
        for (int row = 0; row < size; row++) {
            if (!rowDone[row]) {
                rows[row] = new Line();
                for (int e = basisRows.start[row]; e < basisRows.start[row + 1]; e++) {
                    if (!positionDone[basisRows.index[e]]) {
                        add(row, basisRows.index[e], basisRows.value[e]);
                    }
                }
            }
        }
    }

    private void add(int row, int position, double value) {
        rows[row].add(position, value);
        columns[position].add(row, 0);
        entries++;
    }

    /** Hands each pivot to the factor. Returns false if the matrix is singular. */
    boolean eliminate(BasisFactor factor) {
        try (Meter fill = meter.scope()) {
            while (openCount > 0) {
                fill.reserveAtLeast(48 * (entries | 0x3ff));
                int position = takeSparsestColumn();
                int row = choosePivotRow(columns[position], position);
                if (row < 0) {
                    return false;
                }
                pivot(row, position, factor);
            }
        }
        return true;
    }

    private int takeSparsestColumn() {
        int best = openCount - 1;
        int i = best;
        for (; i >= 0 && columns[open[best]].size > 2; i--) {
            best = columns[open[i]].size < columns[open[best]].size ? i : best;
        }
        meter.tick(openCount - i);
        int position = open[best];
        open[best] = open[--openCount];
        return position;
    }

    /** Also moves the column's entries out of the rows and into the column. */
    private int choosePivotRow(Line column, int position) {
        double largest = 0;
        for (int e = 0; e < column.size; e++) {
            Line row = rows[column.index[e]];
            int slot = row.find(position);
            column.value[e] = row.value[slot];
            row.remove(slot);
            largest = Math.max(largest, Math.abs(column.value[e]));
        }
        int best = -1;
        for (int e = 0; e < column.size && largest > SINGULAR; e++) {
            if (Math.abs(column.value[e]) >= PIVOT_THRESHOLD * largest
                    && (best < 0 || rows[column.index[e]].size < rows[best].size)) {
                best = column.index[e];
            }
        }
        return best;
    }

    private void pivot(int row, int position, BasisFactor factor) {
        Line column = columns[position];
        Line pivotRow = rows[row];
        double pivot = column.value[column.find(row)];
        for (int e = 0; e < pivotRow.size; e++) {
            factor.addToPivotRow(pivotRow.index[e], pivotRow.value[e]);
            Line crossing = columns[pivotRow.index[e]];
            crossing.remove(crossing.find(row));
        }
        for (int e = 0; e < column.size; e++) {
            if (column.index[e] != row) {
                factor.addMultiplier(column.index[e], column.value[e] / pivot);
                subtract(column.index[e], pivotRow, column.value[e] / pivot);
            }
        }
        factor.endPivot(row, position, pivot);
    }

    private void subtract(int row, Line pivotRow, double multiplier) {
        Line target = rows[row];
        meter.tick(4 + 2L * (target.size + pivotRow.size));
        for (int e = 0; e < target.size; e++) {
            slotInRow[target.index[e]] = e + 1;
        }
        for (int e = 0; e < pivotRow.size; e++) {
            int slot = slotInRow[pivotRow.index[e]];
            if (slot > 0) {
                target.value[slot - 1] -= multiplier * pivotRow.value[e];
            } else {
                add(row, pivotRow.index[e], -multiplier * pivotRow.value[e]);
            }
        }
        for (int e = target.size - 1; e >= 0; e--) {
            slotInRow[target.index[e]] = 0;
            if (Math.abs(target.value[e]) < BasisFactor.NEGLIGIBLE) {
                Line column = columns[target.index[e]];
                column.remove(column.find(row));
                target.remove(e);
            }
        }
    }
}
