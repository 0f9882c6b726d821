package io.scsk.job;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Typed reads of the value that a parser stands on. A value of another type is rejected by its field's name. */
final class JsonCursor {
    private final JsonParser parser;

    JsonCursor(JsonParser parser) {
        this.parser = parser;
    }

    void expectObject(String name) throws IOException, Rejection {
        expect(parser.currentToken() == JsonToken.START_OBJECT, name, "a JSON object");
    }

    /** Moves to the value of the object's next field and returns the field's name, or null at the object's end. */
    @Nullable
    String nextField() throws IOException {
        String name = parser.nextFieldName();
        if (name != null) {
            parser.nextToken();
        }
        return name;
    }

    /** As {@link #nextField}, passing over fields whose value is null. */
    @Nullable
    String nextPresentField() throws IOException {
        String name = nextField();
        while (name != null && isNull()) {
            name = nextField();
        }
        return name;
    }

    boolean isNull() {
        return parser.currentToken() == JsonToken.VALUE_NULL;
    }

    void skip() throws IOException {
        parser.skipChildren();
    }

    String string(String name) throws IOException, Rejection {
        expect(parser.currentToken() == JsonToken.VALUE_STRING, name, "a string");
        return parser.getText();
    }

    boolean bool(String name) throws IOException, Rejection {
        expect(parser.currentToken().isBoolean(), name, "true or false");
        return parser.getBooleanValue();
    }

    /** The number as it was written, so that no size overflows. */
    String numeral(String name) throws IOException, Rejection {
        expect(parser.currentToken().isNumeric(), name, "a number");
        return parser.getText();
    }

    double real(String name) throws IOException, Rejection {
        return Double.parseDouble(numeral(name));
    }

    long whole(String name) throws IOException, Rejection {
        boolean fits = parser.currentToken() == JsonToken.VALUE_NUMBER_INT && parser.getTextLength() <= 20;
        expect(fits, name, "a whole number");
        return parser.getLongValue();
    }

    int integer(String name) throws IOException, Rejection {
        long value = whole(name);
        expect(value == (int) value, name, "a 32-bit number");
        return (int) value;
    }

    <E extends Enum<E>> E constant(String name, Class<E> type) throws IOException, Rejection {
        String text = string(name);
        for (E constant : type.getEnumConstants()) {
            if (constant.name().equals(text)) {
                return constant;
            }
        }
        throw new Rejection(
                ErrorCode.INVALID_VALUE,
                name + " must be one of " + List.of(type.getEnumConstants()) + ", but is " + Text.quote(text));
    }

    int[] integers(String name) throws IOException, Rejection {
        expect(parser.currentToken() == JsonToken.START_ARRAY, name, "an array of numbers");
        IntStream.Builder values = IntStream.builder();
        while (parser.nextToken() != JsonToken.END_ARRAY) {
            values.add(integer(name));
        }
        return values.build().toArray();
    }

    /** Strings beyond the limit are only counted, since many short ones take far more memory than their bytes. */
    List<String> strings(String name, Limits limits) throws IOException, Rejection {
        expect(parser.currentToken() == JsonToken.START_ARRAY, name, "an array of strings");
        List<String> strings = new ArrayList<>();
        long count = 0;
        for (; parser.nextToken() != JsonToken.END_ARRAY; count++) {
            if (parser.currentToken() != JsonToken.VALUE_STRING) {
                throw wrongType(name + "[" + count + "]", "a string");
            }
            if (count < limits.maxStrings()) {
                strings.add(wellFormed(parser.getText(), name, count));
            }
        }
        limits.checkStrings(count);
        return strings;
    }

    private static String wellFormed(String text, String array, long index) throws Rejection {
        int lone = Text.firstLoneSurrogate(text);
        if (lone >= 0) {
            throw new Rejection(
                    ErrorCode.INVALID_VALUE,
                    array + "[" + index + "] has the lone surrogate " + Text.printable(text.substring(lone, lone + 1))
                            + " at position " + text.codePointCount(0, lone));
        }
        return text;
    }

    static <T> T required(@Nullable T value, String name) throws Rejection {
        if (value == null) {
            throw new Rejection(ErrorCode.MISSING_FIELD, "the field \"" + name + "\" is missing");
        }
        return value;
    }

    private void expect(boolean holds, String name, String type) throws IOException, Rejection {
        if (!holds) {
            throw wrongType(name, type);
        }
    }

    private Rejection wrongType(String name, String type) throws IOException {
        String found = switch (parser.currentToken()) {
            case START_OBJECT -> "an object";
            case START_ARRAY -> "an array";
            case VALUE_STRING -> "the string " + Text.quote(parser.getText());
            default -> Text.cut(parser.getText());
        };
        return new Rejection(ErrorCode.WRONG_TYPE, name + " must be " + type + ", but is " + found);
    }
}
