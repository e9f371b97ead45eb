package io.herbrand.sql.lower;

import io.herbrand.engine.ir.AggregateCall;
import io.herbrand.engine.ir.AggregateOperator;
import io.herbrand.engine.ir.Generator;
import io.herbrand.engine.ir.Literal;
import io.herbrand.engine.ir.Term;
import io.herbrand.engine.ir.Term.Variable;
import io.herbrand.storage.limit.Cancellation;
import io.herbrand.storage.limit.MemoryBudget;
import io.herbrand.storage.relation.Relation;
import io.herbrand.storage.value.Dictionary;
import java.util.List;
import java.util.function.Consumer;

/**
 * A correlated LIMIT within one rule: an aggregate packs the chosen rows into a list, and a
 * generator unpacks it. A step of a recursion needs that form, since a {@link Slice} would have to
 * wait for all outer rows.
 */
record TopRows(Slice slice, int width) implements AggregateOperator.Custom, Generator {
  /** Adds the chosen rows of a nested body to the body around it. */
  static List<Term> read(Slice slice, Body inner, List<Term> row, Body body) {
    TopRows top = new TopRows(slice, row.size());
    Variable packed = inner.fresh("rows");
    body.addAggregate(
        inner, List.of(), List.of(new AggregateCall(packed, top, row, List.of(), Term.TRUE)));
    List<Variable> outputs = row.stream().map(column -> body.fresh("")).toList();
    body.add(new Literal.Generate(top, List.of(packed), outputs));
    return List.copyOf(outputs);
  }

  @Override
  public String symbol() {
    return "top_rows";
  }

  @Override
  public long apply(Relation rows, Dictionary dictionary) {
    Relation chosen =
        slice.apply(List.of(rows), dictionary, MemoryBudget.unlimited(), new Cancellation());
    long[] words = new long[Math.multiplyExact(chosen.size(), width)];
    long[] cells = new long[chosen.size()];
    for (int column = 0; column < width; column++) {
      chosen.read(column, 0, cells.length, cells);
      for (int row = 0; row < cells.length; row++) {
        words[row * width + column] = cells[row];
      }
    }
    return dictionary.sequence(words);
  }

  @Override
  public void generate(long[] arguments, Dictionary dictionary, Consumer<long[]> rows) {
    long[] row = new long[width];
    int length = dictionary.length(arguments[0]);
    for (int first = 0; first < length; first += width) {
      for (int column = 0; column < width; column++) {
        row[column] = dictionary.element(arguments[0], first + column);
      }
      rows.accept(row);
    }
  }
}
