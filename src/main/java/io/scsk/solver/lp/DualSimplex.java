package io.scsk.solver.lp;

import static io.scsk.solver.lp.LinearProgram.NONBASIC;

import io.scsk.solver.run.Meter;
import java.util.Arrays;

/**
 * The bounded dual simplex method with steepest-edge pricing and Harris's ratio test. It goes on from its last basis
 * after rows or bounds change. It works in floating point and nudges costs, so callers check its duals for themselves.
 */
public final class DualSimplex {
    public enum Outcome {
        OPTIMAL,
        /** The objective has passed the limit. */
        ABOVE_LIMIT,
        /** The duals grow without end along a ray. */
        INFEASIBLE,
        /** The allowed steps are used up. */
        PAUSED
    }

    private static final double PRIMAL_TOLERANCE = 1e-7;
    private static final double DUAL_TOLERANCE = 1e-10;
    private static final double SMALLEST_PIVOT = 1e-7;

    private final LinearProgram lp;
    private final Meter meter;
    private final BasisFactor factor;
    private final SparseVectors columns = new SparseVectors();
    private double[] reduced = new double[0];
    private double objective;

    /** The leaving variable's row of the inverse basis, and of the tableau, and where the latter is not zero. */
    private double[] inverseRow = new double[0];

    private double[] tableauRow = new double[0];
    private int[] touched = new int[0];
    private int touchedCount;

    /** 1 if the leaving variable is above its range, -1 if below, and how far. */
    private int direction;

    private double violation;

    /** All zeros between uses. */
    private double[] input = new double[0];

    private double[] solved = new double[0];
    private double[] weightTerm = new double[0];
    private int[] nonzero = new int[0];

    /** The meter is for this object alone. */
    public DualSimplex(LinearProgram lp, Meter meter) {
        this.lp = lp;
        this.meter = meter;
        this.factor = new BasisFactor(meter);
    }

    /** Runs until the optimum, an objective above {@code limit}, or the meter's count of {@code untilStep}. */
    public Outcome solve(double limit, long untilStep) {
        if (lp.rowsChanged) {
            resize();
            refactor();
        } else if (lp.boundsChanged) {
            recomputeValues();
        }
        while (objective <= limit) {
            int leaving = mostViolated();
            if (leaving < 0) {
                return Outcome.OPTIMAL;
            }

            computeTableauRow(leaving);
            int entering = ratioTest();
            if (entering < 0) {
                return Outcome.INFEASIBLE;
            }
            if (!pivot(leaving, entering) || factor.isStale()) {
                refactor();
            }
            // After the pivot, so that even the shortest turn gets somewhere.
            if (meter.steps() >= untilStep) {
                return Outcome.PAUSED;
            }
        }
        return Outcome.ABOVE_LIMIT;
    }

    /** It only rises during a solve. */
    public double objective() {
        return objective;
    }

    /** The row duals of the present basis. Valid until the next call of any method. */
    public double[] duals() {
        for (int place = 0; place < lp.rowCount(); place++) {
            input[place] = lp.cost[lp.basic[place]];
        }
        factor.solveTransposed(input, solved);
        return solved;
    }

    /** After {@link Outcome#INFEASIBLE}: duals far enough along the ray to have about this objective. */
    public double[] dualsReaching(double target) {
        double[] duals = duals();
        double step = direction * Math.max(0, target - objective) / violation;
        for (int row = 0; row < lp.rowCount(); row++) {
            duals[row] += step * inverseRow[row];
        }
        return duals;
    }

    // The factor holds a few copies of a basis, which is part of the matrix; growth is reserved before it happens.
    private void reserve() {
        long matrix = 4L * lp.variables() + 15L * (lp.rows.entries() + lp.rowCount());
        meter.reserveAtLeast(lp.bytes() + 56L * lp.cost.length + matrix + Math.max(3 * matrix, 3 * factor.bytes() / 2));
    }

