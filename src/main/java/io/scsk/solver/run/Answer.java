package io.scsk.solver.run;

import io.scsk.problem.Instance;
import io.scsk.problem.Layout;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A superstring, given by where each word lies in it. */
public final class Answer {
    /** Stands for a word where there is none: no inexact word, or no neighbour. */
    public static final int NO_WORD = -1;

    private final Words words;
    private final int[] offsets;
    private final int inexact;
    private final int length;

    /** Takes over {@code offsets}. {@code inexact} is the word that may differ, or {@link #NO_WORD}. */
    public Answer(Words words, int[] offsets, int inexact) {
        this.words = words;
        this.offsets = offsets;
        this.inexact = inexact;
        int end = 0;
        for (int word = 0; word < offsets.length; word++) {
            end = Math.max(end, offsets[word] + words.letters(word).length);
        }
        this.length = end;
    }

    /** The same superstring as a valid layout has, less any letters after its last string. */
    public static Answer of(Words words, Layout layout) {
        int inexactEntry = layout.inexact().map(Layout.Inexact::index).orElse(NO_WORD);
        int[] entryOffsets = layout.offsets();
        int[] offsets = new int[words.count()];
        for (int entry = 0; entry < entryOffsets.length; entry++) {
            if (entry != inexactEntry || !words.isRepeated(words.wordOf(entry))) {
                offsets[words.wordOf(entry)] = entryOffsets[entry];
            }
        }
        boolean exact = inexactEntry == NO_WORD || words.isRepeated(words.wordOf(inexactEntry));
        return new Answer(words, offsets, exact ? NO_WORD : words.wordOf(inexactEntry));
    }

    public int length() {
        return length;
    }

    public int offset(int word) {
        return offsets[word];
    }

    public int inexact() {
        return inexact;
    }

    /** What the superstring holds where the inexact word lies. */
    public int[] spelling() {
        return paint(offsets[inexact], offsets[inexact] + words.letters(inexact).length);
    }

    public Layout toLayout(Instance instance) {
        int[] text = paint(0, length);
        int[] entryOffsets = new int[instance.size()];
        Arrays.setAll(entryOffsets, entry -> instance.length(entry) == 0 ? 0 : offsets[words.wordOf(entry)]);
        Layout.Inexact differing = null;
        for (int entry = 0; entry < entryOffsets.length; entry++) {
            if (words.wordOf(entry) == inexact) {
                List<Integer> positions = mismatches(text);
                differing = positions.isEmpty() ? null : new Layout.Inexact(entry, positions);
            }
        }
        return new Layout(new String(text, 0, length), entryOffsets, differing);
    }

    private List<Integer> mismatches(int[] text) {
        int[] letters = words.letters(inexact);
        List<Integer> positions = new ArrayList<>();
        for (int position = 0; position < letters.length; position++) {
            if (text[offsets[inexact] + position] != letters[position]) {
                positions.add(position);
            }
        }
        return positions;
    }

    // The inexact word goes first, so that it differs only where an exact word needs it to.
    private int[] paint(int from, int to) {
        int[] text = new int[to - from];
        if (inexact != NO_WORD) {
            paint(inexact, text, from);
        }
        for (int word = 0; word < offsets.length; word++) {
            if (word != inexact) {
                paint(word, text, from);
            }
        }
        return text;
    }

    private void paint(int word, int[] text, int textStart) {
        int[] letters = words.letters(word);
        int start = Math.max(offsets[word], textStart);
        int end = Math.min(offsets[word] + letters.length, textStart + text.length);
        if (start < end) {
            System.arraycopy(letters, start - offsets[word], text, start - textStart, end - start);
        }
    }
}
