package io.herbrand.storage.csv;

import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.limit.Cancellation;
import io.herbrand.storage.table.Column;
import io.herbrand.storage.table.Shelf;
import io.herbrand.storage.table.Table;
import io.herbrand.storage.value.Dictionary;
import io.herbrand.storage.value.Type;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The passes over a file, or the parts of a folder, whose layout is known. */
final class Loader {
  private static final String CHANGED = "it changed while it was being read";

  private final Layout layout;
  private final Dictionary dictionary;
  private final Cancellation cancellation;

  /** The check that the next pass owes the end of the file. */
  private @Nullable Extras pending;

  Loader(Layout layout, Dictionary dictionary, Cancellation cancellation) throws IOException {
    this.layout =
        layout.options().skipsTotals()
            ? layout.without(new Totals(layout).findAll(cancellation))
            : layout;
    this.dictionary = dictionary;
    this.cancellation = cancellation;
  }

  /**
   * Loads at once while values are spelled as in SQL. At the first whose meaning depends on the
   * others, it surveys the file and starts again.
   */
  Table append(Table table) throws IOException {
    List<String> all = table.columns().stream().map(Column::name).toList();
    List<Integer> targets = layout.names().stream().map(all::indexOf).toList();
    checkExtras(table.columns().get(targets.get(0)).type());
    try {
      return append(table, targets, List.of());
    } catch (Converter.NotationNeeded e) {
      List<Type.Kind> kinds =
          targets.stream().map(target -> table.columns().get(target).type().kind()).toList();
      Readings choice = new Readings(layout, survey(Survey.ofNotations(kinds)));
      List<Reading> readings = new ArrayList<>();
      for (Type.Kind kind : kinds) {
        readings.add(choice.declared(readings.size(), kind));
      }
      checkCertain(readings);
      return append(table, targets, readings);
    }
  }

  /**
   * Guesses the types from the file's start and checks the guess while loading, so that only a file
   * with a surprise further down is read twice.
   */
  Table infer(Shelf shelf) throws IOException {
    checkExtras(null);
    Survey guess = Survey.ofTypes(layout.names().size());
    try (Chunks chunks = layout.open()) {
      // The first parts of a folder may be too small to guess from.
      for (int bytes = 0; bytes < Chunker.CHUNK_BYTES / 2; ) {
        Chunk start = chunks.next();
        if (start == null) {
          break;
        }
        bytes += start.to() - start.from();
        guess = guess.with(Fields.of(start, layout, null));
      }
    }
    Attempt attempt = new Attempt(guess);
    Table table = attempt.run(shelf);
    if (attempt.failed) {
      attempt = new Attempt(attempt.seen);
      checkCertain(attempt.readings);
      table = attempt.run(shelf);
    }
    if (attempt.failed) {
      throw new IOException(CHANGED);
    }
    return table;
  }

  private Table append(Table table, List<Integer> targets, List<Reading> readings)
      throws IOException {
    Table.Appender appender = table.append();
    pass(
        () ->
            new Pipeline.Lane() {
              private final Converter rows =
                  new Converter(table.columns(), targets, readings, layout, dictionary);
              private @Nullable Fields fields;

              @Override
              public void work(Chunk chunk) {
                fields = Fields.of(chunk, layout, fields);
                rows.convert(fields);
              }

              @Override
              public void deliver() {
                appender.addAll(rows);
              }
            });
    return appender.finish();
  }

  private Survey survey(Survey empty) throws IOException {
    Survey[] seen = {empty};
    pass(
        () ->
            new Pipeline.Lane() {
              private @Nullable Fields fields;
              private Survey survey = empty;

              @Override
              public void work(Chunk chunk) {
                fields = Fields.of(chunk, layout, fields);
                survey = survey.with(fields);
              }

              @Override
              public void deliver() {
                seen[0] = seen[0].with(survey);
              }
            });
    return seen[0];
  }

  private void pass(Supplier<Pipeline.Lane> lanes) throws IOException {
    try (Chunks chunks = layout.open()) {
      Pipeline.run(chunks, lanes, layout.options().threads(), cancellation);
      Chunk last = chunks.last();
      if (pending != null && last != null) {
        pending.checkEnd(last);
        pending = null;
      }
    }
  }

  private void checkExtras(@Nullable Type firstType) throws IOException {
    Extras extras = new Extras(layout, firstType, cancellation);
    pending = extras.checkStart() ? null : extras;
  }

  private void checkCertain(List<Reading> readings) throws IOException {
    for (int column = 0; column < readings.size(); column++) {
      Doubt doubt = readings.get(column).doubt();
      if (doubt != null) {
        throw firstInstance(doubt, column);
      }
    }
  }

  private HerbrandException firstInstance(Doubt doubt, int column) throws IOException {
    try (Chunks chunks = layout.open()) {
      for (Chunk chunk = chunks.next(); chunk != null; chunk = chunks.next()) {
        cancellation.check();
        Fields fields = Fields.of(chunk, layout, null);
        for (int field = column; field < fields.count(); field += layout.names().size()) {
          if (doubt.isShownBy(fields, field)) {
            return doubt.error(layout.names().get(column), fields, field);
          }
        }
      }
    }
    throw new IOException(CHANGED);
  }

  /** One pass that loads under a guess, and that surveys the whole file even if the guess fails. */
  private final class Attempt {
    private final Survey guess;
    private final List<Reading> readings;
    private final List<Column> columns = new ArrayList<>();
    private final List<Integer> targets = new ArrayList<>();
    private Survey seen;
    private volatile boolean failed;

    Attempt(Survey guess) {
      this.guess = guess;
      this.seen = guess;
      this.readings = new Readings(layout, guess).inferred();
      boolean doubtful = false;
      for (Reading reading : readings) {
        targets.add(columns.size());
        columns.add(new Column(layout.names().get(columns.size()), Type.of(reading.kind()), true));
        doubtful |= reading.doubt() != null;
      }
      this.failed = doubtful;
    }

    Table run(Shelf shelf) throws IOException {
      Table.Appender appender = Table.empty(columns, shelf).append();
      pass(() -> new SurveyingLane(appender));
      if (!confirms(seen)) {
        failed = true;
      }
      return appender.finish();
    }

    private boolean confirms(Survey survey) {
      return survey.hasTraitsOf(guess) || new Readings(layout, survey).inferred().equals(readings);
    }

    /** Finds a chunk's traits, and its rows unless they do not fit the guess. */
    private final class SurveyingLane implements Pipeline.Lane {
      private final Table.Appender appender;
      private final Converter rows = new Converter(columns, targets, readings, layout, dictionary);
      private @Nullable Fields fields;
      private Survey survey = guess;
      private boolean fits;

      SurveyingLane(Table.Appender appender) {
        this.appender = appender;
      }

      @Override
      public void work(Chunk chunk) {
        fields = Fields.of(chunk, layout, fields);
        survey = survey.with(fields);
        fits = !failed && confirms(survey);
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
