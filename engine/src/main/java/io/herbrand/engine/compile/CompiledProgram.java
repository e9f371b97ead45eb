package io.herbrand.engine.compile;

import io.herbrand.engine.Technique;
import io.herbrand.engine.analysis.Component;
import io.herbrand.engine.analysis.DependencyGraph;
import io.herbrand.engine.ir.Parameters;
import io.herbrand.engine.ir.Predicate;
import io.herbrand.engine.ir.Program;
import io.herbrand.engine.ir.Transform;
import io.herbrand.engine.rewrite.Rewriter;
import io.herbrand.engine.rewrite.Rewriter.Rewritten;
import io.herbrand.storage.value.Value;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * A program in the form that the evaluator runs, for any rows of its inputs. It never changes, so
 * runs may share it. Join orders are no part of it, as each run chooses them from true sizes.
 *
 * @param limitedInputs those that are computed first, in this order
 */
public record CompiledProgram(
    Rewritten rewritten, List<Predicate> outputs, List<LimitedInput> limitedInputs) {
  /**
   * The input of a transform that needs only some rows, as a LIMIT without an order does. It is
   * computed by a program of its own, which can stop when it has that many.
   */
  public record LimitedInput(Predicate predicate, CompiledProgram source, long rowsNeeded) {}

  /**
   * Compiles a stratified program. An input may hold duplicates even if it is a set, and may have
   * rules too.
   *
   * @param welcome predicates whose rows the caller would keep. A run gives those that it computes
   *     whole in any case: no constant, projection or limit is given up for them.
   */
  public static CompiledProgram compile(
      Program program,
      Set<Predicate> inputs,
      List<Predicate> outputs,
      Set<Predicate> welcome,
      Set<Technique> techniques) {
    List<Transform> transforms = new ArrayList<>(program.transforms());
    Set<Predicate> given = new HashSet<>(inputs);
    List<LimitedInput> limited = new ArrayList<>();
    for (Transform transform : limitingTransforms(program, outputs)) {
      List<Predicate> source = transform.inputs();
      Program soFar = new Program(program.rules(), transforms);
      Rewritten part = Rewriter.rewrite(soFar, given, source, Set.of(), techniques);
      Predicate input = Predicate.bag(transform.output().name() + "@input", source.get(0).arity());
      limited.add(
          new LimitedInput(
              input,
              new CompiledProgram(part, source, List.of()),
              transform.operator().rowsNeeded()));
      given.add(input);
      transforms.set(
          transforms.indexOf(transform),
          new Transform(transform.output(), List.of(input), transform.operator()));
    }
    Program rest = new Program(program.rules(), transforms);
    return new CompiledProgram(
        Rewriter.rewrite(rest, given, outputs, welcome, techniques), outputs, limited);
  }

  /** Each comes after those that it reads. */
  private static List<Transform> limitingTransforms(Program program, List<Predicate> outputs) {
    List<Transform> limiting = new ArrayList<>();
    if (!program.transforms().isEmpty()) {
      DependencyGraph graph = DependencyGraph.of(program);
      graph.checkStratified();
      Set<Predicate> relevant = graph.reachableFrom(outputs);
      for (Component component : graph.components()) {
        limiting.addAll(component.transforms());
      }
      limiting.removeIf(
          each ->
              each.operator().rowsNeeded() == Long.MAX_VALUE || !relevant.contains(each.output()));
    }
    return limiting;
  }

  /** Some rules of a compiled program, which need no more rewriting. */
  public static CompiledProgram ofPart(
      Program rules, Set<Predicate> inputs, List<Predicate> outputs) {
    Map<Predicate, Predicate> unchanged = new HashMap<>();
    inputs.forEach(input -> unchanged.put(input, input));
    return new CompiledProgram(
        new Rewritten(rules, rules, unchanged, List.of()), outputs, List.of());
  }

  public Program rules() {
    return rewritten.program();
  }

  /**
   * The program for these values of its {@link Parameters}, without the rules that they rule out.
   */
  public CompiledProgram bind(List<Value> values) {
    if (values.isEmpty()) {
      return this;
    }
    List<LimitedInput> limited = new ArrayList<>();
    for (LimitedInput input : limitedInputs) {
      limited.add(
          new LimitedInput(input.predicate(), input.source().bind(values), input.rowsNeeded()));
    }
    Program bound = Parameters.bind(rules(), values);
    List<Predicate> byproducts = rewritten.byproducts();
    if (bound.rules().size() < rules().rules().size()) {
      bound = DependencyGraph.relevantPart(bound, outputs);
      Set<Predicate> computed = DependencyGraph.of(bound).reachableFrom(outputs);
      byproducts = byproducts.stream().filter(computed::contains).toList();
    }
    return new CompiledProgram(
        new Rewritten(bound, rewritten.normalForm(), rewritten.inputs(), byproducts),
        outputs,
        limited);
  }

  /**
   * The rules before the optional passes, with their placeholders. They give the same rows, and
   * each condition still stands beside the atoms that it was written with.
   */
  public Program normalForm() {
    return rewritten.normalForm();
  }

  /** The welcome predicates that a run without a limit computes whole. */
  public List<Predicate> byproducts() {
    return rewritten.byproducts();
  }

  /** What each atom of an input needs of its rows. If there is none, no row matters. */
  public List<InputDemand> demandsOn(Predicate input) {
    List<InputDemand> demands = ownDemandsOn(input);
    for (LimitedInput limited : liveInputs()) {
      demands.addAll(limited.source().ownDemandsOn(input));
    }
    return demands;
  }

  /**
   * The rules that read an input, if they can run on one piece of it after another.
   *
   * @param rowsNeeded how many rows of the one output are enough, whichever they are
   */
  public Optional<RowwiseRules> rowwiseRules(Predicate input, long rowsNeeded) {
    List<LimitedInput> readers = liveInputs();
    readers.add(new LimitedInput(outputs.get(0), this, rowsNeeded));
    readers.removeIf(reader -> reader.source().ownDemandsOn(input).isEmpty());
    if (readers.size() != 1 || outputs.size() != 1) {
      return Optional.empty();
    }
    CompiledProgram reader = readers.get(0).source();
    return RowwiseRules.from(
        input, reader.rules(), reader.outputs.get(0), readers.get(0).rowsNeeded());
  }

  /** The limited inputs of which a row matters. */
  private List<LimitedInput> liveInputs() {
    List<LimitedInput> live = new ArrayList<>();
    for (int i = limitedInputs.size() - 1; i >= 0; i--) {
      Predicate input = limitedInputs.get(i).predicate();
      if (!ownDemandsOn(input).isEmpty()
          || live.stream().anyMatch(later -> !later.source().ownDemandsOn(input).isEmpty())) {
        live.add(limitedInputs.get(i));
      }
    }
    return live;
  }

  private List<InputDemand> ownDemandsOn(Predicate input) {
    return new DemandAnalysis(rules(), outputs).on(rewritten.inputs().getOrDefault(input, input));
  }
}
