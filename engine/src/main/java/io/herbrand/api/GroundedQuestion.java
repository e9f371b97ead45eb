package io.herbrand.api;

import io.herbrand.engine.eval.EvaluationOptions;
import io.herbrand.engine.ir.Predicate;
import io.herbrand.engine.program.FileProgram;
import io.herbrand.engine.reason.Interpretation;
import io.herbrand.engine.reason.Reasoning;
import io.herbrand.engine.reason.ReasoningTask;
import io.herbrand.storage.limit.RunContext;
import io.herbrand.storage.relation.Relation;
import io.herbrand.storage.value.Dictionary;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;

/** A program that was grounded for one call of a {@link Reasoner}, with its results as terms. */
final class GroundedQuestion {
  private final Dictionary dictionary;
  private final RunContext context;
  private final Set<String> requested;
  private final Map<String, Predicate> shown = new LinkedHashMap<>();
  private final Reasoning reasoning;

  /**
   * Grounds the program.
   *
   * @param requested the predicates that answer sets show, or empty for all
   */
  GroundedQuestion(
      FileProgram program,
      ReasoningTask.QueryRole role,
      Set<String> requested,
      Dictionary dictionary,
      RunContext context) {
    this.dictionary = dictionary;
    this.context = context;
    this.requested = requested;
    for (Predicate predicate : program.predicates()) {
      if (role != ReasoningTask.QueryRole.ANSWERS && isRequested(predicate.name())) {
        shown.put(predicate.name(), predicate);
      }
    }
    ReasoningTask task =
        new ReasoningTask(program.rules(), program.inputs(), List.copyOf(shown.values()), role);
    reasoning = new Reasoning(task, dictionary, EvaluationOptions.defaults(), context);
  }

  Stream<AnswerSet> answerSets() {
    Spliterator<AnswerSet> search =
        new Spliterators.AbstractSpliterator<>(
            Long.MAX_VALUE, Spliterator.ORDERED | Spliterator.NONNULL) {
          @Override
          public boolean tryAdvance(Consumer<? super AnswerSet> action) {
            Optional<AnswerSet> next = ReasoningException.translating(GroundedQuestion.this::next);
            next.ifPresent(action);
            return next.isPresent();
          }
        };
    return StreamSupport.stream(search, false);
  }

  private Optional<AnswerSet> next() {
    context.check();
    return Optional.ofNullable(reasoning.next()).map(atoms -> new AnswerSet(this, atoms));
  }

  List<List<Term>> brave() {
    Interpretation consequences = reasoning.brave();
    return consequences == null ? List.of() : rows(consequences.rows(reasoning.query()));
  }

  List<List<Term>> cautious() {
    Interpretation consequences = reasoning.cautious();
    if (consequences == null) {
      throw new ReasoningException(
          ReasoningException.Reason.NO_ANSWER_SET,
          "the program has no answer set, so everything is cautiously true",
          null);
    }
    return rows(consequences.rows(reasoning.query()));
  }

  List<Long> levels() {
    return reasoning.levels();
  }

  Set<String> predicates() {
    return shown.keySet();
  }

  List<List<Term>> rows(String name, Interpretation atoms) {
    if (!isRequested(name)) {
      throw new IllegalArgumentException(
          name + " is not among the predicates asked for: " + requested);
    }
    Predicate predicate = shown.get(name);
    return predicate == null ? List.of() : rows(atoms.rows(predicate));
  }

  private boolean isRequested(String predicate) {
    return requested.isEmpty() || requested.contains(predicate);
  }

  private List<List<Term>> rows(Relation relation) {
    long[][] columns = new long[relation.arity()][relation.size()];
    for (int i = 0; i < columns.length; i++) {
      relation.read(i, 0, relation.size(), columns[i]);
    }
    Set<Integer> distinct = new TreeSet<>((one, other) -> compare(columns, one, other));
    for (int row = 0; row < relation.size(); row++) {
      distinct.add(row);
    }
    List<List<Term>> rows = new ArrayList<>(distinct.size());
    for (int row : distinct) {
      rows.add(
          Arrays.stream(columns).map(column -> new Term(dictionary.decode(column[row]))).toList());
    }
    return Collections.unmodifiableList(rows);
  }

  private int compare(long[][] columns, int one, int other) {
    for (long[] column : columns) {
      if (column[one] != column[other]) {
        int order = dictionary.compare(column[one], column[other]);
        return order != 0 ? order : Long.compare(column[one], column[other]);
      }
    }
    return 0;
  }
}
