package io.herbrand.storage.csv;

import io.herbrand.storage.csv.CsvOptions.Header;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.limit.Cancellation;
import io.herbrand.storage.table.Column;
import io.herbrand.storage.table.Shelf;
import io.herbrand.storage.table.Table;
import io.herbrand.storage.value.Dictionary;
import io.herbrand.storage.value.Type;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The passes over a file whose layout is known. */
record Loader(Layout layout, Dictionary dictionary, int threads, Cancellation cancellation) {
  Table append(Table table, List<Integer> targets, Header header) throws IOException {
    List<String> names = targets.stream().map(table.columns()::get).map(Column::name).toList();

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
      Supplier<Pipeline.Lane> lanes =
          () ->
              new Pipeline.Lane() {
                private final Converter rows = new Converter(table.columns(), targets, dictionary);
                private @Nullable Fields fields;

                @Override
                public void work(Chunk chunk) {
                  fields = Fields.of(chunk, layout.dialect(), names, skipsBlankLines, fields);
                  rows.convert(fields);
                }

                @Override
                public void deliver() {
                  appender.addAll(rows);
                }
              };
      Pipeline.run(chunker, lanes, threads, cancellation);
    }
    return appender.finish();
  }

  /**
   * Guesses the types from the file's start and checks the guess while loading, so that only a file
   * with a surprise further down is read twice.
   */
  Table infer(Header header, Shelf shelf) throws IOException {
    Attempt attempt = firstAttempt(header);
    Table table = attempt.run(shelf);
    if (attempt.failed) {
      attempt = new Attempt(attempt.names, attempt.hasHeader, attempt.seen);
      table = attempt.run(shelf);
    }
    if (attempt.failed) {
      throw new IOException("it changed while it was being read");
    }
    return table;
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
        sample = sample.with(split(start, header == Header.ABSENT ? numbered : headings, null));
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

  private Fields split(Chunk chunk, List<String> names, @Nullable Fields spent) {
    return Fields.of(chunk, layout.dialect(), names, /* skipsBlankLines= */ true, spent);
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

  /** One pass that loads under a guess, and that surveys the whole file even if the guess fails. */
  private final class Attempt {
    private final List<String> names;
    private final boolean hasHeader;
    private final Survey guess;

    private final List<Column> columns = new ArrayList<>();
    private final List<Integer> targets = new ArrayList<>();
    private Survey seen;
    private volatile boolean failed;

    Attempt(List<String> names, boolean hasHeader, Survey guess) {
      this.names = names;
      this.hasHeader = hasHeader;
      this.guess = guess;
      this.seen = guess;
      List<Type> types = guess.types();
      for (String name : names) {
        targets.add(columns.size());
        columns.add(new Column(name, types.get(columns.size()), true));
      }
    }

    Table run(Shelf shelf) throws IOException {
      Table.Appender appender = Table.empty(columns, shelf).append();
      try (Chunker chunker = layout.open()) {
        if (hasHeader) {
          chunker.nextRecord();
        }
        Pipeline.run(chunker, () -> new SurveyingLane(appender), threads, cancellation);
      }
      return appender.finish();
    }

    /** Finds a chunk's shapes, and its rows unless they do not fit the guess. */
    private final class SurveyingLane implements Pipeline.Lane {
      private final Table.Appender appender;
      private final Converter rows = new Converter(columns, targets, dictionary);
      private @Nullable Fields fields;
      private Survey survey = guess;
      private boolean fits;

      SurveyingLane(Table.Appender appender) {
        this.appender = appender;
      }

      @Override
      public void work(Chunk chunk) {
        fields = split(chunk, names, fields);
        survey = guess.with(fields);
        fits = !failed && survey.hasTypesOf(guess);
        if (fits) {
          rows.convert(fields);
        }
      }

      @Override
      public void deliver() {
        seen = seen.with(survey);
        if (!fits) {
          failed = true;
        } else if (!failed) {
          appender.addAll(rows);
        }
      }
    }
  }
}