    private void resize() {
        reserve();
        meter.tick(2L * lp.rows.entries());
        columns.transpose(lp.rows, lp.columns);
        for (int row = 0; row < lp.rowCount(); row++) {
            columns.add(row, -1);
            columns.seal();
        }
        if (reduced.length < lp.variables()) {
            reduced = new double[lp.cost.length];
            tableauRow = new double[reduced.length];
            touched = new int[reduced.length];
            touchedCount = 0;
            inverseRow = new double[reduced.length - lp.columns];
            input = new double[inverseRow.length];
            solved = new double[inverseRow.length];
            weightTerm = new double[inverseRow.length];
            nonzero = new int[inverseRow.length];
        }
        lp.rowsChanged = false;
    }

    private void refactor() {
        reserve();
        while (!factor.factor(columns, lp.basic, lp.rowCount())) {
            Arrays.fill(lp.position, NONBASIC);
            for (int row = 0; row < lp.rowCount(); row++) {
                lp.makeBasic(lp.columns + row, row);
            }
        }
        double[] duals = duals();
        meter.tick(columns.entries());
        for (int variable = 0; variable < lp.variables(); variable++) {
            reduced[variable] =
                    lp.position[variable] == NONBASIC ? lp.cost[variable] - columns.dot(variable, duals) : 0;
        }
        recomputeValues();
    }

    /** Puts each nonbasic variable at the bound that keeps the duals feasible, and solves for the basic ones. */
    private void recomputeValues() {
        meter.tick(2L * lp.variables());
        for (int variable = 0; variable < lp.variables(); variable++) {
            if (lp.position[variable] == NONBASIC) {
                boolean atUpper =
                        lp.value[variable] > lp.lower[variable] && lp.upper[variable] < Double.POSITIVE_INFINITY;
                if (lp.lower[variable] < lp.upper[variable]
                        && (atUpper ? reduced[variable] > 0 : reduced[variable] < 0)) {
                    if (Math.abs(reduced[variable]) > 100 * DUAL_TOLERANCE && variable < lp.columns) {
                        atUpper = !atUpper;
                    } else {
                        shiftCostToZero(variable);
                    }
                }
                lp.value[variable] = atUpper ? lp.upper[variable] : lp.lower[variable];
                if (lp.value[variable] != 0) {
                    columns.addTo(input, variable, -lp.value[variable]);
                }
            }
        }
        factor.solve(input, solved);
        for (int place = 0; place < lp.rowCount(); place++) {
            lp.value[lp.basic[place]] = solved[place];
        }
        objective = 0;
        for (int variable = 0; variable < lp.variables(); variable++) {
            objective += lp.cost[variable] * lp.value[variable];
        }
        lp.boundsChanged = false;
    }

    private void shiftCostToZero(int variable) {
        lp.cost[variable] -= reduced[variable];
        reduced[variable] = 0;
    }

    private int mostViolated() {
        int best = -1;
        double bestScore = 0;
        meter.tick(lp.rowCount());
        for (int place = 0; place < lp.rowCount(); place++) {
            int variable = lp.basic[place];
            double below = lp.lower[variable] - lp.value[variable];
            double above = lp.value[variable] - lp.upper[variable];
            double outside = below > above ? below : above;
            if (outside > PRIMAL_TOLERANCE && outside * outside > bestScore * lp.weight[variable]) {
                best = variable;
                bestScore = outside * outside / lp.weight[variable];
                violation = outside;
                direction = below > above ? -1 : 1;
            }
        }
        return best;
    }

    private void computeTableauRow(int leaving) {
        for (int t = 0; t < touchedCount; t++) {
            tableauRow[touched[t]] = 0;
        }
        touchedCount = 0;
        input[lp.position[leaving]] = 1;
        factor.solveTransposed(input, inverseRow);
        SparseVectors rows = lp.rows;
        for (int row = 0; row < rows.count; row++) {
            double multiplier = inverseRow[row];
            if (Math.abs(multiplier) > BasisFactor.NEGLIGIBLE) {
                meter.tick(1 + rows.start[row + 1] - rows.start[row]);
                addToTableauRow(lp.columns + row, -multiplier);
                for (int e = rows.start[row]; e < rows.start[row + 1]; e++) {
                    addToTableauRow(rows.index[e], multiplier * rows.value[e]);
                }
            }
        }
    }

