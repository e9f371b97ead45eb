package io.herbrand.connectors.csv;

import io.herbrand.storage.limit.RunContext;
import io.herbrand.storage.table.Column;
import io.herbrand.storage.value.Type;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * A load with inferred columns, whose two passes are cut into tasks that may run on other machines.
 * It gives the rows, types, errors and notices of {@link CsvLoad#loadInferred}.
 *
 * <p>A line break may be inside quotes, so a task in the middle of a file can only guess where a
 * record starts. The guess is right if the split before it is right and stops there. The others are
 * surveyed again, from where their predecessors stopped.
 */
public final class SplitLoad {
  /** What the first pass has found. A DECIMAL has the precision and scale that its values need. */
  public record Plan(
      List<Column> columns, long rowCount, List<FileSplit.Rows> splits, List<String> notices) {}

  private final List<? extends ByteSource> files;
  private final CsvLayout layout;
  private final List<String> notices;

  /** Reads the first records of a file, or of the parts of a folder in their order. */
  public SplitLoad(
      String name, List<? extends ByteSource> files, boolean isFolder, CsvOptions options) {
    OtherFormats.checkName(name, "read");
    LayoutDetector detector = new LayoutDetector(name, files, isFolder, options, null);
    this.files = files;
    this.layout = detector.layout(true);
    this.notices = detector.notices();
  }

  public List<String> columnNames() {
    return layout.names();
  }

  /**
   * Checks all records, and finds the types.
   *
   * @param textColumns the names of the columns that are text, whatever they hold
   * @param tasks gives {@link FileSplit#survey} of each split
   */
  public Plan survey(
      long splitBytes,
      Set<String> textColumns,
      Function<List<FileSplit>, List<FileSplit.Findings>> tasks) {
    List<FileSplit> splits = cut(splitBytes);
    FileSplit.Findings[] found = new FileSplit.Findings[splits.size()];
    List<Integer> due = IntStream.range(0, splits.size()).boxed().toList();
    for (; !due.isEmpty(); due = correct(splits, found)) {
      Iterator<Integer> index = due.iterator();
      tasks.apply(due.stream().map(splits::get).toList()).forEach(one -> found[index.next()] = one);
    }
    FileSurvey survey = new FileSurvey(layout, List.of());
    List<ColumnReading> readings = new ArrayList<>();
    List<FileSplit.Rows> rows = new ArrayList<>();
    long linesAbove = 0;
    for (int i = 0; i < found.length; i++) {
      FileSplit split = splits.get(i).from(found[i].start());
      linesAbove = split.start() == 0 ? 0 : linesAbove;
      if (found[i].failed()) {
        // The fault is met again here, where the numbers of the lines are known.
        FileSurvey again = new FileSurvey(layout, List.of());
        layout.scan(
            List.of(split.range(linesAbove + 1)), new RunContext(), Long.MAX_VALUE, again::add);
        throw CsvFile.changed(split.source().name());
      }
      rows.add(new FileSplit.Rows(split, linesAbove + 1, found[i].survey().rows(), readings));
      survey.add(found[i].survey(), linesAbove);
      linesAbove += found[i].lines();
    }
    textColumns.forEach(name -> survey.columns.get(layout.names().indexOf(name)).makeText());
    List<String> all = new ArrayList<>(notices);
    // Only a doubt reads a folder's parts here, so they are opened when they are asked for.
    all.addAll(
        survey.conclude(() -> files.stream().map(layout::rowsOf).iterator(), new RunContext()));
    readings.addAll(survey.readings());
    List<Column> columns = new ArrayList<>(layout.columns(readings));
    for (int i = 0; i < columns.size(); i++) {
      if (readings.get(i).kind() == Type.Kind.DECIMAL) {
        Type type = survey.columns.get(i).decimalType(readings.get(i).decimalMark());
        columns.set(i, new Column(columns.get(i).name(), type, true));
      }
    }
    return new Plan(columns, survey.rows(), rows, all);
  }

  private List<FileSplit> cut(long splitBytes) {
    List<FileSplit> splits = new ArrayList<>();
    for (ByteSource file : files) {
      long count = (file.size() - 1) / splitBytes + 1;
      count = count > 1 && CsvFile.of(file, layout.options()).isSplittable() ? count : 1;
      long step = file.size() / count;
      for (long i = 0; i < count; i++) {
        long end = i == count - 1 ? Long.MAX_VALUE : (i + 1) * step;
        splits.add(new FileSplit(layout, file, i * step, end, i > 0));
      }
    }
    return splits;
  }

  /** Moves the splits that do not start where their predecessors stop, and lists them. */
  private static List<Integer> correct(List<FileSplit> splits, FileSplit.Findings[] found) {
    List<Integer> wrong = new ArrayList<>();
    for (int i = 1; i < found.length; i++) {
      boolean continues = splits.get(i).start() > 0 && !found[i - 1].failed();
      if (continues && found[i - 1].stop() != found[i].start()) {
        splits.set(i, splits.get(i).from(found[i - 1].stop()));
        // Where a wrong split stops says nothing about its successor, which is passed over.
        wrong.add(i++);
      }
    }
    return wrong;
  }
}
