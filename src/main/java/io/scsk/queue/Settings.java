package io.scsk.queue;

import io.scsk.job.Text;
import java.time.Duration;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.microprofile.config.Config;

/** Reads settings, and refuses a bad one with its name and value. MicroProfile would read "ture" as false. */
public final class Settings {
    private static final Pattern DURATION = Pattern.compile("(\\d{1,9})(ms|s|m|h|d|)");
    private static final Map<String, Long> UNIT_MILLIS =
            Map.of("ms", 1L, "s", 1_000L, "", 1_000L, "m", 60_000L, "h", 3_600_000L, "d", 86_400_000L);
    private static final Duration LONGEST = Duration.ofDays(36_500);

    private final Config config;

    public Settings(Config config) {
        this.config = config;
    }

    public Optional<String> text(String name) {
        return config.getOptionalValue(name, String.class).map(String::strip);
    }

    public boolean flag(String name, boolean fallback) {
        String value = text(name).orElse(String.valueOf(fallback));
        return switch (value.toLowerCase(Locale.ROOT)) {
            case "true" -> true;
            case "false" -> false;
            default -> throw invalid(name, "true or false", value);
        };
    }

    public int integer(String name, int fallback, int min, int max) {
        String value = text(name).orElse(null);
        if (value == null) {
            return fallback;
        }
        if (!value.matches("-?\\d{1,18}") || Long.parseLong(value) < min || Long.parseLong(value) > max) {
            throw invalid(name, "a whole number from " + min + " to " + max, value);
        }
        return Integer.parseInt(value);
    }

    /** A bare number counts seconds. */
    public Duration duration(String name, Duration fallback, Duration min) {
        String value = text(name).orElse(null);
        if (value == null) {
            return fallback;
        }
        Matcher parts = DURATION.matcher(value.toLowerCase(Locale.ROOT));
        if (!parts.matches()) {
            throw invalid(name, "a duration such as 250ms, 20s, 5m, 2h or 30d", value);
        }
        Duration duration =
                Duration.ofMillis(Long.parseLong(parts.group(1)) * UNIT_MILLIS.getOrDefault(parts.group(2), 1L));
        if (duration.compareTo(min) < 0 || duration.compareTo(LONGEST) > 0) {
            throw invalid(name, "from " + min.toMillis() + "ms to " + LONGEST.toDays() + "d", value);
        }
        return duration;
    }

    private static IllegalArgumentException invalid(String name, String expected, String value) {
        return new IllegalArgumentException(name + " must be " + expected + ", but is " + Text.quote(value));
    }
}
