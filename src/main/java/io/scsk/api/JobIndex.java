package io.scsk.api;

import io.scsk.job.Measures;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.h2.mvstore.Cursor;
import org.h2.mvstore.MVMap;
import org.h2.mvstore.type.ByteArrayDataType;
import org.h2.mvstore.type.LongDataType;
import org.h2.mvstore.type.StringDataType;
import org.jspecify.annotations.Nullable;

/** Every job's {@link JobEntry}, by id and by time, on disk. One lock guards it; a long walk lets go between slices. */
@SuppressWarnings("EnumOrdinal") // The index does not outlive the process.
final class JobIndex implements AutoCloseable {
    private static final int SLICE = 2000;
    private static final int HEX_DIGITS = 16;
    private static final Stage[] STAGES = Stage.values();

    /** A page of jobs, and the key at which the next page starts. */
    record Page(List<JobEntry> entries, @Nullable String next) {}

    record Point(long elapsedMillis, int length, int lowerBound) {}

    private final Path folder;
    private final long[] counts = new long[STAGES.length];
    private final Map<String, List<Consumer<JobEntry>>> watchers = new HashMap<>();
    private long nextRow;
    private IndexFile file;
    /**
     * Id to row. Ids come in no order, so each write here rewrites a page of its own. Hence this map is small and
     * written once for a job, and the entries, which change, lie in the order of their arrival.
     */
    private MVMap<String, Long> rows;
    /** Row to entry. */
    private MVMap<Long, byte[]> entries;
    /** Time and id to stage, so that a filter reads no entry that it does not return. */
    private MVMap<String, byte[]> listing;
    /** The ids of the running jobs. */
    private MVMap<String, byte[]> running;
    /** Id and offset to point. */
    private MVMap<String, byte[]> history;

    JobIndex(Path folder) {
        this.folder = folder;
        open();
    }

    private void open() {
        file = new IndexFile(folder);
        rows = file.map("rows", StringDataType.INSTANCE, LongDataType.INSTANCE);
        entries = file.map("entries", LongDataType.INSTANCE, ByteArrayDataType.INSTANCE);
        listing = file.map("listing", StringDataType.INSTANCE, ByteArrayDataType.INSTANCE);
        running = file.map("running", StringDataType.INSTANCE, ByteArrayDataType.INSTANCE);
        history = file.map("history", StringDataType.INSTANCE, ByteArrayDataType.INSTANCE);
    }

    synchronized void clear() {
        file.close();
        Arrays.fill(counts, 0);
        open();
    }

    /** A blank entry if nothing is known of the id. */
    synchronized JobEntry get(String id) {
        return read(id, rows.get(id));
    }

    private JobEntry read(String id, @Nullable Long row) {
        byte[] stored = row == null ? null : entries.get(row);
        return stored == null ? JobEntry.blank(id) : Codec.unpack(stored, JobEntry.class);
    }

    /** Returns the entry as it was before the change. */
    synchronized JobEntry update(String id, UnaryOperator<JobEntry> change) {
        Long row = rows.get(id);
        JobEntry before = read(id, row);
        JobEntry after = change.apply(before);
        if (after.equals(before)) {
            return before;
        }
        if (after.equals(JobEntry.blank(id))) {
            entries.remove(rows.remove(id));
        } else {
            if (row == null) {
                row = nextRow++;
                rows.put(id, row);
            }
            entries.put(row, Codec.pack(after));
        }
        relist(before, after);
        if (before.report() != null && after.report() == null) {
            historyKeys(id).forEach(history::remove);
        }
        file.spillIfFull();
        if (after.exists()) {
            List.copyOf(watchers.getOrDefault(id, List.of())).forEach(watcher -> watcher.accept(after));
        }
        return before;
    }

    private void relist(JobEntry before, JobEntry after) {
        Stage was = before.exists() ? before.stage() : null;
        Stage is = after.exists() ? after.stage() : null;
        boolean moved = before.listedAt() != after.listedAt();
        if (was == is && !moved) {
            return;
        }
        if (was != null) {
            counts[was.ordinal()]--;
            if (moved || is == null) {
                listing.remove(listingKey(before));
            }
        }
        if (is != null) {
            counts[is.ordinal()]++;
            listing.put(listingKey(after), new byte[] {(byte) is.ordinal()});
        }
        if (is == Stage.RUNNING) {
            running.put(after.id(), new byte[0]);
        } else if (was == Stage.RUNNING) {
            running.remove(after.id());
        }
    }

