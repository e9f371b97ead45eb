package io.herbrand.sql.query;

import io.herbrand.engine.Technique;
import io.herbrand.engine.analysis.Component;
import io.herbrand.engine.analysis.DependencyGraph;
import io.herbrand.engine.compile.CompiledProgram;
import io.herbrand.engine.ir.Predicate;
import io.herbrand.engine.ir.Program;
import io.herbrand.engine.ir.Transform;
import io.herbrand.sql.catalog.Catalog;
import io.herbrand.sql.lower.LoweredQuery;
import io.herbrand.sql.order.Slice;
import io.herbrand.sql.table.TableAccess;
import io.herbrand.storage.value.Value;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/**
 * A query that is linked and compiled. It holds no row, and it may hold placeholders for the
 * parameters, so it is good until a definition changes or the cache gains or loses one of its
 * results.
 *
 * @param stages the subqueries that are evaluated apart, and last the query itself
 * @param searches the programs to ground
 */
record QueryPlan(
    LoweredQuery lowered, LinkedQuery linked, List<Stage> stages, List<ProgramSearch> searches) {

  /**
   * Rules with one output, and the slice that is taken of it.
   *
   * @param result the predicate under which later stages read the slice
   * @param stopsEarly whether the first models may be enough to fill the slice
   */
  record Stage(CompiledProgram program, Slice slice, Predicate result, boolean stopsEarly) {

    static Stage of(CompiledProgram program, Slice slice, Predicate result, Set<Predicate> models) {
      boolean stopsEarly =
          !models.isEmpty()
              && slice.limit() < Integer.MAX_VALUE
              && new PartialAnswers(program.normalForm(), models)
                  .suffice(program.outputs().get(0), slice);
      return new Stage(program, slice, result, stopsEarly);
    }

    Predicate output() {
      return program.outputs().get(0);
    }

    Stage bind(List<Value> values) {
      return new Stage(program.bind(values), slice, result, stopsEarly);
    }
  }

  /** Plans a query of which only the rows of {@code slice} are wanted. */
  static QueryPlan of(LoweredQuery lowered, Slice slice, TableAccess access, ResultReuse reuse) {
    Catalog catalog = access.catalog();
    Predicate output = lowered.output();
    LinkedQuery linked = Linker.link(lowered.program(), List.of(output), catalog, reuse);
    List<ProgramSearch> searches = ProgramSearch.neededBy(linked, access, reuse);
    Program program = linked.toCompile(catalog);
    Set<Predicate> models = linked.models();
    List<Transform> apart = limitsOnModels(program, models);
    Set<Predicate> given = linked.inputs();
    apart.forEach(transform -> given.add(transform.output()));
    List<Transform> transforms = new ArrayList<>(program.transforms());
    transforms.removeAll(apart);
    UnaryOperator<Predicate> renaming = each -> given.contains(each) ? asGiven(each) : each;
    Program rules = new Program(program.rules(), transforms).renamed(renaming);
    Set<Predicate> inputs = given.stream().map(renaming).collect(Collectors.toSet());

    List<Stage> stages = new ArrayList<>();
    for (Transform limit : apart) {
      List<Predicate> source = List.of(renaming.apply(limit.inputs().get(0)));
      CompiledProgram part =
          CompiledProgram.compile(rules, inputs, source, Set.of(), Technique.ALL);
      stages.add(Stage.of(part, (Slice) limit.operator(), limit.output(), models));
    }
    List<Predicate> answer = List.of(renaming.apply(output));
    Set<Predicate> welcome =
        slice.rowsNeeded() == Long.MAX_VALUE ? worthCaching(lowered, linked, reuse) : Set.of();
    CompiledProgram last = CompiledProgram.compile(rules, inputs, answer, welcome, Technique.ALL);
    stages.add(Stage.of(last, slice, output, models));
    return new QueryPlan(lowered, linked, stages, searches);
  }

  /** The stage that gives the answer. */
  Stage last() {
    return stages.get(stages.size() - 1);
  }

  /** Whether its rules would be the same at any other time. */
  boolean isRepeatable() {
    return linked.isRepeatable() && searches.stream().allMatch(each -> each.below().isRepeatable());
  }

  /** Whether it is the plan that a run would get which has this cache and wants this slice. */
  boolean fits(Slice slice, ResultReuse reuse) {
    for (ProgramSearch search : searches) {
      if (!search.below().agreesWith(reuse)) {
        return false;
      }
    }
    return slice.limit() == last().slice().limit() && linked.agreesWith(reuse);
  }

  /** A subquery with a LIMIT on models is a stage of its own, so that it can stop early too. */
  private static List<Transform> limitsOnModels(Program program, Set<Predicate> models) {
    List<Transform> limits = new ArrayList<>();
    if (models.isEmpty()) {
      return limits;
    }
    Set<Predicate> dependent = new HashSet<>(models);
    for (Component component : DependencyGraph.of(program).components()) {
      if (Collections.disjoint(component.reads(), dependent)) {
        continue;
      }
      if (!component.transforms().isEmpty()
          && component.transforms().get(0).operator() instanceof Slice slice
          && slice.partitionColumns() == 0
          && slice.limit() < Long.MAX_VALUE) {
        limits.add(component.transforms().get(0));
      } else {
        dependent.addAll(component.predicates());
      }
    }
    return limits;
  }

  /** The views and predicates that the query itself names, and that the cache could keep. */
  private static Set<Predicate> worthCaching(
      LoweredQuery lowered, LinkedQuery linked, ResultReuse reuse) {
    Set<Predicate> named = new LinkedHashSet<>(lowered.program().readers().keySet());
    named.addAll(lowered.program().readWhole(List.of(lowered.output())));
    named.retainAll(linked.computed());
    named.removeIf(each -> linked.solved().containsKey(each) || !reuse.canKeep(each));
    return named;
  }

  /** Given rows are distinct where they must be. As a bag, they are not checked for that again. */
  static Predicate asGiven(Predicate input) {
    return input.isBag() ? input : Predicate.bag(input.name(), input.arity());
  }
}
