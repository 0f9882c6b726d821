package io.scsk.format;

import static io.scsk.format.Unpacker.startsWith;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.scsk.job.ErrorCode;
import io.scsk.job.Rejection;
import io.scsk.job.Utf8;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Turns a file's bytes into text. No byte is ever replaced or dropped: one that does not fit is refused by line. */
final class Decoder {
    private static final char END_OF_FILE_MARK = 0x1A;
    private static final char REPLACEMENT = 0xFFFD;

    private Decoder() {}

    static String decode(byte[] bytes, @Nullable Charset given, List<String> warnings) throws Rejection {
        Charset declared = given == null ? byteOrderMark(bytes) : given;
        String text = decodeStrictly(bytes, declared == null ? guess(bytes, warnings) : declared);
        int nul = text.indexOf(0);
        if (nul >= 0) {
            throw new Rejection(
                    ErrorCode.INVALID_ENCODING,
                    "line " + Lines.numberAt(text, nul) + " has a NUL character, so the file is not text;"
                            + " if it is, name its encoding with --encoding");
        }
        int start = !text.isEmpty() && text.charAt(0) == Lines.BYTE_ORDER_MARK ? 1 : 0;
        boolean hasEndMark = text.length() > start && text.charAt(text.length() - 1) == END_OF_FILE_MARK;
        return text.substring(start, text.length() - (hasEndMark ? 1 : 0));
    }

    private static @Nullable Charset byteOrderMark(byte[] bytes) {
        if (startsWith(bytes, 0xFF, 0xFE, 0, 0) || startsWith(bytes, 0, 0, 0xFE, 0xFF)) {
            return Charset.forName("UTF-32");
        }
        if (startsWith(bytes, 0xFF, 0xFE)) {
            return UTF_16LE;
        }
        if (startsWith(bytes, 0xFE, 0xFF)) {
            return UTF_16BE;
        }
        return Utf8.byteOrderMarkLength(bytes) > 0 ? UTF_8 : null;
    }

    private static Charset guess(byte[] bytes, List<String> warnings) {
        int[] zerosByParity = new int[2];
        for (int at = 0; at < bytes.length; at++) {
            zerosByParity[at & 1] += bytes[at] == 0 ? 1 : 0;
        }
        // In UTF-16, the high byte of every ASCII letter is zero. No other text has zeros on one side only.
        int most = Math.max(zerosByParity[0], zerosByParity[1]);
        int fewest = Math.min(zerosByParity[0], zerosByParity[1]);
        if (most > bytes.length / 4 && fewest <= most / 10) {
            return zerosByParity[1] == most ? UTF_16LE : UTF_16BE;
        }
        int invalid = Utf8.firstInvalidByte(bytes);
        if (invalid < 0 || most > 0 || isPartlyUtf8(bytes)) {
            return UTF_8;
        }
        warnings.add(describe(bytes, invalid, UTF_8) + ", so the file was read as Windows-1252;"
                + " --encoding names another code page, or confirms this one");
        return Charset.forName("windows-1252");
    }

    /**
     * Whether the bytes are damaged UTF-8, or a mix with it. A code page forms a valid sequence now and then by chance,
     * as a capital E with an acute does before a no-break space, but not mostly, and not that of a Latin letter.
     */
    private static boolean isPartlyUtf8(byte[] bytes) {
        String text = new String(bytes, UTF_8);
        long invalid = text.chars().filter(unit -> unit == REPLACEMENT).count();
        long valid = text.chars().filter(unit -> unit >= 0x80).count() - invalid;
        return valid > 2 * invalid || text.chars().anyMatch(Decoder::isLatinOrPunctuation);
    }

    private static boolean isLatinOrPunctuation(int unit) {
        return (unit >= 0xA0 && unit <= 0x17F) || (unit >= 0x2000 && unit <= 0x20FF);
    }

    private static String decodeStrictly(byte[] bytes, Charset charset) throws Rejection {
        if (charset.equals(UTF_8) && Utf8.firstInvalidByte(bytes) < 0) {
            // The common case needs no buffer of chars, which is twice the file's size.
            return new String(bytes, UTF_8);
        }
        ByteBuffer in = ByteBuffer.wrap(bytes);
        try {
            return charset.newDecoder().decode(in).toString();
        } catch (CharacterCodingException e) {
            throw new Rejection(
                    ErrorCode.INVALID_ENCODING,
                    describe(bytes, in.position(), charset)
                            + "; if the file is text, name its encoding with --encoding");
        }
    }

    private static String describe(byte[] bytes, int offset, Charset charset) {
        String before = new String(bytes, 0, offset, charset);
        return String.format(
                "line %s has the byte 0x%02X, which is not %s",
                Lines.numberAt(before, before.length()), bytes[offset], charset.name());
    }
}
