package io.scsk.format;

import io.scsk.job.ErrorCode;
import io.scsk.job.Rejection;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Iterator;
import java.util.List;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.jspecify.annotations.Nullable;

/** Walks over the rows of a CSV or TSV text that are not blank, with their cells unquoted and trimmed. */
final class TableRows {
    record Row(int line, List<String> cells) {
        /** Empty beyond the row's end. */
        String cell(int index) {
            return index < cells.size() ? cells.get(index) : "";
        }

        /** The number of cells up to the last one that is filled. */
        int width() {
            int width = cells.size();
            while (width > 0 && cells.get(width - 1).isEmpty()) {
                width--;
            }
            return width;
        }
    }

    private final CSVParser parser;
    private final Iterator<CSVRecord> records;

    TableRows(String text, char delimiter) {
        CSVFormat format = CSVFormat.RFC4180
                .builder()
                .setDelimiter(delimiter)
                .setIgnoreSurroundingSpaces(true)
                .get();
        try {
            parser = CSVParser.parse(text, format);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        records = parser.iterator();
    }

    /** Null at the end of the text. */
    @Nullable
    Row next() throws Rejection {
        while (true) {
            int line = (int) parser.getCurrentLineNumber() + 1;
            try {
                if (!records.hasNext()) {
                    return null;
                }
            } catch (UncheckedIOException e) {
                throw new Rejection(
                        ErrorCode.MALFORMED_FILE,
                        "line " + line + ": a quoted cell is not closed, or text follows its closing quote");
            }
            Row row = new Row(line, records.next().stream().map(Lines::trim).toList());
            if (row.width() > 0) {
                return row;
            }
        }
    }
}
