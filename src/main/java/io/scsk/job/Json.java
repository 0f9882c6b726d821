package io.scsk.job;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonFactoryBuilder;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the three codecs share: one JSON object in UTF-8, through Jackson's streaming layer, which starts quickly. */
final class Json {
    static final int VERSION = 1;

    private static final int MAX_DEPTH = 100;

    private static final JsonFactory FACTORY = new JsonFactoryBuilder()
            .disable(JsonFactory.Feature.CHARSET_DETECTION)
            .enable(JsonWriteFeature.COMBINE_UNICODE_SURROGATES_IN_UTF8)
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxNestingDepth(MAX_DEPTH)
                    .maxStringLength(Integer.MAX_VALUE)
                    .maxNumberLength(Integer.MAX_VALUE)
                    .build())
            .build();

    interface FieldWriter {
        void write(JsonGenerator out) throws IOException;
    }

    interface FieldReader<T> {
        T read(JsonCursor in) throws IOException, Rejection;
    }

    private Json() {}

    static byte[] write(String id, FieldWriter fields) {
        return write(out -> {
            out.writeStringField("id", id);
            fields.write(out);
        });
    }

    static byte[] write(FieldWriter fields) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream(512);
        try (JsonGenerator out = FACTORY.createGenerator(bytes)) {
            out.writeStartObject();
            out.writeNumberField("version", VERSION);
            fields.write(out);
            out.writeEndObject();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    static void writeStrings(JsonGenerator out, String field, List<String> strings) throws IOException {
        out.writeArrayFieldStart(field);
        for (String string : strings) {
            out.writeString(string);
        }
        out.writeEndArray();
    }

    static void writeSender(JsonGenerator out, @Nullable String worker, int attempt) throws IOException {
        if (worker != null) {
            out.writeStringField("worker", worker);
        }
        out.writeNumberField("attempt", attempt);
    }

    /** Reads a message that is exactly one object; {@code what} names it in errors. */
    static <T> T read(byte @Nullable [] bytes, String what, FieldReader<T> fields) throws Rejection {
        if (bytes == null) {
            throw new Rejection(ErrorCode.EMPTY_MESSAGE, "the message has no value");
        }
        // Jackson lets overlong forms and encoded surrogates through.
        int invalid = Utf8.firstInvalidByte(bytes);
        if (invalid >= 0) {
            throw new Rejection(
                    ErrorCode.INVALID_ENCODING,
                    String.format("the message is not UTF-8: byte 0x%02X at offset %s", bytes[invalid], invalid));
        }
        try (JsonParser parser = open(bytes)) {
            if (parser.nextToken() == null) {
                throw new Rejection(ErrorCode.EMPTY_MESSAGE, "the message is empty");
            }
            JsonCursor cursor = new JsonCursor(parser);
            cursor.expectObject(what);
            T message = fields.read(cursor);
            if (parser.nextToken() != null) {
                throw malformed(parser.currentTokenLocation(), "more text follows " + what);
            }
            return message;
        } catch (StreamConstraintsException e) {
            throw malformed(null, "it is nested more than " + MAX_DEPTH + " deep, or a field's name is far too long");
        } catch (JsonProcessingException e) {
            throw malformed(e.getLocation(), withoutParserAdvice(e.getOriginalMessage()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static JsonParser open(byte[] bytes) throws IOException {
        int start = Utf8.byteOrderMarkLength(bytes);
        return FACTORY.createParser(bytes, start, bytes.length - start);
    }

    private static Rejection malformed(@Nullable JsonLocation where, String why) {
        String place = "";
        if (where != null) {
            String line = where.getLineNr() > 1 ? "line " + where.getLineNr() + ", " : "";
            place = " at " + line + "column " + where.getColumnNr();
        }
        return new Rejection(ErrorCode.MALFORMED_JSON, "malformed JSON" + place + ": " + Text.printable(why));
    }

    // Jackson goes on to name its own classes and switches, which mean nothing to the sender.
    private static String withoutParserAdvice(String message) {
        return message.replaceFirst(
                "(?s)( \\((start marker|for \\w+ starting|not recognized|consider)|: enable `).*", "");
    }
}