    private void addToTableauRow(int variable, double term) {
        if (lp.position[variable] == NONBASIC) {
            if (tableauRow[variable] == 0) {
                touched[touchedCount++] = variable;
            }
            double sum = tableauRow[variable] + term;
            // An exact zero would list the variable twice.
            tableauRow[variable] = sum == 0 ? Double.MIN_NORMAL * 1e100 : sum;
        }
    }

    /** How fast moving a nonbasic variable off its bound mends the violation. */
    private double usefulness(int variable) {
        if (lp.lower[variable] == lp.upper[variable]) {
            return 0;
        }
        return direction * (lp.value[variable] == lp.lower[variable] ? tableauRow[variable] : -tableauRow[variable]);
    }

    private double dualSlack(int variable) {
        return lp.value[variable] == lp.lower[variable] ? reduced[variable] : -reduced[variable];
    }

    private int ratioTest() {
        meter.tick(3L * touchedCount);
        double longestStep = Double.POSITIVE_INFINITY;
        for (int t = 0; t < touchedCount; t++) {
            double rate = usefulness(touched[t]);
            if (rate > SMALLEST_PIVOT) {
                longestStep = Math.min(longestStep, (Math.max(0, dualSlack(touched[t])) + DUAL_TOLERANCE) / rate);
            }
        }
        int best = -1;
        double bestRate = SMALLEST_PIVOT;
        for (int t = 0; t < touchedCount; t++) {
            double rate = usefulness(touched[t]);
            if (rate > bestRate && dualSlack(touched[t]) <= longestStep * rate) {
                best = touched[t];
                bestRate = rate;
            }
        }
        return best;
    }

    /** Returns false, having changed nothing, if the updated factor has become inaccurate. */
    private boolean pivot(int leaving, int entering) {
        int place = lp.position[leaving];
        columns.addTo(input, entering, 1);
        factor.solve(input, solved);
        double pivot = solved[place];
        if (Math.abs(pivot - tableauRow[entering]) > 1e-8 * (1 + Math.abs(pivot)) && factor.updateCount() > 0) {
            return false;
        }
        if (dualSlack(entering) < 0) {
            shiftCostToZero(entering);
        }
        double dualStep = reduced[entering] / tableauRow[entering];
        for (int t = 0; t < touchedCount; t++) {
            reduced[touched[t]] -= dualStep * tableauRow[touched[t]];
        }
        reduced[entering] = 0;
        reduced[leaving] = -dualStep;
        objective += Math.abs(dualStep) * violation;

        double leavingWeight = 0;
        for (int row = 0; row < lp.rowCount(); row++) {
            input[row] = inverseRow[row];
            leavingWeight += inverseRow[row] * inverseRow[row];
        }
        factor.solve(input, weightTerm);
        double primalStep = direction * violation / pivot;
        int nonzeros = 0;
        for (int i = 0; i < lp.rowCount(); i++) {
            if (Math.abs(solved[i]) > BasisFactor.NEGLIGIBLE) {
                nonzero[nonzeros++] = i;
                int variable = lp.basic[i];
                double ratio = solved[i] / pivot;
                lp.value[variable] -= primalStep * solved[i];
                double weight = lp.weight[variable] + ratio * (ratio * leavingWeight - 2 * weightTerm[i]);
                lp.weight[variable] = Math.max(weight, 1e-3);
            }
        }
        lp.value[entering] += primalStep;
        lp.value[leaving] = direction > 0 ? lp.upper[leaving] : lp.lower[leaving];
        lp.position[leaving] = NONBASIC;
        lp.makeBasic(entering, place);
        lp.weight[entering] = Math.max(leavingWeight / (pivot * pivot), 1e-3);
        factor.replace(place, solved, nonzero, nonzeros);
        return true;
    }
}
