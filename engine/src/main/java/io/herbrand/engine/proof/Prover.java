package io.herbrand.engine.proof;

import io.herbrand.engine.eval.EvaluationOptions;
import io.herbrand.engine.eval.EvaluationTask;
import io.herbrand.engine.eval.Evaluator;
import io.herbrand.engine.ir.Literal;
import io.herbrand.engine.ir.Literal.Atom;
import io.herbrand.engine.ir.Predicate;
import io.herbrand.engine.ir.Program;
import io.herbrand.engine.ir.Rule;
import io.herbrand.engine.ir.Term;
import io.herbrand.engine.ir.Term.Variable;
import io.herbrand.engine.ir.Variables;
import io.herbrand.engine.proof.Inference.Part;
import io.herbrand.engine.proof.Inference.Role;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.limit.MemoryBudget;
import io.herbrand.storage.limit.RunContext;
import io.herbrand.storage.relation.Relation;
import io.herbrand.storage.value.Dictionary;
import io.herbrand.storage.value.Value;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/**
 * Finds a proof of least depth in three steps. The evaluator derives the rule instances that the
 * row's constants leave possible ({@link DemandRules}). It then walks back from the row, and keeps
 * those that some proof of it uses. {@link ProofGraph} picks among these few.
 */
public final class Prover {
  /** The objects of an instance and of its head, without their values. */
  private static final long INSTANCE_BYTES = 400;

  private static final long VALUE_BYTES = 32;

  private final ProofTheory theory;
  private final Dictionary dictionary;
  private final RunContext context;
  private final Evaluator evaluator;
  private final MemoryBudget budget;
  private final InferenceTable inferences;
  private final ProofWording wording;

  /** The words of the theory's inputs belong to the dictionary. */
  public Prover(
      ProofTheory theory, Dictionary dictionary, EvaluationOptions options, RunContext context) {
    this.theory = theory;
    this.dictionary = dictionary;
    this.context = context;
    evaluator = new Evaluator(dictionary, options, context);
    budget = context.budget().account();
    inferences = new InferenceTable(theory, dictionary, budget);
    wording = new ProofWording(theory, dictionary);
  }

  /** The error for a predicate that differs between answer sets. */
  public static HerbrandException guessed(String name) {
    return new HerbrandException(
            ErrorCode.NOT_SUPPORTED,
            "no proof can be given: "
                + name
                + " is guessed, as it depends on a disjunction or on a recursion through negation")
        .withHint("ask about a predicate that is the same in every answer set");
  }

  /** The proof of a row of a named predicate or, if it does not hold, where each rule fails. */
  public List<ProofStep> explain(Predicate predicate, List<Value> row) {
    Atom goal =
        new Atom(
            inferences.original(predicate), row.stream().<Term>map(Term.Constant::new).toList());
    ProofGraph graph = new ProofGraph(dictionary);
    boolean derived = inferences.isDerived(goal.predicate());
    if (!derived || !context.inMemoryScope(() -> prove(goal, graph))) {
      if (anySolution(List.of(goal)).isEmpty()) {
        return new Refutation(inferences, wording, this::anySolution).of(goal);
      }
      if (derived) {
        throw new HerbrandException(
                ErrorCode.NOT_SUPPORTED,
                wording.atom(goal, PartialSolution.EMPTY)
                    + " holds, but follows only from a #min or #max value that was beaten later")
            .withHint("a proof shows only rows that are in the result");
      }
    }
    return new ProofListing(graph, inferences, wording, theory.givenRow())
        .of(new Part(Role.PREMISE, List.of(goal), null));
  }

  /** The arguments of an atom, if they are constants or the literals compute them. */
  Optional<List<Value>> rowOf(Atom atom, List<Literal> literals) {
    List<Literal> assignments = new ArrayList<>();
    Set<Variable> bound = new HashSet<>();
    for (Literal literal : literals) {
      if (literal instanceof Literal.Equal && Variables.isReady(literal, bound)) {
        assignments.add(literal);
        bound.addAll(Variables.of(literal));
      }
    }
    if (!bound.containsAll(Variables.of(atom))) {
      return Optional.empty();
    }
    return anySolution(assignments)
        .map(
            values ->
                atom.arguments().stream()
                    .map(argument -> dictionary.decode(values.valueOf(argument, dictionary)))
                    .toList());
  }

  private boolean prove(Atom goal, ProofGraph graph) {
    DemandRules demand = new DemandRules(inferences, goal);
    Map<Predicate, Relation> used = usedInstances(goal, demand);
    int rank = 0;
    for (Map.Entry<Inference, Atom> instances : demand.instances().entrySet()) {
      Inference inference = instances.getKey();
      List<Atom> premises = inferences.derivedPremises(inference);
      Relation rows = Objects.requireNonNull(used.get(used(instances.getValue()).predicate()));
      budget.reserve(rows.size() * (INSTANCE_BYTES + VALUE_BYTES * rows.arity()));
      int number = rank++;
      PartialSolution.forEach(
          inference.variables(),
          rows,
          context,
          values -> graph.add(inference, number, premises, values));
    }
    ProofGraph.Node root = graph.node(goal, PartialSolution.EMPTY);
    graph.prove(root, context);
    return root.best != null;
  }

  /** The instances are stored first, so that the walk can look up even a computed head. */
  private Map<Predicate, Relation> usedInstances(Atom goal, DemandRules demand) {
    List<Rule> walk = new ArrayList<>(List.of(new Rule(wanted(goal), List.of(), null)));
    List<Predicate> possible = new ArrayList<>();
    List<Predicate> outputs = new ArrayList<>();
    for (Map.Entry<Inference, Atom> entry : demand.instances().entrySet()) {
      Inference inference = entry.getKey();
      Atom instance = entry.getValue();
      Atom used = used(instance);
      walk.add(new Rule(used, List.of(wanted(inference.head()), instance), null));
      for (Atom premise : inferences.derivedPremises(inference)) {
        walk.add(new Rule(wanted(premise), List.of(used), null));
      }
      possible.add(instance.predicate());
      outputs.add(used.predicate());
    }
    Map<Predicate, Relation> instances = evaluate(demand.rules(), possible);
    return evaluator.evaluate(new EvaluationTask(new Program(walk), instances, outputs));
  }

  private static Atom wanted(Atom row) {
    return DemandRules.atomOf(row.predicate().name() + "#wanted", row.arguments());
  }

  private static Atom used(Atom instance) {
    return DemandRules.atomOf(instance.predicate().name() + "#used", instance.arguments());
  }

  /** The least solution of a body. */
  private Optional<PartialSolution> anySolution(List<Literal> body) {
    List<Variable> variables = List.copyOf(Variables.ofBody(body));
    Atom head = DemandRules.atomOf("#solution", variables);
    Predicate output = head.predicate();
    List<Rule> rules = List.of(new Rule(head, body, null));
    return context.inMemoryScope(
        () -> {
          Relation rows = Objects.requireNonNull(evaluate(rules, List.of(output)).get(output));
          return PartialSolution.least(variables, rows, dictionary, context);
        });
  }

  private Map<Predicate, Relation> evaluate(List<Rule> added, List<Predicate> outputs) {
    List<Rule> rules = new ArrayList<>(theory.program().rules());
    rules.addAll(added);
    return evaluator.evaluate(
        new EvaluationTask(theory.program().withRules(rules), inferences.inputs(), outputs));
  }
}
