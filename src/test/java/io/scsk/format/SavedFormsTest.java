package io.scsk.format;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.scsk.job.ErrorCode;
import io.scsk.job.Limits;
import io.scsk.job.Rejection;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Encodings, line ends and compression, across every format. */
class SavedFormsTest {
    private static final List<String> STRINGS = List.of("CAFÉ", "ŒUFÉ");

    record Sample(String text, String option) {}

    static Stream<Sample> samples() {
        return Stream.of(
                new Sample("CAFÉ\nŒUFÉ\n", "format=auto"),
                new Sample(">a\nCA\nFÉ\n>b\nŒUFÉ\n", "format=auto"),
                new Sample("@a\nCAFÉ\n+\n@III\n@b\nŒUFÉ\n+b\nIIII\n", "format=auto"),
                new Sample("n;word\n1;\"CAFÉ\"\n2;ŒUFÉ\n", "column=word"),
                new Sample("{\n\"strings\": [\"CAFÉ\", \"ŒUFÉ\"]\n}\n", "format=auto"));
    }

    private static List<String> stringsIn(byte[] bytes, String... options) throws IOException, Rejection {
        return Reading.file(bytes, Limits.NONE, options).entries().get(0).job().strings();
    }

    private static Rejection refusalOf(byte[] bytes, Limits limits) {
        return assertThrows(Rejection.class, () -> Reading.file(bytes, limits));
    }

    private static byte[] gzip(byte[]... members) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        for (byte[] member : members) {
            try (GZIPOutputStream out = new GZIPOutputStream(packed)) {
                out.write(member);
            }
        }
        return packed.toByteArray();
    }

    @ParameterizedTest
    @MethodSource("samples")
    void everySavedFormGivesTheSameStrings(Sample sample) throws Exception {
        for (String lineEnd : List.of("\n", "\r\n", "\r", "  \n", "\u00A0\n\n", "\r\r\n")) {
            if (lineEnd.contains("\u00A0") && sample.text().contains("\"")) {
                continue; // JSON and quoted cells allow only plain blanks around them.
            }
            String ended = sample.text().replace("\n", lineEnd);
            for (String text : List.of(ended, ended.stripTrailing())) {
                for (String encoding : List.of("UTF-8", "UTF-16LE", "UTF-16BE", "windows-1252")) {
                    byte[] bytes = text.getBytes(Charset.forName(encoding));
                    byte[] inTwoMembers = gzip(Arrays.copyOf(bytes, 7), Arrays.copyOfRange(bytes, 7, bytes.length));
                    assertThat(stringsIn(bytes, sample.option())).as(encoding).isEqualTo(STRINGS);
                    assertThat(stringsIn(inTwoMembers, sample.option())).isEqualTo(STRINGS);
                }
                for (String encoding : List.of("UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE")) {
                    byte[] marked = ("\uFEFF" + text).getBytes(Charset.forName(encoding));
                    assertThat(stringsIn(marked, sample.option())).as(encoding).isEqualTo(STRINGS);
                }
            }
        }
    }

    @Test
    void aGuessedCodePageIsToldAndCanBeNamed() throws Exception {
        byte[] cyrillic = "ab\nда\n".getBytes(Charset.forName("windows-1251"));
        assertThat(Reading.file(cyrillic, Limits.NONE).warnings())
                .singleElement()
                .asString()
                .contains("line 2", "Windows-1252", "--encoding");
        assertThat(stringsIn(cyrillic, "encoding=windows-1251")).containsExactly("ab", "да");
    }

    @Test
    void damagedUtf8AndBinaryFilesAreRefused() {
        byte[] damaged = "é\nab\ncd".getBytes(UTF_8);
        damaged[damaged.length - 1] = (byte) 0xE9;
        assertThat(refusalOf(damaged, Limits.NONE)).hasMessageContainingAll("line 3", "0xE9", "--encoding");
        assertThat(Reading.refusal("ACGT\nAC\0GT\n")).contains("line 2", "NUL");
        assertThat(Reading.refusal("PK\3\4")).contains(".xlsx", "CSV");
    }

    @Test
    void aGzipFileCutAnywhereInsideAMemberIsRefused() throws IOException {
        byte[] member = "ACGT\n".getBytes(UTF_8);
        byte[] whole = gzip(member, member);
        for (int length = 2; length < whole.length; length++) {
            if (length != whole.length / 2) {
                assertThat(refusalOf(Arrays.copyOf(whole, length), Limits.NONE)).hasMessageContaining("gzip");
            }
        }
    }

    @Test
    void theLimitsHoldAfterDecompression() throws IOException {
        byte[] packed = gzip("A\n".repeat(5000).getBytes(UTF_8));
        assertThat(refusalOf(packed, new Limits(9999, 5000, 5000, 1, 1)).code()).isEqualTo(ErrorCode.TOO_MANY_BYTES);
        assertThat(refusalOf(packed, new Limits(10_000, 10, 5000, 1, 1))).hasMessageContaining("5000 strings");
    }

    @Test
    void anyMixOfTheFormatsMarksIsReadOrRefusedButNeverCrashes() throws IOException {
        List<String> pieces = List.of(
                ">",
                "@",
                "+",
                "{",
                "}",
                "[",
                "\"",
                ",",
                ";",
                "\t",
                "\n",
                "\n",
                "\n",
                "\r",
                " ",
                "#",
                "ACGT",
                "1",
                "é",
                "sep=",
                "\"strings\":",
                "\uFEFF",
                "name");
        List<String> options = List.of(
                "format=auto", "column=1", "column=name", "format=fasta", "format=fastq", "format=tsv", "format=json");
        Random random = new Random(1);
        for (int round = 0; round < 20_000; round++) {
            StringBuilder text = new StringBuilder();
            random.ints(1 + round % 13, 0, pieces.size()).forEach(piece -> text.append(pieces.get(piece)));
            try {
                for (JobFile.Entry entry : Reading.file(text.toString(), options.get(round % options.size()))
                        .entries()) {
                    assertThat(entry.job().strings()).isNotEmpty();
                }
            } catch (Rejection rejection) {
                assertThat(rejection.getMessage()).doesNotContain("\n", "\r");
            }
        }
    }
}
