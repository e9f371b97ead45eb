package io.herbrand.sql.query;

import io.herbrand.engine.eval.EvaluationOptions;
import io.herbrand.engine.explain.Profile;
import io.herbrand.engine.ir.Effects;
import io.herbrand.engine.ir.Parameters;
import io.herbrand.sql.algebra.ValidQuery;
import io.herbrand.sql.catalog.Catalog;
import io.herbrand.sql.lower.LoweredQuery;
import io.herbrand.sql.lower.QueryLowering;
import io.herbrand.sql.order.Slice;
import io.herbrand.sql.table.TableAccess;
import io.herbrand.storage.value.Value;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A validated query, which is lowered and compiled once for all of its runs. Any threads may start
 * runs.
 *
 * <p>A placeholder stands for each parameter until a run binds it. The plan is made for one run
 * alone if its rules would differ for that run: if they read the clock, if they have to compute
 * with a parameter, as LIMIT does, if a parameter is all of a condition, or if a parameter is NULL,
 * which no placeholder stands for.
 */
public final class PreparedQuery {
  private final ValidQuery query;
  private final boolean deterministic;

  /** The rules with placeholders, if they are the same for every run. */
  private volatile @Nullable LoweredQuery common;

  private volatile @Nullable QueryPlan latest;

  /** Some refusals come only from lowering, and a client should get them when it prepares. */
  public PreparedQuery(ValidQuery query, Catalog catalog) {
    this.query = query;
    int count = query.parameters().keySet().stream().mapToInt(index -> index + 1).max().orElse(0);
    LoweredQuery lowered;
    boolean hasPlaceholders = true;
    try {
      List<Value> unknown = IntStream.range(0, count).mapToObj(Parameters::placeholder).toList();
      lowered = QueryLowering.lower(query, catalog, unknown);
    } catch (Parameters.ValueNeeded e) {
      lowered = QueryLowering.lower(query, catalog, Collections.nCopies(count, Value.NULL));
      hasPlaceholders = false;
    }
    this.deterministic = lowered.program().rules().stream().allMatch(Effects::isDeterministic);
    this.common = hasPlaceholders && deterministic && query.isRepeatable() ? lowered : null;
  }

  /** Whether nothing in it depends on chance. */
  public boolean isDeterministic() {
    return deterministic;
  }

  /** Starts a run that wants at most {@code maxRows} rows. It reads no row yet. */
  public QueryRun start(List<Value> values, long maxRows, TableAccess access) {
    ResultReuse reuse = ResultReuse.of(access);
    LoweredQuery lowered = common;
    if (lowered != null && !values.contains(Value.NULL)) {
      try {
        Slice slice = lowered.slice().atMost(maxRows);
        QueryPlan plan = latest;
        if (plan == null || !plan.fits(slice, reuse)) {
          plan = plan(lowered, slice, access, reuse);
          latest = plan.isRepeatable() ? plan : null;
        }
        return new QueryRun(plan, values, access, reuse, EvaluationOptions.defaults());
      } catch (Parameters.ValueNeeded e) {
        common = null;
      }
    }
    return startAlone(values, maxRows, access, reuse, EvaluationOptions.defaults());
  }

  /** Starts a run for EXPLAIN, whose rules show the values of the parameters. */
  public QueryRun startForExplain(List<Value> values, TableAccess access) {
    return startAlone(
        values, Long.MAX_VALUE, access, ResultReuse.of(access), EvaluationOptions.defaults());
  }

  /** Starts a run that uses no earlier result, and that records what each rule costs. */
  public QueryRun startProfiled(List<Value> values, TableAccess access, Profile profile) {
    EvaluationOptions options = EvaluationOptions.defaults().withProfile(profile);
    return startAlone(values, Long.MAX_VALUE, access, ResultReuse.none(access), options);
  }

  private QueryRun startAlone(
      List<Value> values,
      long maxRows,
      TableAccess access,
      ResultReuse reuse,
      EvaluationOptions options) {
    LoweredQuery lowered = QueryLowering.lower(query, access.catalog(), values);
    QueryPlan plan = plan(lowered, lowered.slice().atMost(maxRows), access, reuse);
    return new QueryRun(plan, List.of(), access, reuse, options);
  }

  private static QueryPlan plan(
      LoweredQuery lowered, Slice slice, TableAccess access, ResultReuse reuse) {
    if (slice.limit() > 0) {
      new ForeignOrderCheck(lowered, access).checkDeclared();
    }
    return QueryPlan.of(lowered, slice, access, reuse);
  }
}
