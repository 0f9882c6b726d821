package io.scsk.solver.lp;

import io.scsk.solver.run.Meter;
import java.util.Arrays;

/**
 * A sparse LU factorization of a simplex basis, with product-form updates. Bases of flow problems are nearly
 * triangular, so singleton rows and columns are peeled off first and only a small {@link Nucleus} needs elimination.
 */
final class BasisFactor {
    static final double NEGLIGIBLE = 1e-13;

    private final Meter meter;
    private final SparseVectors basis = new SparseVectors();
    private final SparseVectors basisRows = new SparseVectors();

    /** Elimination steps that touch other rows: the multipliers, and the row that they multiply. */
    private final SparseVectors lower = new SparseVectors();

    private int[] lowerRow = new int[0];

    /** By pivot: its row's other entries. By basis position: the same entries, indexed by row. */
    private final SparseVectors upper = new SparseVectors();

    private final SparseVectors upperColumns = new SparseVectors();
    private final SparseVectors updates = new SparseVectors();
    private int[] updatedPosition = new int[16];
    private int[] pivotRow = new int[0];
    private int[] pivotPosition = new int[0];
    private double[] pivotInverse = new double[0];
    private int size;

    BasisFactor(Meter meter) {
        this.meter = meter;
    }

    long bytes() {
        long matrices = basis.bytes() + basisRows.bytes() + lower.bytes() + upper.bytes() + upperColumns.bytes();
        return matrices + updates.bytes() + 40L * pivotRow.length;
    }

    /** Whether the updates have come to cost more than a new factorization. */
    boolean isStale() {
        return updates.count >= 100 || updates.entries() > 4 * (size + basis.entries());
    }

    int updateCount() {
        return updates.count;
    }

    /** Factors the first {@code rows} columns that {@code basic} names. Returns false if they are singular. */
    boolean factor(SparseVectors columns, int[] basic, int rows) {
        size = rows;
        if (pivotRow.length < size) {
            pivotRow = new int[size + size / 8];
            pivotPosition = new int[pivotRow.length];
            pivotInverse = new double[pivotRow.length];
            lowerRow = new int[pivotRow.length];
        }
        basis.clear();
        lower.clear();
        upper.clear();
        updates.clear();
        for (int position = 0; position < size; position++) {
            for (int e = columns.start[basic[position]]; e < columns.start[basic[position] + 1]; e++) {
                basis.add(columns.index[e], columns.value[e]);
            }
            basis.seal();
        }
        meter.tick(4L * basis.entries());
        basisRows.transpose(basis, size);
        boolean[] rowDone = new boolean[size];
        boolean[] positionDone = new boolean[size];
        peel(basis, basisRows, positionDone, rowDone, true);
        peel(basisRows, basis, rowDone, positionDone, false);
        if (upper.count < size && !new Nucleus(basisRows, rowDone, positionDone, meter).eliminate(this)) {
            return false;
        }
        upperColumns.transpose(upper, size);
        for (int e = 0; e < upperColumns.entries(); e++) {
            upperColumns.index[e] = pivotRow[upperColumns.index[e]];
        }
        return true;
    }

    /** Pivots on each of the lines (columns or rows) that has one live entry, until none has. No value changes. */
    private void peel(
            SparseVectors lines, SparseVectors across, boolean[] done, boolean[] acrossDone, boolean columns) {
        int[] live = new int[size];
        int[] singletons = new int[size];
        int found = 0;
        meter.tick(2L * lines.entries());
        for (int line = 0; line < size; line++) {
            for (int e = lines.start[line]; e < lines.start[line + 1] && !done[line]; e++) {
                live[line] += acrossDone[lines.index[e]] ? 0 : 1;
            }
            if (live[line] == 1) {
                singletons[found++] = line;
            }
        }
        while (found > 0) {
            int line = singletons[--found];
            if (live[line] == 0) {
                continue;
            }
            int entry = lines.start[line];
            while (acrossDone[lines.index[entry]]) {
                entry++;
            }
            int crossing = lines.index[entry];
            done[line] = true;
            acrossDone[crossing] = true;
            for (int e = across.start[crossing]; e < across.start[crossing + 1]; e++) {
                int other = across.index[e];
                if (!done[other]) {
                    if (columns) {
                        addToPivotRow(other, across.value[e]);
                    } else {
                        addMultiplier(other, across.value[e] / lines.value[entry]);
                    }
                    if (--live[other] == 1) {
                        singletons[found++] = other;
                    }
                }
            }
            endPivot(columns ? crossing : line, columns ? line : crossing, lines.value[entry]);
        }
    }

