package io.scsk.format;

import static io.scsk.format.Reading.job;
import static io.scsk.format.Reading.refusal;
import static io.scsk.format.Reading.strings;
import static io.scsk.format.Reading.unfold;
import static io.scsk.format.Reading.warnings;
import static org.assertj.core.api.Assertions.assertThat;

import io.scsk.job.Job;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SequenceFilesTest {
    @Test
    void fastaKeepsNamesAndEmptyRecordsAndSkipsTitleAndComments() throws Exception {
        String text = unfold("My reads/;old/>one first read/acg/# note/T/>two/> three/GT TA/");
        Job job = job(text);
        assertThat(job.strings()).containsExactly("ACGT", "", "GTTA");
        assertThat(job.names()).containsExactly("one", "two", "three");
    }

    @Test
    void lettersKeepTheirCountWhenUpperCased() throws Exception {
        assertThat(strings(unfold(">a/aß/>b/c"))).containsExactly("Aß", "C");
        assertThat(strings(unfold(">a/aC/>b/c"), "keep-case")).containsExactly("aC", "c");
    }

    @Test
    void fastqMayBeWrappedAndItsQualitiesMayLookLikeHeaders() throws Exception {
        Job job = job(unfold("@a x/ac/gt/+a x/@I/+I/@empty//+//@c/GG/+/>I/"));
        assertThat(job.strings()).containsExactly("ACGT", "", "GG");
        assertThat(job.names()).containsExactly("a", "empty", "c");
    }

    @Test
    void aTitleAboveTheFirstRecordIsSkippedWithAWarning() throws Exception {
        for (String text : new String[] {"Run 5/@a/ACGT/+/IIII", "Run 5/>a/ACGT"}) {
            assertThat(strings(unfold(text))).containsExactly("ACGT");
            assertThat(warnings(unfold(text))).contains("line 1, \"Run 5\"");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        @a/AC/+/II/@b/ACG/+/IIII       | line 8 | 3 letters but 4 qualities
        @a/ACG/+/II/@b/ACG/+/III       | line 5 | 3 letters but 2 qualities
        @a/AC/+b/II                    | line 3 | names "b"
        @a/AC/@b/AC/+/II               | line 3 | no "+" line
        @a/AC/+/II/II                  | line 5 | must begin with "@"
        @a/AC/+/II/@b/AC               | line 6 | the file ends inside
        @r1/ACGT                       | line 2 | the file ends inside
        @a/A C/+/I I                   | line 2 | the character " "
        >a/ACGT>b/ACGT/>c/AC           | line 2 | line break missing
        >a/1 acgt acgt/>b/AC           | line 2 | position numbers
        >a/ACGT/>b/AC,GT               | line 4 | "," is no letter
        """)
    void aBrokenFileIsRefusedWithItsLine(String text, String line, String cause) {
        assertThat(refusal(unfold(text))).startsWith(line + ":").contains(cause);
    }

    @Test
    void whatIsWrittenReadsBack() throws Exception {
        String sequence = "ACGT".repeat(35);
        String record = Fasta.write("name", sequence);
        assertThat(record.lines().map(String::length)).containsExactly(5, 70, 70);
        assertThat(strings(record)).containsExactly(sequence);
        assertThat(Fasta.canHold("AC>GT")).isFalse();
    }
}
