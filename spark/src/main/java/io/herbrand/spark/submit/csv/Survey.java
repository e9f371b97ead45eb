package io.herbrand.spark.submit.csv;

import io.herbrand.storage.diagnostic.HerbrandException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.util.SerializableConfiguration;

/**
 * The first pass over an input, which checks every record and finds where the splits truly start.
 *
 * <p>A line break may be inside quotes, so a task in the middle of a file can only guess where a
 * record starts. The guess is right if the split before it is right and stops there. The others are
 * surveyed again, from where their predecessors stopped.
 */
final class Survey {
  private final List<Split> splits;
  private final List<SplitSurvey> found;
  private final List<ColumnSurvey> columns;
  private final Set<Line> examples =
      new TreeSet<>(Comparator.comparing(Line::file).thenComparingLong(Line::number));

  /** Runs a job, and more if a quoted line break lies at the start of a split. */
  Survey(JavaSparkContext context, List<Split> guesses, Layout layout, boolean folder) {
    splits = new ArrayList<>(guesses);
    found = new ArrayList<>(run(context, splits, layout, folder));
    for (List<Integer> wrong = correct(); !wrong.isEmpty(); wrong = correct()) {
      List<SplitSurvey> again =
          run(context, wrong.stream().map(splits::get).toList(), layout, folder);
      for (int i = 0; i < wrong.size(); i++) {
        found.set(wrong.get(i), again.get(i));
      }
    }
    columns = IntStream.range(0, layout.names().size()).mapToObj(ColumnSurvey::new).toList();
    merge();
  }

  /** Each starts at a record, or at the start of its file. */
  List<Split> splits() {
    return IntStream.range(0, splits.size())
        .mapToObj(i -> splits.get(i).from(found.get(i).start()))
        .toList();
  }

  /** The number of rows in each split. */
  List<Long> rowCounts() {
    return found.stream().map(SplitSurvey::rows).toList();
  }

  ColumnSurvey column(int index) {
    return columns.get(index);
  }

  /** Rows in their order, from which the local engine infers what it would from all. */
  Set<Line> examples() {
    return examples;
  }

  /** Moves the splits that do not start where their predecessors stop, and lists them. */
  private List<Integer> correct() {
    List<Integer> wrong = new ArrayList<>();
    for (int i = 1; i < splits.size(); i++) {
      SplitSurvey before = found.get(i - 1);
      boolean continues = splits.get(i).start() > 0 && before.fault() == null;
      // Where a wrong split stops says nothing about its successor.
      boolean informed = wrong.isEmpty() || wrong.get(wrong.size() - 1) != i - 1;
      if (continues && informed && before.stop() != found.get(i).start()) {
        splits.set(i, splits.get(i).from(before.stop()));
        wrong.add(i);
      }
    }
    return wrong;
  }

  private void merge() {
    long linesAbove = 0;
    for (int i = 0; i < splits.size(); i++) {
      SplitSurvey survey = found.get(i);
      linesAbove = splits.get(i).start() == 0 ? 0 : linesAbove;
      HerbrandException fault = survey.fault();
      if (fault != null) {
        throw Line.moved(fault, splits.get(i).file(), linesAbove);
      }
      for (int column = 0; column < columns.size(); column++) {
        columns.get(column).add(survey.columns().get(column), linesAbove);
      }
      for (Line line : survey.edges()) {
        examples.add(line.below(linesAbove));
      }
      linesAbove += survey.lines();
    }
    columns.forEach(column -> examples.addAll(column.examples()));
  }

  private static List<SplitSurvey> run(
      JavaSparkContext context, List<Split> splits, Layout layout, boolean folder) {
    SerializableConfiguration hadoop = new SerializableConfiguration(context.hadoopConfiguration());
    return context
        .parallelize(IntStream.range(0, splits.size()).boxed().toList(), splits.size())
        .map(i -> SplitSurvey.of(splits.get(i), layout, folder, hadoop.value()).toBytes())
        .collect()
        .stream()
        .map(SplitSurvey::of)
        .toList();
  }
}
