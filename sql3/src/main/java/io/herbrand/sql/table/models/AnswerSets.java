package io.herbrand.sql.table.models;

import io.herbrand.engine.ir.Predicate;
import io.herbrand.engine.reason.Interpretation;
import io.herbrand.engine.reason.Reasoning;
import io.herbrand.sql.catalog.ProgramPredicate;
import io.herbrand.sql.catalog.ReasoningMode;
import io.herbrand.sql.catalog.StoredProgram;
import io.herbrand.sql.table.SearchedProgram;
import io.herbrand.sql.table.TableSource;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.limit.MemoryBudget;
import io.herbrand.storage.limit.RunContext;
import io.herbrand.storage.relation.Relation;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The answer sets of one program, as one statement sees them. Nothing is found before its time. */
public final class AnswerSets implements SearchedProgram {
  private final StoredProgram program;
  private final RunContext context;
  private final Supplier<Reasoning> grounding;
  private final Map<ReasoningMode, Interpretation> consequences =
      new EnumMap<>(ReasoningMode.class);
  private final Map<Predicate, ModelRows> models = new HashMap<>();
  private @Nullable Reasoning reasoning;
  private long modelCount;
  private boolean exhausted;

  /**
   * Prepares the search.
   *
   * @param enumerated the predicates whose rows are wanted model by model
   */
  public AnswerSets(
      StoredProgram program,
      Supplier<Reasoning> grounding,
      Set<Predicate> enumerated,
      RunContext context) {
    this.program = program;
    this.grounding = grounding;
    this.context = context;
    MemoryBudget budget = context.budget().account();
    enumerated.forEach(
        predicate -> models.put(predicate, new ModelRows(predicate.arity(), budget)));
  }

  /** The brave or cautious rows of a predicate. */
  Relation consequences(Predicate predicate, ReasoningMode reading) {
    Interpretation atoms = consequences.get(reading);
    if (atoms == null) {
      atoms = reading == ReasoningMode.BRAVE ? reasoning().brave() : reasoning().cautious();
      if (atoms == null) {
        throw noAnswerSet();
      }
      consequences.put(reading, atoms);
    }
    return atoms.rows(predicate);
  }

  /** The rows of a predicate in the models numbered up to {@code last}. */
  Relation models(Predicate predicate, long last) {
    enumerate(Math.max(last, 1));
    return Objects.requireNonNull(models.get(predicate)).upTo(last);
  }

  /** Whether there is known to be no model with a greater number. */
  boolean endsBy(long last) {
    return exhausted && modelCount <= last;
  }

  @Override
  public TableSource table(ProgramPredicate entry, Predicate own) {
    return new AnswerSetTable(entry, own, this);
  }

  @Override
  public void requireAnswerSet() {
    if (consequences.isEmpty()) {
      enumerate(1);
    }
  }

  private void enumerate(long last) {
    while (!exhausted && modelCount < last) {
      context.check();
      Interpretation model = reasoning().next();
      if (model == null) {
        exhausted = true;
      } else {
        modelCount++;
        models.forEach((predicate, rows) -> rows.add(modelCount, model.rows(predicate)));
      }
    }
    if (modelCount == 0) {
      throw noAnswerSet();
    }
  }

  private Reasoning reasoning() {
    if (reasoning == null) {
      reasoning = grounding.get();
    }
    return reasoning;
  }

  private HerbrandException noAnswerSet() {
    return new HerbrandException(
            ErrorCode.NO_ANSWER_SET, "the " + program.label() + " has no answer set")
        .withHint("its constraints cannot all be met with the rows that it reads");
  }
}
