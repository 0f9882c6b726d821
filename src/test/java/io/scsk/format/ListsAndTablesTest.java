package io.scsk.format;

import static io.scsk.format.Reading.job;
import static io.scsk.format.Reading.refusal;
import static io.scsk.format.Reading.strings;
import static io.scsk.format.Reading.unfold;
import static io.scsk.format.Reading.warnings;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ListsAndTablesTest {
    @ParameterizedTest
    @ValueSource(strings = {"Alpha/beta gamma/delta", "2/3/5/7/11", "ACGT/CGTN/GTRY", "0110/1101", "a,b/c/d", "7"})
    void anOrdinaryListIsReadAsItIsWithNoWarning(String text) throws Exception {
        assertThat(strings(unfold(text))).containsExactly(text.split("/", -1));
        assertThat(warnings(unfold(text))).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        2/ACGT/CGTA                 | looks like a count
        2 1/ACGT/CGTA               | looks like a count
        2/0110/1101                 | looks like a count
        sequence/ACGT/CGTA          | looks like a header
        Words/alpha/beta            | looks like a header
        AC/CG/GT/TA/AA/Total 5      | line 6, "Total 5", is not DNA
        @alice/bob/carol            | begins as FASTQ does
        @ACG/CGT/GTA                | begins as FASTQ does
        {abc/bcd}                   | begins as JSON does
        abc/>bcd/cde                | as a FASTA record does
        ACGT,CGTA,GTAC              | --column
        ab\u200Bc/cd                | \\u200B
        """)
    void aDoubtfulLineIsKeptWithAWarning(String text, String warning) throws Exception {
        assertThat(strings(unfold(text))).containsExactly(text.split("/", -1));
        assertThat(warnings(unfold(text))).contains(warning);
    }

    @Test
    void theHeaderOptionSettlesTheFirstLine() throws Exception {
        String text = unfold("2/ACGT/CGTA");
        assertThat(strings(text, "header")).containsExactly("ACGT", "CGTA");
        assertThat(strings(text, "header=false")).containsExactly("2", "ACGT", "CGTA");
        assertThat(warnings(text, "header") + warnings(text, "header=false")).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                ">abc/bcd/cde",
                ">ACG/CGT/GTA",
                ">a/>b",
                "ACGT/>a/ACGT/>b/CGTA",
                "@a/b/+c",
                "{\"a/bc",
                "{}/ab",
                "{a}",
                "a,b/c,d",
                "\"ab\"/\"bc\""
            })
    void anAmbiguousFileIsRefusedWithTheFlagThatSettlesIt(String text) throws Exception {
        assertThat(refusal(unfold(text))).contains("--format lines");
        assertThat(strings(unfold(text), "format=lines")).containsExactly(text.split("/", -1));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        name,seq/a,ACGT/b,CGTA                        | seq
        name,Seq/a,ACGT/b,CGTA                        | 2
        a,ACGT/b,CGTA                                 | 2
        seq;score/ACGT;1,5/CGTA;2,5                   | SEQ
        note\tseq/x, y\tACGT/z; w\tCGTA               | seq
        "note","seq"/"x,""y""/z"," ACGT "/"","CGTA"   | seq
        sep=;/a,b;seq/c,d;ACGT/e,f;CGTA               | seq
        My reads,/,/name,seq/a,ACGT/,/b,CGTA          | seq
        My reads/name,seq/a,ACGT/b,CGTA               | 2
        Group,/name,seq/a,ACGT/b,CGTA/c,              | 2
        Who,What/name,seq/a,ACGT/b,CGTA               | 2
        name,seq/a,ACGT/name,seq/b,CGTA               | seq
        "seq"/"ACGT"/"CGTA"                           | 1
        """)
    void aColumnIsReadByNameOrNumber(String text, String column) throws Exception {
        assertThat(strings(unfold(text), "column=" + column)).containsExactly("ACGT", "CGTA");
    }

    @Test
    void aNameColumnNamesTheStrings() throws Exception {
        assertThat(job(unfold("seq,ID/ACGT,a/CGTA,b"), "column=seq").names()).containsExactly("a", "b");
    }

    @Test
    void whatATableLeavesOutIsTold() throws Exception {
        assertThat(warnings(unfold("n,seq/a,ACGT/b,/c,CGTA"), "column=2"))
                .contains("line 1, \"seq\", looks like a header", "line 3 has nothing in column 2");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        name,seq/a,ACGT              | column=read | 1 "name", 2 "seq"
        name,seq/a,ACGT              | column=3    | 1 "name", 2 "seq"
        name,seq/a,ACGT              | format=csv  | choose one with --column
        seq,seq/AC,GT                | column=seq  | several columns are named
        name,seq/a,AC/b,c,GT         | column=seq  | line 3: the row has 3 cells
        name,seq/a,AC/b,"GT/c,TA     | column=seq  | line 3: a quoted cell is not closed
        name,seq                     | column=2    | no strings
        """)
    void aBadTableIsRefused(String text, String option, String cause) {
        assertThat(refusal(unfold(text), option)).contains(cause);
    }
}
