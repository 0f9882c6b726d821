package io.scsk.api;

import io.netty.handler.codec.http.QueryStringDecoder;
import io.scsk.job.ErrorCode;
import io.scsk.job.Text;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A request's query parameters. An unknown or repeated one is refused, so that a typo never changes the answer. */
record Query(Map<String, String> values) {
    private static final int MAX_PARAMETERS = 100;

    static Query of(String uri, List<String> known) {
        Map<String, String> values = new LinkedHashMap<>();
        decode(uri).forEach((name, given) -> {
            if (!known.contains(name)) {
                throw new Problem(
                        400,
                        ErrorCode.UNKNOWN_FIELD.name(),
                        "unknown parameter " + Text.quote(name) + "; this route's are " + String.join(", ", known));
            }
            if (given.size() > 1) {
                throw new Problem(400, ErrorCode.DUPLICATE_FIELD.name(), "the parameter " + name + " is given twice");
            }
            values.put(name, given.get(0));
        });
        return new Query(values);
    }

    private static Map<String, List<String>> decode(String uri) {
        try {
            // A semicolon is part of a value, and separates nothing.
            return new QueryStringDecoder(uri, StandardCharsets.UTF_8, true, MAX_PARAMETERS, true).parameters();
        } catch (IllegalArgumentException e) {
            throw Problem.invalid("the query", "percent-encoded", uri);
        }
    }

    /** An empty value counts as none. */
    Optional<String> text(String name) {
        return Optional.ofNullable(values.get(name)).filter(value -> !value.isEmpty());
    }

    int number(String name, int fallback, int max) {
        String value = text(name).orElse(String.valueOf(fallback));
        if (!value.matches("[1-9]\\d{0,8}") || Integer.parseInt(value) > max) {
            throw Problem.invalid(name, "a whole number from 1 to " + max, value);
        }
        return Integer.parseInt(value);
    }

    <T extends Enum<T>> Optional<T> constant(String name, T[] constants) {
        return text(name)
                .map(value -> Arrays.stream(constants)
                        .filter(constant -> constant.name().equalsIgnoreCase(value))
                        .findFirst()
                        .orElseThrow(() -> Problem.invalid(name, "one of " + Arrays.toString(constants), value)));
    }
}