    private static String listingKey(JobEntry entry) {
        return sortable(entry.listedAt()) + entry.id();
    }

    static boolean isPageKey(String key) {
        return key.length() > HEX_DIGITS && key.chars().limit(HEX_DIGITS).allMatch(HexFormat::isHexDigit);
    }

    private static String sortable(long number) {
        return HexFormat.of().toHexDigits(number);
    }

    /** Records the report, and adds to the job's history if the length or the bound has moved. */
    synchronized void report(String id, JobEntry.Report report) {
        JobEntry.Report previous = update(id, entry -> entry.with(report)).report();
        Measures now = report.measures();
        Measures then = previous == null ? null : previous.measures();
        if (now != null && (then == null || then.length() != now.length() || then.lowerBound() != now.lowerBound())) {
            Point point = new Point(now.elapsedMillis(), now.length(), now.lowerBound());
            history.put(historyPrefix(id) + sortable(report.at().offset()), Codec.pack(point));
        }
    }

    synchronized List<Point> history(String id) {
        return historyKeys(id).stream()
                .map(key -> Codec.unpack(Objects.requireNonNull(history.get(key)), Point.class))
                .toList();
    }

    private List<String> historyKeys(String id) {
        List<String> keys = new ArrayList<>();
        history.cursor(historyPrefix(id) + sortable(0), historyPrefix(id) + sortable(Long.MAX_VALUE), false)
                .forEachRemaining(keys::add);
        return keys;
    }

    // No id holds a control character, so no id's prefix is the start of another's.
    private static String historyPrefix(String id) {
        return id + '\0';
    }

    /** The newest jobs at one of the stages whose ids hold the text, in either case, starting at a page's key. */
    Page list(Set<Stage> stages, String text, @Nullable String from, int limit) {
        String lowerCase = text.toLowerCase(Locale.ROOT);
        List<JobEntry> found = new ArrayList<>();
        for (String key = from; ; ) {
            synchronized (this) {
                if (stages.stream().allMatch(stage -> counts[stage.ordinal()] == 0)) {
                    return new Page(found, null);
                }
                Cursor<String, byte[]> cursor = listing.cursor(key, null, true);
                for (int seen = 0; ; seen++) {
                    if (!cursor.hasNext()) {
                        return new Page(found, null);
                    }
                    key = cursor.next();
                    if (seen == SLICE) {
                        break;
                    }
                    String id = key.substring(HEX_DIGITS);
                    if (stages.contains(STAGES[cursor.getValue()[0]])
                            && id.toLowerCase(Locale.ROOT).contains(lowerCase)) {
                        if (found.size() == limit) {
                            return new Page(found, key);
                        }
                        found.add(get(id));
                    }
                }
            }
        }
    }

    synchronized Map<Stage, Long> counts() {
        Map<Stage, Long> byStage = new EnumMap<>(Stage.class);
        for (Stage stage : STAGES) {
            byStage.put(stage, counts[stage.ordinal()]);
        }
        return byStage;
    }

    /** Some of the running jobs: all of them, in any fleet of up to {@value #SLICE} slots. */
    synchronized List<JobEntry> running() {
        return keys(running, "").stream().map(this::get).toList();
    }

    /** Drops what Kafka has deleted from one slice of the entries, and returns the id to go on from. */
    synchronized Optional<String> sweep(String from, BiPredicate<Source, Position> kept) {
        List<String> ids = keys(rows, from);
        ids.forEach(id -> update(id, entry -> entry.retaining(kept)));
        return ids.size() < SLICE ? Optional.empty() : Optional.of(ids.get(SLICE - 1));
    }

    private static List<String> keys(MVMap<String, ?> map, String from) {
        List<String> keys = new ArrayList<>();
        for (Iterator<String> all = map.keyIterator(from); all.hasNext() && keys.size() < SLICE; ) {
            keys.add(all.next());
        }
        return keys;
    }

    /** Calls the watcher now and after each change, under the lock, until the returned action is run. */
    synchronized Runnable watch(String id, Consumer<JobEntry> watcher) {
        watcher.accept(get(id));
        watchers.computeIfAbsent(id, unused -> new ArrayList<>()).add(watcher);
        return () -> unwatch(id, watcher);
    }

    private synchronized void unwatch(String id, Consumer<JobEntry> watcher) {
        watchers.computeIfPresent(id, (unused, all) -> all.remove(watcher) && all.isEmpty() ? null : all);
    }

    @Override
    public synchronized void close() {
        file.close();
    }
}
