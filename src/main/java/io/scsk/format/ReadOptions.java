package io.scsk.format;

import io.scsk.job.ErrorCode;
import io.scsk.job.JobOverrides;
import io.scsk.job.Rejection;
import io.scsk.job.Text;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What the user says about a file. Whatever is left unsaid is decided by the content. Immutable. */
public final class ReadOptions {
    public static final List<String> NAMES = List.of("format", "column", "header", "encoding", "keep-case");
    public static final ReadOptions DEFAULTS = new ReadOptions(Format.AUTO, null, null, null, false);

    final Format format;
    final @Nullable String column;
    final @Nullable Boolean header;
    final @Nullable Charset encoding;
    final boolean keepCase;

    private ReadOptions(
            Format format,
            @Nullable String column,
            @Nullable Boolean header,
            @Nullable Charset encoding,
            boolean keepCase) {
        this.format = format;
        this.column = column;
        this.header = header;
        this.encoding = encoding;
        this.keepCase = keepCase;
    }

    /** Sets one of {@link #NAMES}, with its value as the user typed it. */
    public ReadOptions with(String name, String value) throws Rejection {
        return switch (name) {
            case "format" -> new ReadOptions(formatNamed(value), column, header, encoding, keepCase);
            case "column" -> new ReadOptions(format, columnNamed(value), header, encoding, keepCase);
            case "header" -> new ReadOptions(format, column, JobOverrides.parseSwitch(name, value), encoding, keepCase);
            case "encoding" -> new ReadOptions(format, column, header, encodingNamed(value), keepCase);
            case "keep-case" ->
                new ReadOptions(format, column, header, encoding, JobOverrides.parseSwitch(name, value));
            default ->
                throw new Rejection(
                        ErrorCode.UNKNOWN_FIELD, "unknown option " + Text.quote(name) + "; a file's are " + NAMES);
        };
    }

    private static Format formatNamed(String value) throws Rejection {
        for (Format format : Format.values()) {
            if (format.id().equalsIgnoreCase(value)) {
                return format;
            }
        }
        String known = Arrays.stream(Format.values()).map(Format::id).collect(Collectors.joining(", "));
        throw new Rejection(
                ErrorCode.INVALID_VALUE, "format must be one of " + known + ", but is " + Text.quote(value));
    }

    private static String columnNamed(String value) throws Rejection {
        if (value.isBlank()) {
            throw new Rejection(ErrorCode.INVALID_VALUE, "column must be a name or a number, but is empty");
        }
        return Lines.trim(value);
    }

    private static Charset encodingNamed(String value) throws Rejection {
        try {
            return Charset.forName(value);
        } catch (IllegalArgumentException e) {
            throw new Rejection(
                    ErrorCode.INVALID_VALUE,
                    "encoding must name one such as utf-8, utf-16le or windows-1252, but is " + Text.quote(value));
        }
    }
}
