package io.scsk.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import io.scsk.job.Job;
import io.scsk.job.JobJson;
import io.scsk.job.Limits;
import io.scsk.job.Rejection;
import java.io.IOException;
import java.util.AbstractList;
import java.util.List;
import java.util.RandomAccess;
import java.util.stream.IntStream;

/** The jobs in a JSON text, as slices of it: a batch of any size takes eight bytes a job until one is parsed. */
final class JsonJobs extends AbstractList<JobFile.Entry> implements RandomAccess {
    private final String text;
    private final Limits limits;

    /** Each job's offset in the text, then its line. A job reaches to the start of the next. */
    private final int[] starts;

    private record Slice(int line, String json, Limits limits) implements JobFile.Entry {
        @Override
        public Job job() throws Rejection {
            return JobJson.read(json.getBytes(UTF_8), limits);
        }
    }

    private JsonJobs(String text, int[] starts, Limits limits) {
        this.text = text;
        this.starts = starts;
        this.limits = limits;
    }

    static List<JobFile.Entry> split(String text, boolean isOneALine, Limits limits) {
        List<String> first = Lines.first(text, 2);
        boolean isBraced = first.get(0).startsWith("{") && first.get(0).endsWith("}");
        if (isOneALine || (isBraced && first.size() == 2 && first.get(1).startsWith("{"))) {
            return new JsonJobs(text, lineStarts(text), limits);
        }
        int[] starts = first.size() == 1 ? new int[0] : objectStarts(text);
        if (starts.length == 0) {
            // Text that does not parse is a batch with bad lines only if some line could be a job by itself.
            starts = hasLineWithWholeJob(text) ? lineStarts(text) : new int[] {0, 1};
        }
        return new JsonJobs(text, starts, limits);
    }

    private static int[] lineStarts(String text) {
        IntStream.Builder starts = IntStream.builder();
        for (Lines lines = new Lines(text); lines.nextFilled() != null; ) {
            starts.add(lines.offset()).add(lines.number());
        }
        return starts.build().toArray();
    }

    /** For objects that span lines, as a pretty-printer writes them. Empty unless the text is nothing but objects. */
    private static int[] objectStarts(String text) {
        IntStream.Builder starts = IntStream.builder();
        try (JsonParser parser = new JsonFactory().createParser(text)) {
            for (JsonToken token; (token = parser.nextToken()) != null; parser.skipChildren()) {
                if (token != JsonToken.START_OBJECT) {
                    return new int[0];
                }
                starts.add((int) parser.currentTokenLocation().getCharOffset());
                starts.add(parser.currentTokenLocation().getLineNr());
            }
        } catch (IOException malformed) {
            return new int[0];
        }
        return starts.build().toArray();
    }

    private static boolean hasLineWithWholeJob(String text) {
        return !Lines.first(text, 1).get(0).startsWith("[")
                && Lines.first(text, Delimiter.SAMPLE_LINES).stream()
                        .anyMatch(line -> line.startsWith("{") && line.endsWith("}") && line.contains("\"strings\""));
    }

    @Override
    public JobFile.Entry get(int index) {
        int end = index + 1 < size() ? starts[2 * index + 2] : text.length();
        String json = text.substring(starts[2 * index], end);
        // A lone job keeps its leading lines, so that the line in a message is the file's.
        return new Slice(starts[2 * index + 1], size() == 1 ? text.stripTrailing() : Lines.trim(json), limits);
    }

    @Override
    public int size() {
        return starts.length / 2;
    }
}