    void addToPivotRow(int position, double value) {
        upper.add(position, value);
    }

    void addMultiplier(int row, double multiplier) {
        lower.add(row, multiplier);
    }

    void endPivot(int row, int position, double value) {
        pivotRow[upper.count] = row;
        pivotPosition[upper.count] = position;
        pivotInverse[upper.count] = 1 / value;
        upper.seal();
        if (lower.entries() > lower.start[lower.count]) {
            lowerRow[lower.count] = row;
            lower.seal();
        }
    }

    /** Solves B x = b. {@code byRow} is b, and is left as zeros; {@code byPosition} receives x. */
    void solve(double[] byRow, double[] byPosition) {
        meter.tick(size + updates.count);
        for (int step = 0; step < lower.count; step++) {
            double value = byRow[lowerRow[step]];
            if (value != 0) {
                lower.addTo(byRow, step, -value);
            }
        }
        Arrays.fill(byPosition, 0, size, 0);
        for (int pivot = size - 1; pivot >= 0; pivot--) {
            double value = byRow[pivotRow[pivot]];
            if (value != 0) {
                byRow[pivotRow[pivot]] = 0;
                if (Math.abs(value) > NEGLIGIBLE) {
                    value *= pivotInverse[pivot];
                    byPosition[pivotPosition[pivot]] = value;
                    upperColumns.addTo(byRow, pivotPosition[pivot], -value);
                }
            }
        }
        for (int update = 0; update < updates.count; update++) {
            double value = byPosition[updatedPosition[update]];
            if (value != 0) {
                updates.addTo(byPosition, update, value);
            }
        }
    }

    /** Solves y B = c. {@code byPosition} is c, and is left as zeros; {@code byRow} receives y. */
    void solveTransposed(double[] byPosition, double[] byRow) {
        meter.tick(size + (updates.entries() + lower.entries()) / 2);
        for (int update = updates.count - 1; update >= 0; update--) {
            byPosition[updatedPosition[update]] += updates.dot(update, byPosition);
        }
        Arrays.fill(byRow, 0, size, 0);
        for (int pivot = 0; pivot < size; pivot++) {
            double value = byPosition[pivotPosition[pivot]];
            if (value != 0) {
                byPosition[pivotPosition[pivot]] = 0;
                if (Math.abs(value) > NEGLIGIBLE) {
                    value *= pivotInverse[pivot];
                    byRow[pivotRow[pivot]] = value;
                    upper.addTo(byPosition, pivot, -value);
                }
            }
        }
        for (int step = lower.count - 1; step >= 0; step--) {
            byRow[lowerRow[step]] -= lower.dot(step, byRow);
        }
    }

    /** Puts a new column at a position, given that column's {@link #solve}d form and where it is not zero. */
    void replace(int position, double[] solved, int[] nonzero, int nonzeros) {
        for (int n = 0; n < nonzeros; n++) {
            int i = nonzero[n];
            updates.add(i, i == position ? 1 / solved[i] - 1 : -solved[i] / solved[position]);
        }
        if (updates.count == updatedPosition.length) {
            updatedPosition = Arrays.copyOf(updatedPosition, 2 * updates.count);
        }
        updatedPosition[updates.count] = position;
        updates.seal();
    }
}
