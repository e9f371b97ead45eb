package io.herbrand.sql.facts;

import io.herbrand.engine.Technique;
import io.herbrand.engine.eval.EvaluationOptions;
import io.herbrand.engine.ir.Goal;
import io.herbrand.engine.ir.Predicate;
import io.herbrand.engine.program.FileProgram;
import io.herbrand.engine.reason.Interpretation;
import io.herbrand.engine.reason.Reasoning;
import io.herbrand.engine.reason.ReasoningTask;
import io.herbrand.engine.solve.SubsetGoal;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.limit.RunContext;
import io.herbrand.storage.relation.Relation;
import io.herbrand.storage.value.Dictionary;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The rows that a program gives the relations of {@code DATALOG SCHEMA}, before they become tables.
 *
 * @param rows of those that it defines, perhaps with repetitions
 * @param warnings each with its place
 */
public record DeclaredFacts(Map<FactDeclaration, Relation> rows, List<String> warnings) {
  /** Evaluates what the relations depend on. All answer sets must agree on them. */
  public static DeclaredFacts of(
      List<FactDeclaration> relations,
      FileProgram program,
      Dictionary dictionary,
      EvaluationOptions options,
      RunContext context) {
    if (!program.exports().isEmpty()) {
      throw new HerbrandException(ErrorCode.NOT_SUPPORTED, "the SQL front end runs no #export")
          .at(program.exports().get(0).statement().location())
          .withHint("export in a run without -FS");
    }
    List<String> warnings = new ArrayList<>(program.warnings());
    Goal goal = program.rules().goal();
    if (goal != null) {
      warnings.add(goal.location() + ": this query is ignored, as the SQL query takes its place");
    }
    Map<FactDeclaration, Predicate> predicates = new LinkedHashMap<>();
    for (FactDeclaration relation : relations) {
      relation.findIn(program.predicates()).ifPresent(found -> predicates.put(relation, found));
      if (!predicates.containsKey(relation)) {
        warnings.add(
            relation.location() + ": " + relation.spelling() + " is empty, as no file defines it");
      }
    }
    List<Predicate> shown = predicates.values().stream().distinct().toList();
    ReasoningTask task =
        new ReasoningTask(
            program.rules(), program.inputs(), shown, ReasoningTask.QueryRole.IGNORED);
    Reasoning reasoning =
        new Reasoning(task, dictionary, options.with(Technique.MINIMALITY_CHECK), context);
    reasoning.project(shown, SubsetGoal.ALL);
    Interpretation only = reasoning.next();
    if (only == null) {
      throw new HerbrandException(ErrorCode.INVALID_STATEMENT, "the rules have no answer set")
          .withHint("look for a constraint that the facts violate");
    }
    Interpretation other = reasoning.next();
    Map<FactDeclaration, Relation> rows = new LinkedHashMap<>();
    predicates.forEach(
        (relation, predicate) -> {
          if (other != null) {
            checkAgree(relation, reasoning.candidates(predicate), only, other);
          }
          rows.put(relation, only.rows(predicate));
        });
    return new DeclaredFacts(rows, warnings);
  }

  private static void checkAgree(
      FactDeclaration relation, Relation candidates, Interpretation one, Interpretation other) {
    for (int row = 0; row < candidates.size(); row++) {
      if (one.holds(candidates, row) != other.holds(candidates, row)) {
        throw new HerbrandException(
                ErrorCode.NOT_SUPPORTED, relation.spelling() + " differs between answer sets")
            .at(relation.location())
            .withHint("herbrand sql can query the answer sets of a program; see CREATE PROGRAM");
      }
    }
  }
}
