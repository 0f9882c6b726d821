package io.scsk.solver.lp;

import java.util.Arrays;
import java.util.function.IntPredicate;

/**
 * A linear program with its basis: minimise cost times value, where every column is bounded on both sides and each
 * row's sum lies in a range. Row {@code r} has the slack variable {@code columns + r}, which equals that sum.
 */
public final class LinearProgram {
    static final int NONBASIC = -1;

    final int columns;
    final SparseVectors rows = new SparseVectors();
    double[] cost;
    double[] lower;
    double[] upper;
    double[] value;

    /** Each variable's place in the basis, and the variable at each place. */
    int[] position;

    int[] basic;

    /** The steepest-edge weight of each basic variable. */
    double[] weight;

    boolean rowsChanged = true;
    boolean boundsChanged;

    public LinearProgram(int columns, int expectedRows) {
        this.columns = columns;
        cost = new double[columns + expectedRows];
        lower = new double[cost.length];
        upper = new double[cost.length];
        value = new double[cost.length];
        weight = new double[cost.length];
        position = new int[cost.length];
        basic = new int[expectedRows];
        Arrays.fill(position, NONBASIC);
    }

    long bytes() {
        return rows.bytes() + 48L * cost.length;
    }

    int variables() {
        return columns + rows.count;
    }

    public int rowCount() {
        return rows.count;
    }

    public void setCost(int column, double cost) {
        this.cost[column] = cost;
    }

    public void setBounds(int column, double low, double high) {
        lower[column] = low;
        upper[column] = high;
        boundsChanged = true;
    }

    public double lower(int column) {
        return lower[column];
    }

    public double upper(int column) {
        return upper[column];
    }

    public double value(int column) {
        return value[column];
    }

    /** Adds an entry to the row that the next {@link #endRow} ends. */
    public void addEntry(int column, double coefficient) {
        rows.add(column, coefficient);
    }

    /** Ends a row. Its slack joins the basis. */
    public void endRow(double low, double high) {
        int slack = variables();
        if (slack == cost.length) {
            int capacity = slack + slack / 8 + 16;
            cost = Arrays.copyOf(cost, capacity);
            lower = Arrays.copyOf(lower, capacity);
            upper = Arrays.copyOf(upper, capacity);
            value = Arrays.copyOf(value, capacity);
            weight = Arrays.copyOf(weight, capacity);
            position = Arrays.copyOf(position, capacity);
            basic = Arrays.copyOf(basic, capacity - columns);
        }
        cost[slack] = 0;
        setBounds(slack, low, high);
        makeBasic(slack, rows.count);
        rows.seal();
        rowsChanged = true;
    }

    /** Before the first solve: a column takes the place of a row's slack in the basis. */
    public void startBasic(int column, int row) {
        position[columns + row] = NONBASIC;
        makeBasic(column, row);
    }

    void makeBasic(int variable, int place) {
        basic[place] = variable;
        position[variable] = place;
        weight[variable] = 1;
    }

    /** Whether the row has no part in the present optimum, so that it may be removed. */
    public boolean isIdle(int row) {
        return position[columns + row] != NONBASIC;
    }

    /** Removes rows, each of which must be {@link #isIdle idle}. The others keep their order. */
    public void removeRows(IntPredicate remove) {
        int count = rows.count;
        int[] starts = rows.start.clone();
        rows.clear();
        for (int row = 0; row < count; row++) {
            if (!remove.test(row)) {
                int from = columns + row;
                int to = variables();
                cost[to] = cost[from];
                lower[to] = lower[from];
                upper[to] = upper[from];
                value[to] = value[from];
                weight[to] = weight[from];
                position[to] = position[from];
                for (int e = starts[row]; e < starts[row + 1]; e++) {
                    rows.add(rows.index[e], rows.value[e]);
                }
                rows.seal();
            }
        }
        for (int variable = 0, place = 0; variable < variables(); variable++) {
            if (position[variable] != NONBASIC) {
                basic[place] = variable;
                position[variable] = place++;
            }
        }
        rowsChanged = true;
    }
}
