package io.herbrand.connectors.csv;

import io.herbrand.storage.limit.RunContext;
import io.herbrand.storage.table.Column;
import io.herbrand.storage.value.Type;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;

/**
 * A load with inferred columns, whose two passes are cut into tasks that may run on other machines.
 * It gives the rows, types, errors and notices of {@link CsvLoad#loadInferred}.
 *
 * <p>A line break may be inside quotes, so a task in the middle of a file can only guess where a
 * record starts. The guess is right if the split before it is right and stops there. The others are
 * surveyed again, from where their predecessors stopped.
 */
public final class SplitLoad {
  /**
   * What the first pass has found.
   *
   * @param columns a DECIMAL has the precision and the scale that its values need
   */
  public record Plan(
      List<Column> columns, long rowCount, List<SplitRows> splits, List<String> notices) {}

  private final List<? extends ByteSource> files;
  private final CsvLayout layout;
  private final List<String> notices;

  /**
   * Reads the first records.
   *
   * @param name that of the file or the folder
   * @param files the file, or the parts of the folder in their order
   */
  public SplitLoad(
      String name, List<? extends ByteSource> files, boolean isFolder, CsvOptions options) {
    OtherFormats.checkName(name, "read");
    Sniffer sniffer = new Sniffer(name, files, isFolder, options, null);
    this.files = files;
    this.layout = sniffer.layout(true);
    this.notices = sniffer.notices();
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
    List<FileSplit.Findings> found = new ArrayList<>(tasks.apply(splits));
    for (List<Integer> wrong = correct(splits, found);
        !wrong.isEmpty();
        wrong = correct(splits, found)) {
      List<FileSplit.Findings> again = tasks.apply(wrong.stream().map(splits::get).toList());
      for (int i = 0; i < wrong.size(); i++) {
        found.set(wrong.get(i), again.get(i));
      }
    }
    FileSurvey survey = new FileSurvey(layout, List.of());
    long[] firstLines = new long[splits.size()];
    long linesAbove = 0;
    for (int i = 0; i < splits.size(); i++) {
      splits.set(i, splits.get(i).from(found.get(i).start));
      linesAbove = splits.get(i).start == 0 ? 0 : linesAbove;
      if (found.get(i).failed) {
        splits.get(i).surveyBelow(linesAbove);
        throw SurveyConclusion.changed(splits.get(i).source.name());
      }
      firstLines[i] = linesAbove + 1;
      survey.add(found.get(i).survey, linesAbove);
      linesAbove += found.get(i).lines;
    }
    textColumns.forEach(name -> survey.column(layout.names().indexOf(name)).makeText());
    SurveyConclusion conclusion = SurveyConclusion.of(survey, wholeFiles(), new RunContext());
    List<SplitRows> rows = new ArrayList<>();
    for (int i = 0; i < splits.size(); i++) {
      long count = found.get(i).survey.rows();
      rows.add(new SplitRows(splits.get(i), firstLines[i], count, conclusion.readings()));
    }
    List<String> all = new ArrayList<>(notices);
    all.addAll(conclusion.notices());
    return new Plan(columns(survey, conclusion.readings()), survey.rows(), rows, all);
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
  private static List<Integer> correct(List<FileSplit> splits, List<FileSplit.Findings> found) {
    List<Integer> wrong = new ArrayList<>();
    for (int i = 1; i < splits.size(); i++) {
      FileSplit.Findings before = found.get(i - 1);
      boolean continues = splits.get(i).start > 0 && !before.failed;
      // Where a wrong split stops says nothing about its successor.
      boolean informed = wrong.isEmpty() || wrong.get(wrong.size() - 1) != i - 1;
      if (continues && informed && before.stop != found.get(i).start) {
        splits.set(i, splits.get(i).from(before.stop));
        wrong.add(i);
      }
    }
    return wrong;
  }

  /** Only a doubt reads them, so a folder's parts are opened when they are asked for. */
  private List<FilePart> wholeFiles() {
    return new AbstractList<>() {
      @Override
      public FilePart get(int index) {
        return PartFolder.rowsOf(CsvFile.of(files.get(index), layout.options()), layout, null);
      }

      @Override
      public int size() {
        return files.size();
      }
    };
  }

  private List<Column> columns(FileSurvey survey, List<InferredColumn> readings) {
    List<Column> columns = CsvPasses.columns(layout, readings);
    for (int i = 0; i < columns.size(); i++) {
      if (readings.get(i).kind() == Type.Kind.DECIMAL) {
        DigitSurvey digits = survey.column(i).digits(readings.get(i).notation().decimalMark());
        int precision = digits.wholeDigits() + digits.scale();
        Type type = new Type(Type.Kind.DECIMAL, precision, digits.scale());
        columns.set(i, new Column(columns.get(i).name(), type, true));
      }
    }
    return columns;
  }
}
