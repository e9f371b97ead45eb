package io.herbrand.connectors.csv;

import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import java.io.IOException;
import java.io.Serializable;
import java.util.List;

/** The records of a file that start in the bytes {@code [start, end)}: the work of one task. */
public final class FileSplit implements Serializable {
  private static final long serialVersionUID = 1L;

  /** What a task found in a split. It counts only if the split turns out to start at a record. */
  public static final class Findings implements Serializable {
    private static final long serialVersionUID = 1L;

    final FileSurvey survey;
    long start;

    /** Where the record after its last starts. */
    long stop;

    long lines;

    /** Whether it ended early, at a fault in the file. */
    boolean failed;

    private Findings(FileSurvey survey) {
      this.survey = survey;
    }
  }

  final CsvLayout layout;
  final ByteSource source;
  final long start;
  final long end;

  /** Whether the first line from the start on is only assumed to start a record. */
  private final boolean guessed;

  FileSplit(CsvLayout layout, ByteSource source, long start, long end, boolean guessed) {
    this.layout = layout;
    this.source = source;
    this.start = start;
    this.end = end;
    this.guessed = guessed;
  }

  /** Checks all records, and gathers what decides their types. */
  public Findings survey() {
    Findings found = new Findings(new FileSurvey(layout, List.of()));
    found.start = start;
    try {
      survey(part(1), found);
    } catch (HerbrandException e) {
      if (e.code() == ErrorCode.IO) {
        // The task may be tried again.
        throw e;
      }
      // The driver finds the fault again, once it knows the numbers of the lines.
      found.failed = true;
    }
    return found;
  }

  /** The same split, with a record that is known to start at this offset. */
  FileSplit from(long record) {
    return new FileSplit(layout, source, record, end, false);
  }

  /** Its rows, if the first line that it reads has this number. */
  FilePart part(long firstLine) {
    CsvFile file = CsvFile.of(source, layout.options());
    if (guessed) {
      return new FilePart(file, 1, start - 1, end, firstLine - 1);
    }
    long skipped = start == 0 ? PartFolder.rowsOf(file, layout, null).skipped() : 0;
    return new FilePart(file, skipped, start, end, firstLine);
  }

  /** Throws the fault that a task met, if it is there. */
  void surveyBelow(long lines) {
    survey(part(lines + 1), new Findings(new FileSurvey(layout, List.of())));
  }

  private void survey(FilePart part, Findings found) {
    int footer = layout.options().footer().orElse(0);
    try (Chunker chunker = new Chunker(part, layout.dialect(), footer)) {
      found.start = guessed ? chunker.position() : start;
      byte[] buffer = new byte[Chunker.CHUNK_BYTES];
      FieldTokenizer fields = null;
      for (Chunk chunk = chunker.next(buffer); chunk != null; chunk = chunker.next(buffer)) {
        fields = FieldTokenizer.of(chunk, layout, fields);
        found.survey.add(fields);
      }
      found.stop = chunker.position();
      found.lines = chunker.line() - 1;
    } catch (IOException e) {
      throw CsvFile.unreadable(source.name(), e);
    }
  }
}
