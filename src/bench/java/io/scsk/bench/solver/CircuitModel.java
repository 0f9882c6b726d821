package io.scsk.bench.solver;

import com.google.ortools.Loader;
import com.google.ortools.sat.BoolVar;
import com.google.ortools.sat.CircuitConstraint;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CpSolver;
import com.google.ortools.sat.CpSolverStatus;
import com.google.ortools.sat.IntVar;
import com.google.ortools.sat.LinearExpr;
import com.google.ortools.sat.LinearExprBuilder;
import com.google.ortools.sat.Literal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The whole problem for CP-SAT, exact on substring-free strings of any lengths.
 *
 * <p>A circuit runs from a depot through the strings, and an arc costs the letters that its head adds. One string, m,
 * may be rewritten. It then has further arcs, one for each overlap with at most K mismatches, and a shorter string may
 * leave the circuit to lie inside it. Each such choice fixes the letters of m that it covers, so that the choices
 * agree and a mismatch counts once. Or else one string leaves the circuit because it nearly lies inside another. The
 * model has O(n²K) literals on random strings, where an arc for each triple of the paper would need n³.
 */
final class CircuitModel {
    static {
        Loader.loadNativeLibraries();
    }

    private final List<String> strings;
    private final int n;
    private final int k;
    private final CpModel model = new CpModel();
    private final CircuitConstraint circuit = model.addCircuit();
    private final LinearExprBuilder length = LinearExpr.newBuilder();
    private final List<Rewriting> rewritings = new ArrayList<>();

    /** For each position of m, whichever string that is: whether it is rewritten, and its letter if so. */
    private final List<BoolVar> changed = new ArrayList<>();

    private final List<IntVar> newLetter = new ArrayList<>();

    /** What follows from one string being m. */
    private final class Rewriting {
        final BoolVar chosen = model.newBoolVar("");
        final LinearExprBuilder arcsIn = LinearExpr.newBuilder();
        final LinearExprBuilder arcsOut = LinearExpr.newBuilder();

        /** Those of the left neighbour in m's left half and of the right one in its right half: never the same. */
        final LinearExprBuilder distinctMismatches = LinearExpr.newBuilder();
    }

    CircuitModel(List<String> strings, int k) {
        this.strings = strings;
        this.n = strings.size();
        this.k = k;
        if (k > 0) {
            addRewrittenLetters();
        }
        for (int i = 0; i < n; i++) {
            arc(n, i, length(i));
            arc(i, n, 0);
            for (int j = 0; j < n; j++) {
                if (i != j) {
                    addArcs(i, j);
                }
            }
        }
        if (k > 0) {
            addChoiceOfInexactString();
        }
        model.minimize(length);
    }

    /** Building the model is not timed, though our own solver's time includes finding the overlaps. */
    Run solve(Duration limit, int threads) {
        CpSolver solver = new CpSolver();
        solver.getParameters().setMaxTimeInSeconds(limit.toMillis() / 1e3).setNumWorkers(threads);
        // The best settings that we found, about ten times as fast as the defaults: the subtour cuts of "max_lp" give
        // the proof, and presolve and probing cost far more than they save.
        solver.getParameters()
                .addSubsolvers("max_lp")
                .setCpModelPresolve(false)
                .setCpModelProbingLevel(0)
                .setSymmetryLevel(0);
        CpSolverStatus status = solver.solve(model);
        return switch (status) {
            case OPTIMAL, FEASIBLE ->
                new Run(
                        (int) Math.round(solver.objectiveValue()),
                        (int) Math.round(solver.bestObjectiveBound()),
                        solver.wallTime());
            case UNKNOWN -> new Run(Integer.MAX_VALUE, 0, solver.wallTime());
            default -> throw new IllegalStateException("CP-SAT ended as " + status + " " + model.validate());
        };
    }

    private void addRewrittenLetters() {
        int longest = strings.stream().mapToInt(String::length).max().orElseThrow();
        for (int position = 0; position < longest; position++) {
            changed.add(model.newBoolVar(""));
            newLetter.add(model.newIntVar(0, Character.MAX_VALUE, ""));
        }
        model.addLessOrEqual(LinearExpr.sum(changed.toArray(BoolVar[]::new)), k);
        strings.forEach(string -> rewritings.add(new Rewriting()));
    }

