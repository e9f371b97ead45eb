package io.herbrand.engine.eval.operator;

import io.herbrand.engine.ir.Effects;
import io.herbrand.engine.plan.Step;
import io.herbrand.storage.index.KeyTable;
import io.herbrand.storage.relation.Rows;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * Runs a semi-join or an anti-join with a nested body. If its body can multiply rows, it gives an
 * input up at its first witness and, unless it draws, solves equal inputs once.
 */
final class ExistsOperator extends SelectingOperator {
  private static final int MAX_REMEMBERED = 1 << 16;

  private final boolean negated;
  private final Subplan body;
  private final @Nullable KeyTable known;
  private final int[] tags;
  private final BitSet witnessed = new BitSet();

  ExistsOperator(Step.Nested step, boolean negated, OperatorSite site) {
    super(site);
    this.negated = negated;
    this.body = new Subplan(step, site, this::noteWitnesses, witnessed);
    this.known =
        step.plan().steps().stream().anyMatch(OperatorChain::multiplies)
                && Effects.isDeterministic(step.literal())
            ? new KeyTable(body.inputs().length, site.environment().budget())
            : null;
    this.tags = Rows.numbers(output.capacity());
  }

  @Override
  int select(int count, int[] rows) {
    if (known == null) {
      witnessed.clear();
      body.run(tags, count, tags);
    } else {
      if (known.size() > MAX_REMEMBERED) {
        known.clear();
        witnessed.clear();
      }
      body.run(rows, body.findNewInputs(known, count, tags, rows), tags);
    }
    int kept = 0;
    for (int row = 0; row < count; row++) {
      rows[kept] = row;
      kept += witnessed.get(tags[row]) != negated ? 1 : 0;
    }
    return kept;
  }

  private void noteWitnesses(long[][] solutions, int count) {
    for (int i = 0; i < count; i++) {
      witnessed.set((int) solutions[0][i]);
    }
  }
}
