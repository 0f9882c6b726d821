package io.scsk.problem;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Checks a layout against the definition of the problem. It shares no code with the solver. */
public final class Verifier {
    private Verifier() {}

    /** Returns the first thing that is wrong with the layout, or nothing if it answers the instance. */
    public static Optional<String> findFault(Instance instance, Layout layout) {
        int[] offsets = layout.offsets();
        if (offsets.length != instance.size()) {
            return Optional.of(offsets.length + " offsets for " + instance.size() + " strings");
        }
        Layout.Inexact inexact = layout.inexact().orElse(null);
        if (inexact != null && (inexact.index() < 0 || inexact.index() >= offsets.length)) {
            return Optional.of("the inexact string's index, " + inexact.index() + ", is out of range");
        }
        String text = layout.superstring();
        int[] charIndex = charIndexOfEachLetter(text, layout.length());
        for (int i = 0; i < offsets.length; i++) {
            if (offsets[i] < 0 || offsets[i] > layout.length() - instance.length(i)) {
                return Optional.of("string " + i + " at offset " + offsets[i] + " is not inside the superstring");
            }
            String string = instance.strings().get(i);
            int start = charIndex.length == 0 ? offsets[i] : charIndex[offsets[i]];
            if (inexact == null || inexact.index() != i) {
                if (!text.startsWith(string, start)) {
                    return Optional.of("string " + i + " differs from the superstring at offset " + offsets[i]);
                }
                continue;
            }
            List<Integer> positions = mismatches(string, text, start);
            if (positions.isEmpty() || !positions.equals(inexact.positions())) {
                return Optional.of("string " + i + " differs at " + positions + ", not at " + inexact.positions());
            }
            if (positions.size() > instance.k()) {
                return Optional.of("string " + i + " differs in " + positions.size() + " places; k is " + instance.k());
            }
        }
        return Optional.empty();
    }

    /** Empty where every letter is one char. */
    private static int[] charIndexOfEachLetter(String text, int letters) {
        int[] index = new int[letters == text.length() ? 0 : letters + 1];
        for (int letter = 1; letter < index.length; letter++) {
            index[letter] = text.offsetByCodePoints(index[letter - 1], 1);
        }
        return index;
    }

    private static List<Integer> mismatches(String string, String text, int start) {
        List<Integer> positions = new ArrayList<>();
        int inText = start;
        for (int inString = 0, position = 0; inString < string.length(); position++) {
            int wanted = string.codePointAt(inString);
            int found = text.codePointAt(inText);
            if (wanted != found) {
                positions.add(position);
            }
            inString += Character.charCount(wanted);
            inText += Character.charCount(found);
        }
        return positions;
    }
}
