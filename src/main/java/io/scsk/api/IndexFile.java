package io.scsk.api;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.h2.mvstore.MVMap;
import org.h2.mvstore.MVStore;
import org.h2.mvstore.type.DataType;

/**
 * Sorted maps in a scratch file, of which a bounded amount is in memory. Nothing in it outlives the process. Not
 * thread-safe: space is reused at once, so no read may overlap a write.
 */
final class IndexFile implements AutoCloseable {
    /** An eighth of the heap, up to 128 MB. */
    private static final int CACHE_MB = (int) Math.min(Runtime.getRuntime().maxMemory() / (8 << 20), 128);

    private static final int MAX_UNSAVED_BYTES = (CACHE_MB << 20) / 2;
    private static final int LEAST_FILL_PERCENT = 40;

    private final MVStore store;

    IndexFile(Path folder) {
        try {
            Path file = Files.createTempFile(Files.createDirectories(folder), "scsk-index-", ".mv");
            store = new MVStore.Builder()
                    .fileName(file.toString())
                    .cacheSize(CACHE_MB)
                    .autoCommitDisabled()
                    .autoCommitBufferSize(0)
                    .open();
            // An open file lives on without its name, and then not even kill -9 leaves it behind. Windows refuses.
            if (!file.toFile().delete()) {
                file.toFile().deleteOnExit();
            }
        } catch (IOException e) {
            throw new IllegalArgumentException(
                    "cannot write the job index in " + folder + "; set scsk.api.index-dir to a writable folder", e);
        }
        store.setRetentionTime(0);
        store.setVersionsToKeep(0);
    }

    <K, V> MVMap<K, V> map(String name, DataType<K> keys, DataType<V> values) {
        return store.openMap(name, new MVMap.Builder<K, V>().keyType(keys).valueType(values));
    }

    /** Call after each change. */
    void spillIfFull() {
        if (store.getUnsavedMemory() > MAX_UNSAVED_BYTES) {
            store.commit();
            store.compact(LEAST_FILL_PERCENT, MAX_UNSAVED_BYTES / 4);
        }
    }

    @Override
    public void close() {
        store.closeImmediately();
    }
}
