package io.scsk.format;

import io.scsk.job.ErrorCode;
import io.scsk.job.Rejection;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.HexFormat;
import java.util.Map;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;

/** Gets a file's bytes out of a stream, through gzip where the content says so. */
final class Unpacker {
    /** Files that people hand over by mistake, by their first bytes in hexadecimal. */
    private static final Map<String, String> FOREIGN = Map.of(
            "504b0304", "a zip archive or an .xlsx workbook; unpack it, or save the sheet as CSV",
            "d0cf11e0", "an .xls workbook; save the sheet as CSV",
            "fd377a585a", "compressed with xz; unpack it, or use gzip",
            "28b52ffd", "compressed with zstd; unpack it, or use gzip",
            "425a6839314159", "compressed with bzip2; unpack it, or use gzip",
            "7b5c727466", "rich text (RTF); save it as plain text");

    private Unpacker() {}

    static byte[] unpack(InputStream in, int maxBytes) throws IOException, Rejection {
        byte[] bytes = readAtMost(in, maxBytes, "the file");
        if (startsWith(bytes, 0x1F, 0x8B)) {
            bytes = gunzip(bytes, maxBytes);
        }
        String start = HexFormat.of().formatHex(bytes, 0, Math.min(bytes.length, 8));
        for (Map.Entry<String, String> foreign : FOREIGN.entrySet()) {
            if (start.startsWith(foreign.getKey())) {
                throw new Rejection(ErrorCode.MALFORMED_FILE, "the file is " + foreign.getValue());
            }
        }
        return bytes;
    }

    private static byte[] gunzip(byte[] packed, int maxBytes) throws Rejection {
        try (InputStream in = GzipCompressorInputStream.builder()
                .setInputStream(new ByteArrayInputStream(packed))
                .setDecompressConcatenated(true)
                .get()) {
            return readAtMost(in, maxBytes, "the file, decompressed,");
        } catch (EOFException e) {
            throw new Rejection(ErrorCode.MALFORMED_FILE, "the gzip file is cut short");
        } catch (IOException e) {
            throw new Rejection(ErrorCode.MALFORMED_FILE, "the gzip file is damaged: " + e.getMessage());
        }
    }

    private static byte[] readAtMost(InputStream in, int maxBytes, String what) throws IOException, Rejection {
        byte[] bytes = in.readNBytes(maxBytes);
        if (bytes.length == maxBytes && in.read() >= 0) {
            throw new Rejection(
                    ErrorCode.TOO_MANY_BYTES, what + " has more than " + maxBytes + " bytes, the limit max-bytes");
        }
        return bytes;
    }

    static boolean startsWith(byte[] bytes, int... prefix) {
        for (int i = 0; i < prefix.length; i++) {
            if (i == bytes.length || bytes[i] != (byte) prefix[i]) {
                return false;
            }
        }
        return true;
    }
}
