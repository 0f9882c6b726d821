package io.scsk.job;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.scsk.solver.Engine;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class JobJsonTest {
    private static final Job FULL = new Job(
            "<b>run/7</b>",
            List.of("ACGT", "", "é\n\"😀"),
            List.of("a", "b", "c"),
            3,
            Engine.SUBSET_DP,
            true,
            new Budget(0.25, 64L));

    private static Job read(String json) throws Rejection {
        return JobJson.read(json.getBytes(UTF_8), Limits.NONE);
    }

    private static Rejection refusalOf(byte[] bytes) {
        return assertThrows(Rejection.class, () -> JobJson.read(bytes, Limits.NONE));
    }

    @Test
    void everyFieldSurvivesWritingAndReading() throws Rejection {
        assertThat(JobJson.read(JobJson.write(FULL), Limits.NONE)).isEqualTo(FULL);
    }

    @Test
    void onlyTheStringsAreRequired() throws Rejection {
        Job expected = new Job(null, List.of("A"), List.of(), 0, Engine.AUTO, false, new Budget(60, null));
        assertThat(read("{\"strings\":[\"A\"]}")).isEqualTo(expected);
        assertThat(read("\uFEFF{\"id\":null,\"strings\":[\"A\"],\"budget\":{\"memoryMb\":null}}\n"))
                .isEqualTo(expected);
    }

    @Test
    void theSameJobSpeltAnotherWayIsWrittenTheSame() throws Rejection {
        byte[] written = JobJson.write(read("{\"budget\":{\"seconds\":6e1},\"k\":2.0,\"strings\":[\"\\u0041\"]}"));
        assertThat(new String(written, UTF_8))
                .isEqualTo("{\"version\":1,\"strings\":[\"A\"],\"k\":2,\"engine\":\"auto\",\"strict\":false,"
                        + "\"budget\":{\"seconds\":60}}");
    }

    @ParameterizedTest
    @ValueSource(strings = {"2147483648", "99999999999999999999999999", "1e30", "1e999"})
    void kHasNoUpperLimit(String k) throws Rejection {
        assertThat(read("{\"strings\":[\"A\"],\"k\":" + k + "}").k()).isEqualTo(Integer.MAX_VALUE);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        ` `                                           | EMPTY_MESSAGE       | empty
        {'strings':['A']                              | MALFORMED_JSON      | end-of-input
        {'strings':['A']} x                           | MALFORMED_JSON      | column
        {'strings':['A']}{}                           | MALFORMED_JSON      | more text follows
        {'strings':['A'],'k':NaN}                     | MALFORMED_JSON      | NaN
        ['A']                                         | WRONG_TYPE          | but is an array
        {'strings':'A'}                               | WRONG_TYPE          | strings must be an array
        {'strings':['A',7]}                           | WRONG_TYPE          | strings[1] must be a string, but is 7
        {'strings':['A',null]}                        | WRONG_TYPE          | strings[1]
        {'strings':['A'],'k':'2'}                     | WRONG_TYPE          | k must be a number
        {'strings':['A'],'k':null}                    | WRONG_TYPE          | k must be a number, but is null
        {'strings':['A'],'strict':1}                  | WRONG_TYPE          | strict must be true or false
        {'strings':['A'],'budget':5}                  | WRONG_TYPE          | budget must be a JSON object
        {'strings':['A'],'K':2}                       | UNKNOWN_FIELD       | "K"
        {'strings':['A'],'budget':{'second':1}}       | UNKNOWN_FIELD       | "budget.second"
        {'strings':['A'],'k':1,'k':2}                 | DUPLICATE_FIELD     | "k"
        {'k':1}                                       | NO_STRINGS          | missing
        {'strings':[]}                                | NO_STRINGS          | empty
        {'strings':['A'],'k':-1}                      | INVALID_VALUE       | "-1"
        {'strings':['A'],'k':1.5}                     | INVALID_VALUE       | "1.5"
        {'strings':['A'],'engine':'dp'}               | INVALID_VALUE       | subset-dp
        {'strings':['A'],'budget':{'seconds':-2}}     | INVALID_VALUE       | budget.seconds
        {'strings':['A'],'budget':{'memoryMb':0}}     | INVALID_VALUE       | budget.memoryMb
        {'strings':['A'],'names':['a','b']}           | INVALID_VALUE       | has 2
        {'strings':['A'],'id':'a\\u001b[2J'}          | INVALID_VALUE       | a\\u001B[2J
        {'strings':['A'],'id':'..'}                   | INVALID_VALUE       | id must
        {'strings':['AB\\ud83d']}                     | INVALID_VALUE       | \\uD83D at position 2
        {'colour':'red','strings':['A'],'version':2}  | UNSUPPORTED_VERSION | version 2
        """)
    void aBadJobIsRejectedByCauseAndValue(String json, ErrorCode code, String words) {
        Rejection rejection = refusalOf(json.replace('\'', '"').getBytes(UTF_8));
        assertThat(rejection.code()).isEqualTo(code);
        assertThat(rejection.getMessage()).contains(words).doesNotContain("Feature", "Source");
    }

    @Test
    void bytesThatAreNotUtf8AreRejected() {
        String overlongSlash = "\u00C0\u00AF";
        String encodedSurrogate = "\u00ED\u00A0\u0080";
        for (String bytes : List.of("\u00E9", overlongSlash, encodedSurrogate)) {
            Rejection rejection = refusalOf(("{\"strings\":[\"" + bytes + "\"]}").getBytes(ISO_8859_1));
            assertThat(rejection.code()).isEqualTo(ErrorCode.INVALID_ENCODING);
            assertThat(rejection.getMessage()).contains("at offset 13");
        }
        assertThat(refusalOf("{\"strings\":[\"A\"]}".getBytes(UTF_16LE)).code()).isEqualTo(ErrorCode.MALFORMED_JSON);
        assertThat(refusalOf(null).code()).isEqualTo(ErrorCode.EMPTY_MESSAGE);
    }

    @Test
    void deepNestingIsRejectedAtItsFirstLevel() {
        Rejection rejection = refusalOf(("{\"id\":\"deep\",\"strings\":" + "[".repeat(1_000_000)).getBytes(UTF_8));
        assertThat(rejection.getMessage()).isEqualTo("strings[0] must be a string, but is an array");
        assertThat(rejection.jobId()).contains("deep");
    }

    @Test
    void aRejectionCarriesTheIdThatStandsAfterTheFault() {
        assertThat(refusalOf("{\"strings\":[{\"id\":\"inner\"}],\"id\":\"late\"}".getBytes(UTF_8))
                        .jobId())
                .contains("late");
    }

    @Test
    void damagedBytesGiveAJobThatCanBeWrittenOrAPrintableRejection() throws Rejection {
        Random random = new Random(1);
        for (int round = 0; round < 20_000; round++) {
            byte[] bytes = JobJson.write(FULL);
            for (int damage = 0; damage <= round % 3; damage++) {
                bytes[random.nextInt(bytes.length)] = (byte) random.nextInt(round % 2 == 0 ? 128 : 256);
            }
            Job job;
            try {
                job = JobJson.read(bytes, Limits.NONE);
            } catch (Rejection rejection) {
                assertThat(Text.printable(rejection.getMessage())).isEqualTo(rejection.getMessage());
                continue;
            }
            assertThat(JobJson.read(JobJson.write(job), Limits.NONE)).isEqualTo(job);
        }
    }

    @Test
    void longTextBeyondTheBasicPlaneSurvivesTheWritersBuffers() throws Rejection {
        Job job = Job.of(List.of("😀".repeat(20_000), "a" + "😀".repeat(20_000)), 0);
        assertThat(JobJson.read(JobJson.write(job), Limits.NONE)).isEqualTo(job);
    }
}
