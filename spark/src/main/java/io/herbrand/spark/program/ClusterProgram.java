package io.herbrand.spark.program;

import io.herbrand.engine.Technique;
import io.herbrand.engine.analysis.ForeignOrders;
import io.herbrand.engine.compile.CompiledProgram;
import io.herbrand.engine.ir.Clause;
import io.herbrand.engine.ir.Literal.Atom;
import io.herbrand.engine.ir.Predicate;
import io.herbrand.engine.ir.Program;
import io.herbrand.engine.ir.Rule;
import io.herbrand.engine.lower.DefinedPredicate;
import io.herbrand.engine.lower.TypedPredicate;
import io.herbrand.engine.program.ExternalProgram;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;

/**
 * The program that a cluster runs: the rules for some outputs, after the engine's rewriting.
 *
 * @param outputs by the names that were asked for
 * @param constraints for each, a predicate that holds if it is violated
 */
public record ClusterProgram(
    Program rules,
    Map<Predicate, InputScan> inputs,
    Map<String, TypedPredicate> outputs,
    Map<Predicate, Clause> constraints) {

  /** An input, and those of its columns that some rule looks at. */
  public record InputScan(InputDataset input, Set<Integer> columns) {}

  public static ClusterProgram compile(
      RuleTexts texts, List<InputDataset> inputs, List<String> wanted) {
    checkLoads(texts, inputs);
    ExternalProgram lowered =
        ExternalProgram.lower(
            texts.statements(), inputs.stream().map(InputDataset::asTable).toList());
    ForeignOrders orders =
        new ForeignOrders("rank the labels with facts, or cast the column to text in a query");
    for (int i = 0; i < inputs.size(); i++) {
      inputs.get(i).markUnordered(lowered.inputs().get(i), orders);
    }
    orders.add(lowered.rules());
    orders.check();
    Map<String, TypedPredicate> outputs = new LinkedHashMap<>();
    wanted.forEach(name -> outputs.put(name, find(name, lowered.views())));
    List<Rule> rules = new ArrayList<>(lowered.rules().normal().rules());
    Map<Predicate, Clause> constraints = new LinkedHashMap<>();
    for (Clause constraint : lowered.rules().clauses()) {
      Predicate violated = Predicate.set("#constraint" + (constraints.size() + 1), 0);
      rules.add(new Rule(new Atom(violated, List.of()), constraint.body(), constraint.location()));
      constraints.put(violated, constraint);
    }
    List<Predicate> roots = new ArrayList<>(constraints.keySet());
    outputs.values().forEach(output -> roots.add(output.predicate()));
    CompiledProgram compiled =
        CompiledProgram.compile(
            new Program(rules),
            new LinkedHashSet<>(lowered.inputs()),
            roots,
            Set.of(),
            Technique.ALL);
    Map<Predicate, InputScan> scans = new HashMap<>();
    for (int i = 0; i < inputs.size(); i++) {
      Predicate given = lowered.inputs().get(i);
      Set<Integer> columns = new TreeSet<>();
      compiled.demandsOn(given).forEach(demand -> columns.addAll(demand.columns()));
      columns.forEach(inputs.get(i)::checkReadable);
      scans.put(
          compiled.rewritten().inputs().getOrDefault(given, given),
          new InputScan(inputs.get(i), columns));
    }
    return new ClusterProgram(compiled.rules(), scans, outputs, constraints);
  }

  private static void checkLoads(RuleTexts texts, List<InputDataset> inputs) {
    for (RuleTexts.Load load : texts.loads()) {
      String name = load.statement().predicate();
      if (inputs.stream().noneMatch(input -> input.predicate().equals(name))) {
        throw new HerbrandException(
                ErrorCode.UNKNOWN_TABLE, "no input stands in for this #load of " + name)
            .at(load.statement().location())
            .withHint("read the file with Spark, and give its Dataset to addInput as " + name);
      }
    }
  }

  private static TypedPredicate find(String name, List<DefinedPredicate> views) {
    for (DefinedPredicate view : views) {
      if (view.name().equals(name)) {
        return view.forSql();
      }
    }
    String names = views.stream().map(DefinedPredicate::name).collect(Collectors.joining(", "));
    throw new HerbrandException(ErrorCode.UNKNOWN_TABLE, "the program does not define " + name)
        .withHint(views.isEmpty() ? "add its rules" : "it has " + names);
  }
}
