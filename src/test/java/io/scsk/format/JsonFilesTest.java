package io.scsk.format;

import static io.scsk.format.Reading.file;
import static io.scsk.format.Reading.refusal;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.scsk.job.Rejection;
import java.util.List;
import org.junit.jupiter.api.Test;

class JsonFilesTest {
    private static final String JOB = "{\"strings\":[\" a \"]}";

    @Test
    void stringsAreTakenAsTheyAre() throws Exception {
        assertThat(Reading.strings(JOB)).containsExactly(" a ");
        assertThat(file(JOB).isBatch()).isFalse();
    }

    @Test
    void aBadLineLeavesTheOtherJobsOfABatchWhole() throws Exception {
        for (String bad : List.of("{\"strings\":[", "junk", "{\"k\":1}")) {
            List<JobFile.Entry> entries =
                    file(bad + "\n" + JOB + "\n\n" + bad + "\n" + JOB).entries();
            assertThat(entries).extracting(JobFile.Entry::line).containsExactly(1, 2, 4, 5);
            assertThrows(Rejection.class, entries.get(0)::job);
            assertThrows(Rejection.class, entries.get(2)::job);
            assertThat(entries.get(3).job().strings()).containsExactly(" a ");
        }
    }

    @Test
    void prettyPrintedJobsMayFollowEachOther() throws Exception {
        String pretty = "{\n  \"strings\": [\"%s\"],\n  \"budget\":\n{\"seconds\": 1}\n}\n";
        List<JobFile.Entry> entries =
                file(pretty.formatted("é") + pretty.formatted("b")).entries();
        assertThat(entries).extracting(JobFile.Entry::line).containsExactly(1, 6);
        assertThat(entries.get(1).job().strings()).containsExactly("b");
    }

    @Test
    void brokenJsonIsNeverReadAsAList() {
        assertThat(refusal("\n{\n\"strings\": [\"a\",]\n}")).contains("line 3");
        assertThat(refusal("// my job\n{\n\"strings\": [\"a\"]\n}")).contains("malformed JSON");
        assertThat(refusal("{strings: ['a']}")).contains("malformed JSON");
        assertThat(refusal("[\n\"a\",\n\"b\"\n]")).contains("{\"strings\": [...]}");
    }
}
