package io.herbrand.engine.ground;

import io.herbrand.engine.ir.AggregateGuards;
import io.herbrand.engine.ir.Literal.Atom;
import io.herbrand.engine.ir.Term;
import io.herbrand.storage.index.KeyTable;
import io.herbrand.storage.limit.MemoryBudget;
import io.herbrand.storage.relation.Relation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The ground instances of a template, simplified by the atoms that are certain or impossible. */
final class RuleInstances {

  private final Instantiation instantiation;
  private final MemoryBudget budget;
  private final List<Term> columnTerms;
  private final long[][] columns;
  private final int size;
  private final int[][] positive;
  private final int[][] negative;
  private final List<Nested> absences = new ArrayList<>();
  private final List<Bounded> aggregates = new ArrayList<>();

  RuleInstances(RuleTemplate template, Instantiation instantiation, MemoryBudget budget) {
    this.instantiation = instantiation;
    this.budget = budget;
    Atom instances = template.instances();
    if (instances == null) {
      this.columnTerms = List.of();
      this.columns = new long[0][];
      this.size = 1;
    } else {
      Relation rows = instantiation.rowsOf(instances.predicate());
      this.columnTerms = instances.arguments();
      this.columns = SortedColumns.of(rows, budget);
      this.size = rows.size();
    }
    this.positive = atoms(template.positive());
    this.negative = atoms(template.negative());
    for (RuleTemplate.Inner absence : template.absences()) {
      absences.add(new Nested(absence));
    }
    for (RuleTemplate.Bounded aggregate : template.aggregates()) {
      aggregates.add(new Bounded(aggregate));
    }
  }

  int size() {
    return size;
  }

  /** By instance, the value of a variable or a constant. */
  long[] column(Term term) {
    if (term instanceof Term.Constant constant) {
      long[] filled = new long[size];
      Arrays.fill(filled, instantiation.dictionary().encode(constant.value()));
      return filled;
    }
    return columns[columnTerms.indexOf(term)];
  }

  /** By atom and then by instance, what {@link AtomTable#find} gives. */
  int[][] atoms(List<Atom> atoms) {
    budget.reserve(4L * size * atoms.size());
    int[][] numbers = new int[atoms.size()][];
    for (int i = 0; i < numbers.length; i++) {
      Atom atom = atoms.get(i);
      numbers[i] = instantiation.atomsOf(atom.predicate()).find(columns(atom.arguments()), size);
    }
    return numbers;
  }

  /**
   * Puts the undecided literals of an instance in {@code body}, or returns false if one is false.
   */
  boolean readBody(int row, LiteralBuffer body) {
    body.clear();
    for (int[] atoms : positive) {
      if (!addPositive(atoms[row], body)) {
        return false;
      }
    }
    for (int[] atoms : negative) {
      if (!addNegated(atoms[row], body)) {
        return false;
      }
    }
    for (Nested absence : absences) {
      // The body of a negation has one guessed atom: not p(X,_) is the negation of each match.
      int[] matches = absence.instances.positive[0];
      for (int match = absence.start(row); match < absence.end(row); match++) {
        if (!addNegated(matches[match], body)) {
          return false;
        }
      }
    }
    for (Bounded aggregate : aggregates) {
      if (!aggregate.addTo(body, row)) {
        return false;
      }
    }
    return true;
  }

  private static boolean addPositive(int atom, LiteralBuffer body) {
    if (atom > 0) {
      body.add(atom);
    }
    return atom != AtomTable.IMPOSSIBLE;
  }

  private static boolean addNegated(int atom, LiteralBuffer body) {
    if (atom > 0) {
      body.add(-atom);
    }
    return atom != AtomTable.CERTAIN;
  }

  private long[][] columns(List<? extends Term> terms) {
    long[][] result = new long[terms.size()][];
    for (int i = 0; i < result.length; i++) {
      result[i] = column(terms.get(i));
    }
    return result;
  }

  /**
   * The instances of a nested body. Those with equal inputs are a run, as they are sorted by those.
   */
  private final class Nested {
    final RuleInstances instances;

    /** By our instance, its run; the last run is empty, for inputs that have no inner instance. */
    final int[] runs = new int[size];

    final int[] runStarts;

    Nested(RuleTemplate.Inner inner) {
      instances = new RuleInstances(inner.template(), instantiation, budget);
      KeyTable inputs = new KeyTable(inner.inputs().size(), budget);
      int[] innerRuns = new int[instances.size];
      inputs.intern(instances.columns(inner.inputs()), instances.size, innerRuns);
      runStarts = new int[inputs.size() + 2];
      Arrays.fill(runStarts, instances.size);
      for (int row = instances.size - 1; row >= 0; row--) {
        runStarts[innerRuns[row]] = row;
      }
      inputs.find(columns(inner.inputs()), size, runs);
      for (int row = 0; row < size; row++) {
        runs[row] = runs[row] == KeyTable.ABSENT ? inputs.size() : runs[row];
      }
    }

    int start(int row) {
      return runStarts[runs[row]];
    }

    int end(int row) {
      return runStarts[runs[row] + 1];
    }
  }

  private final class Bounded {
    private final AggregateGuards guards;
    private final Nested set;
    private final long[][] tuples;
    private final long[][] bounds;
    private final AggregateInterner.@Nullable Prepared[] setsByRun;

    Bounded(RuleTemplate.Bounded template) {
      guards = template.guards();
      set = new Nested(template.set());
      tuples = set.instances.columns(template.tuple());
      bounds = columns(template.bounds());
      setsByRun = new AggregateInterner.Prepared[set.runStarts.length];
    }

    boolean addTo(LiteralBuffer body, int row) {
      AggregateInterner.Prepared prepared = setsByRun[set.runs[row]];
      if (prepared == null) {
        prepared = instantiation.aggregates().prepare(guards.function(), elements(row));
        setsByRun[set.runs[row]] = prepared;
      }
      int atom = instantiation.aggregates().atom(prepared, guards.comparisons(), row(bounds, row));
      return guards.negated() ? addNegated(atom, body) : addPositive(atom, body);
    }

    private Map<List<Long>, List<List<Integer>>> elements(int row) {
      Map<List<Long>, List<List<Integer>>> elements = new LinkedHashMap<>();
      LiteralBuffer condition = new LiteralBuffer();
      for (int inner = set.start(row); inner < set.end(row); inner++) {
        if (set.instances.readBody(inner, condition)) {
          elements
              .computeIfAbsent(row(tuples, inner), tuple -> new ArrayList<>())
              .add(condition.sorted());
        }
      }
      return elements;
    }

    private static List<Long> row(long[][] columns, int row) {
      List<Long> words = new ArrayList<>(columns.length);
      for (long[] column : columns) {
        words.add(column[row]);
      }
      return words;
    }
  }
}
