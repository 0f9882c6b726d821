package io.scsk.solver.bnb;

import io.scsk.solver.run.Incumbent;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The unfinished tasks. Together they cover every layout, so the least of their bounds is the instance's bound. Tasks
 * with fewer turns go first, so that a hard one cannot starve the rest. Thread-safe.
 */
final class Agenda {
    /** A task with the bound that it is counted under. */
    record Entry(Task task, int turns, int bound) {}

    private final Incumbent best;
    private final PriorityQueue<Entry> waiting =
            new PriorityQueue<>(Comparator.comparingInt(Entry::turns).thenComparingInt(Entry::bound));

    /** How many tasks, waiting, running or given up, have each bound. */
    private final TreeMap<Integer, Integer> bounds = new TreeMap<>();

    private int running;

    Agenda(Incumbent best, List<Task> tasks) {
        this.best = best;
        tasks.forEach(this::add);
        publishBound();
    }

    private void add(Task task) {
        Entry entry = new Entry(task, task.turns(), task.bound());
        if (entry.bound < best.length()) {
            waiting.add(entry);
            bounds.merge(entry.bound, 1, Integer::sum);
        } else {
            task.close();
        }
    }

    private void forget(Entry entry) {
        bounds.computeIfPresent(entry.bound, (bound, count) -> count == 1 ? null : count - 1);
    }

    private void publishBound() {
        best.raiseBound(bounds.isEmpty() ? Integer.MAX_VALUE : bounds.firstKey());
    }

    /** The next task to have a turn, if one waits. */
    synchronized @Nullable Entry take() {
        Entry entry = waiting.poll();
        for (; entry != null && entry.bound >= best.length(); entry = waiting.poll()) {
            entry.task.close();
        }
        running += entry == null ? 0 : 1;
        publishBound();
        return entry;
    }

    synchronized void putBack(Entry entry) {
        running--;
        add(entry.task);
        forget(entry);
        publishBound();
    }

    /** The task gets no more turns, but its bound still counts. */
    synchronized void giveUp(Entry entry) {
        running--;
        bounds.merge(entry.task.bound(), 1, Integer::sum);
        forget(entry);
        entry.task.close();
        publishBound();
    }

    synchronized boolean isExhausted() {
        return running == 0 && waiting.isEmpty();
    }
}