    private void addArcs(int left, int right) {
        boolean longestExactFound = false;
        for (int overlap = Math.min(length(left), length(right)) - 1; overlap >= 0; overlap--) {
            int shift = length(left) - overlap;
            int mismatches = mismatches(left, right, shift, 0, length(left));
            if (mismatches == 0 && !longestExactFound) {
                longestExactFound = true;
                BoolVar exact = arc(left, right, length(right) - overlap);
                if (k == 0) {
                    return;
                }
                fixLetters(left, right, shift, exact, rewritings.get(left).chosen);
                fixLetters(right, left, -shift, exact, rewritings.get(right).chosen);
            } else if (mismatches <= k) {
                BoolVar out = arc(left, right, length(right) - overlap);
                fixLetters(left, right, shift, out);
                rewritings.get(left).arcsOut.add(out);
                int inRightHalf = mismatches(left, right, shift, length(left) / 2, length(left));
                rewritings.get(left).distinctMismatches.addTerm(out, inRightHalf);

                BoolVar in = arc(left, right, length(right) - overlap);
                fixLetters(right, left, -shift, in);
                rewritings.get(right).arcsIn.add(in);
                int inLeftHalf = mismatches(right, left, -shift, 0, length(right) / 2);
                rewritings.get(right).distinctMismatches.addTerm(in, inLeftHalf);
            }
        }
    }

    private void addChoiceOfInexactString() {
        List<Literal> choices = new ArrayList<>();
        for (int i = 0; i < n; i++) {
            Rewriting rewriting = rewritings.get(i);
            choices.add(rewriting.chosen);
            model.addLessOrEqual(rewriting.arcsIn, rewriting.chosen);
            model.addLessOrEqual(rewriting.arcsOut, rewriting.chosen);
            // Redundant, but it tightens the linear relaxation.
            model.addLessOrEqual(rewriting.distinctMismatches, LinearExpr.term(rewriting.chosen, k));

            LinearExprBuilder reasonsToLeave = placesInsideRewrittenString(i);
            if (nearlyInsideAnother(i)) {
                BoolVar covered = model.newBoolVar("");
                choices.add(covered);
                reasonsToLeave.add(covered);
            }
            BoolVar leaves = model.newBoolVar("");
            model.addEquality(leaves, reasonsToLeave);
            circuit.addArc(i, i, leaves);
        }
        model.addAtMostOne(choices);
    }

    private LinearExprBuilder placesInsideRewrittenString(int inner) {
        LinearExprBuilder places = LinearExpr.newBuilder();
        for (int m = 0; m < n; m++) {
            for (int shift = 0; length(inner) < length(m) && shift <= length(m) - length(inner); shift++) {
                if (mismatches(m, inner, shift, 0, length(m)) <= k) {
                    BoolVar place = model.newBoolVar("");
                    model.addImplication(place, rewritings.get(m).chosen);
                    fixLetters(m, inner, shift, place);
                    places.add(place);
                }
            }
        }
        return places;
    }

    private boolean nearlyInsideAnother(int inner) {
        return IntStream.range(0, n)
                .filter(outer -> outer != inner)
                .anyMatch(outer -> IntStream.rangeClosed(0, length(outer) - length(inner))
                        .anyMatch(shift -> mismatches(outer, inner, shift, 0, length(outer)) <= k));
    }

    /** When all the conditions hold, m takes the letters of the other string, which starts at the shift. */
    private void fixLetters(int m, int other, int shift, Literal... conditions) {
        List<Literal> consequences = new ArrayList<>();
        for (int position = Math.max(0, shift); position < Math.min(length(m), shift + length(other)); position++) {
            char letter = strings.get(other).charAt(position - shift);
            if (letter == strings.get(m).charAt(position)) {
                consequences.add(changed.get(position).not());
            } else {
                consequences.add(changed.get(position));
                model.addEquality(newLetter.get(position), letter).onlyEnforceIf(conditions);
            }
        }
        if (!consequences.isEmpty()) {
            model.addBoolAnd(consequences).onlyEnforceIf(conditions);
        }
    }

    /** Counts between two positions of m, with the other string starting at the shift. */
    private int mismatches(int m, int other, int shift, int from, int to) {
        int count = 0;
        for (int position = Math.max(from, shift); position < Math.min(to, shift + length(other)); position++) {
            if (strings.get(m).charAt(position) != strings.get(other).charAt(position - shift)) {
                count++;
            }
        }
        return count;
    }

    private BoolVar arc(int tail, int head, int addedLetters) {
        BoolVar used = model.newBoolVar("");
        circuit.addArc(tail, head, used);
        length.addTerm(used, addedLetters);
        return used;
    }

    private int length(int index) {
        return strings.get(index).length();
    }
}
