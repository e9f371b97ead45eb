package io.herbrand.spark.eval;

import io.herbrand.engine.ir.Literal.Atom;
import io.herbrand.engine.ir.Predicate;
import io.herbrand.engine.ir.Rule;
import io.herbrand.engine.plan.JoinQuery;
import io.herbrand.spark.query.PredicateFrames;
import io.herbrand.spark.query.RuleQuery;
import io.herbrand.spark.store.StoredPredicate;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/**
 * Runs a recursion as rounds of Spark jobs, by semi-naive evaluation: each round joins the rows
 * that the last one added, until it adds none.
 */
final class SemiNaiveRounds {
  private final ReadyRecursion recursion;
  private final Map<Predicate, GrowingRelation> relations = new LinkedHashMap<>();

  SemiNaiveRounds(ReadyRecursion recursion) {
    this.recursion = recursion;
    for (Predicate predicate : recursion.predicates()) {
      relations.put(
          predicate,
          new GrowingRelation(predicate, recursion.layoutOf(predicate), recursion.store()));
    }
  }

  Map<Predicate, StoredPredicate> run(PredicateFrames.Purpose purpose, long maxRounds) {
    try (PredicateFrames frames =
            new PredicateFrames(recursion.store(), this::rowsOf, purpose, true);
        CycleWatch watch = new CycleWatch(recursion.component(), relations.values())) {
      plan();
      relations.forEach((predicate, rows) -> rows.offer(List.of(recursion.seedsOf(predicate))));
      for (long round = 0; commit(round); round++) {
        if (round > maxRounds) {
          throw tooManyRounds(maxRounds);
        }
        watch.afterRound(round);
        plan();
        derive(frames);
      }
      Map<Predicate, StoredPredicate> result = new LinkedHashMap<>();
      relations.forEach((predicate, rows) -> result.put(predicate, rows.finish()));
      return result;
    } finally {
      relations.values().forEach(GrowingRelation::drop);
    }
  }

  /** Chooses the partitions of the next round by the largest predicate that it reads. */
  private void plan() {
    long bytes = 0;
    for (Predicate input : recursion.component().reads()) {
      bytes = Math.max(bytes, rowsOf(input).summary().bytes());
    }
    for (GrowingRelation rows : relations.values()) {
      bytes = Math.max(bytes, rows.all().summary().bytes());
    }
    recursion.store().planRound(bytes);
  }

  private void derive(PredicateFrames frames) {
    Map<Predicate, List<Dataset<Row>>> candidates = new LinkedHashMap<>();
    for (Rule rule : recursion.rules()) {
      Predicate head = rule.head().predicate();
      for (JoinQuery variant : JoinQuery.variantsOf(asSet(rule), recursion.component())) {
        StoredPredicate delta =
            relationOf(Objects.requireNonNull(variant.delta()).predicate()).delta();
        if (!delta.isEmpty() && frames.maySolve(variant.body())) {
          candidates
              .computeIfAbsent(head, key -> new ArrayList<>())
              .add(RuleQuery.of(rule, variant, delta, frames).in(recursion.layoutOf(head)));
        }
      }
    }
    candidates.forEach((head, rows) -> relationOf(head).offer(rows));
    frames.dropIntermediates();
  }

  /** The rewriter may add a bag, but no rule of the language counts its duplicates. */
  private static Rule asSet(Rule rule) {
    Predicate head = rule.head().predicate();
    return rule.with(
        new Atom(Predicate.set(head.name(), head.arity()), rule.head().arguments()), rule.body());
  }

  /** Says whether the round found anything. */
  private boolean commit(long round) {
    boolean grew = false;
    for (GrowingRelation rows : relations.values()) {
      long added = rows.commit();
      if (added > 0) {
        ProgramRun.LOG.info("round {} of {}: {} new rows", round, rows.predicate().name(), added);
        grew = true;
      }
    }
    return grew;
  }

  private StoredPredicate rowsOf(Predicate predicate) {
    GrowingRelation rows = relations.get(predicate);
    return rows == null ? recursion.complete().apply(predicate) : rows.all();
  }

  private GrowingRelation relationOf(Predicate predicate) {
    return Objects.requireNonNull(relations.get(predicate));
  }

  private HerbrandException tooManyRounds(long maxRounds) {
    return new HerbrandException(
            ErrorCode.LIMIT_EXCEEDED,
            "this recursion still finds new rows after the limit of " + maxRounds + " rounds")
        .at(recursion.rules().get(0).location())
        .withHint("check that it ends, or allow more rounds");
  }
}
