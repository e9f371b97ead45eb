package io.herbrand.storage.csv;

import io.herbrand.storage.csv.CsvOptions.Header;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.limit.Cancellation;
import io.herbrand.storage.relation.Relation;
import io.herbrand.storage.table.Column;
import io.herbrand.storage.table.Table;
import io.herbrand.storage.value.Dictionary;
import io.herbrand.storage.value.Type;
import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The passes over a file whose layout is known. */
record Loader(Layout layout, Dictionary dictionary, Cancellation cancellation) {
  Table append(Table table, List<Integer> targets, Header header) throws IOException {
    List<String> names = targets.stream().map(table.columns()::get).map(Column::name).toList();
    Converter converter = new Converter(table.columns(), targets, dictionary);
    // In a file of one column, an empty line is how COPY writes a NULL.
    boolean skipsBlankLines = names.size() > 1;
    Table.Appender appender = table.append();
    try (Chunker chunker = layout.open()) {
      if (header == Header.PRESENT || header == Header.MATCH) {
        Fields headings = chunker.nextRecord();
        if (header == Header.MATCH && headings != null) {
          checkHeadings(headings, names);
        }
      }
      Pipeline.run(
          chunker,
          chunk -> converter.convert(Fields.of(chunk, layout.dialect(), names, skipsBlankLines)),
          appender::addAll,
          cancellation);
    }
    return appender.finish();
  }

  /**
   * Guesses the types from the file's start and checks the guess while loading, so that only a file
   * with a surprise further down is read twice.
   */
  Table infer(Header header) throws IOException {
    Attempt attempt = firstAttempt(header);
    attempt.run();
    if (attempt.failed) {
      attempt = new Attempt(attempt.names, attempt.hasHeader, attempt.seen);
      attempt.run();
    }
    if (attempt.failed) {
      throw new IOException("it changed while it was being read");
    }
    return attempt.appender.finish();
  }

  private Attempt firstAttempt(Header header) throws IOException {
    try (Chunker chunker = layout.open()) {
      Fields first = chunker.nextRecord();
      if (first == null) {
        throw new HerbrandException(
                ErrorCode.BAD_CSV, layout.file().name() + " is empty, so its columns are unknown")
            .withHint("give it a header line that names them");
      }
      List<String> headings = ColumnNames.of(first.texts());
      List<String> numbered = ColumnNames.of(Collections.nCopies(first.count(), ""));
      Survey sample = Survey.empty(first.count());
      Chunk start = chunker.next();
      if (start != null) {
        sample = sample.with(split(start, header == Header.ABSENT ? numbered : headings));
      }
      boolean hasHeader =
          header == Header.UNSTATED ? !sample.continues(first) : header != Header.ABSENT;
      // One unnamed column is usual: data frames write their index so.
      if (hasHeader && header == Header.UNSTATED && sample.countUnnamed(first) > 1) {
        throw new HerbrandException(
                ErrorCode.BAD_CSV, "the first line leaves several columns without a name")
            .at(first.locate(0))
            .withHint("remove any title above the header, or set the option HEADER");
      }
      return hasHeader
          ? new Attempt(headings, true, sample)
          : new Attempt(numbered, false, sample.with(first));
    }
  }

  private Fields split(Chunk chunk, List<String> names) {
    return Fields.of(chunk, layout.dialect(), names, /* skipsBlankLines= */ true);
  }

  private static void checkHeadings(Fields headings, List<String> names) {
    List<String> found = headings.texts();
    if (!found.equals(names) && !ColumnNames.of(found).equals(names)) {
      throw new HerbrandException(
              ErrorCode.BAD_CSV,
              "the header does not match the columns " + String.join(", ", names))
          .at(headings.locate(0))
          .withHint("list the columns in the file's order, as in COPY t (b, a) FROM ...");
    }
  }

  /** A chunk's shapes, and its rows unless they do not fit the guess. */
  private record Surveyed(Survey survey, @Nullable Relation rows) {}

  /** One pass that loads under a guess, and that surveys the whole file even if the guess fails. */
  private final class Attempt {
    private final List<String> names;
    private final boolean hasHeader;
    private final Survey guess;
    private final List<Type> types;
    private final Converter converter;
    private final Table.Appender appender;
    private Survey seen;
    private volatile boolean failed;

    Attempt(List<String> names, boolean hasHeader, Survey guess) {
      this.names = names;
      this.hasHeader = hasHeader;
      this.guess = guess;
      this.seen = guess;
      this.types = guess.types();
      List<Integer> all = IntStream.range(0, names.size()).boxed().toList();
      List<Column> columns =
          all.stream().map(i -> new Column(names.get(i), types.get(i), true)).toList();
      this.converter = new Converter(columns, all, dictionary);
      this.appender = Table.empty(columns).append();
    }

    void run() throws IOException {
      try (Chunker chunker = layout.open()) {
        if (hasHeader) {
          chunker.nextRecord();
        }
        Pipeline.run(chunker, this::survey, this::collect, cancellation);
      }
    }

    private Surveyed survey(Chunk chunk) {
      Fields fields = split(chunk, names);
      Survey survey = guess.with(fields);
      boolean fits = !failed && survey.types().equals(types);
      return new Surveyed(survey, fits ? converter.convert(fields) : null);
    }

    private void collect(Surveyed chunk) {
      seen = seen.with(chunk.survey());
      Relation rows = chunk.rows();
      if (rows == null) {
        failed = true;
      } else if (!failed) {
        appender.addAll(rows);
      }
    }
  }
}
