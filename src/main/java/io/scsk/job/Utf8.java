package io.scsk.job;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;

/** Checks UTF-8 without holding the decoded text. */
public final class Utf8 {
    private Utf8() {}

    /** The offset of the first byte that is not valid UTF-8, or -1. */
    public static int firstInvalidByte(byte[] bytes) {
        CharsetDecoder decoder = UTF_8.newDecoder();
        ByteBuffer in = ByteBuffer.wrap(bytes);
        CharBuffer scratch = CharBuffer.allocate(Math.min(bytes.length, 4096) + 2);
        CoderResult outcome;
        do {
            outcome = decoder.decode(in, scratch.clear(), true);
        } while (outcome.isOverflow());
        return outcome.isError() ? in.position() : -1;
    }

    /** Three where the bytes begin with a byte-order mark, else zero. */
    public static int byteOrderMarkLength(byte[] bytes) {
        boolean marked =
                bytes.length >= 3 && bytes[0] == (byte) 0xEF && bytes[1] == (byte) 0xBB && bytes[2] == (byte) 0xBF;
        return marked ? 3 : 0;
    }
}
