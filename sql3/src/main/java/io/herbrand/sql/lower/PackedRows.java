package io.herbrand.sql.lower;

import io.herbrand.engine.ir.AggregateCall;
import io.herbrand.engine.ir.AggregateOperator;
import io.herbrand.engine.ir.Generator;
import io.herbrand.engine.ir.Literal;
import io.herbrand.engine.ir.Term;
import io.herbrand.engine.ir.Term.Variable;
import io.herbrand.sql.order.Slice;
import io.herbrand.storage.limit.MemoryBudget;
import io.herbrand.storage.limit.RunContext;
import io.herbrand.storage.relation.Relation;
import io.herbrand.storage.value.Dictionary;
import java.util.List;
import java.util.function.Consumer;
import org.apache.calcite.util.Util;

/**
 * Holds a subquery's rows as one value within a rule, for ARRAY and for a LIMIT in a recursion: as
 * an aggregate it packs the chosen rows into a list, and as a generator it unpacks lists.
 */
public record PackedRows(Slice slice, List<Integer> columns)
    implements AggregateOperator.Custom, Generator {
  /** It keeps the first columns, so many of them. */
  static PackedRows of(Slice slice, int width) {
    return new PackedRows(slice, Util.range(width));
  }

  /** Adds the rows of all these lists to a body. */
  List<Term> unpack(List<Term> lists, RuleBody body) {
    List<Variable> outputs = columns.stream().map(column -> body.fresh("")).toList();
    body.add(new Literal.Generate(this, lists, outputs));
    return List.copyOf(outputs);
  }

  /** The list of its columns of the chosen rows. With one column, that is an array. */
  Term pack(RuleBody inner, List<Term> row, RuleBody body) {
    Variable packed = inner.fresh("rows");
    body.addAggregate(
        inner, List.of(), List.of(new AggregateCall(packed, this, row, List.of(), Term.TRUE)));
    return packed;
  }

  @Override
  public String symbol() {
    return "top_rows";
  }

  @Override
  public long apply(
      Relation rows, Dictionary dictionary, MemoryBudget scratch, RunContext context) {
    Relation chosen = slice.apply(List.of(rows), dictionary, scratch, context);
    int width = columns.size();
    long[] words = new long[Math.multiplyExact(chosen.size(), width)];

    for (int column = 0; column < width; column++) {
      long[] cells = chosen.readAll(columns.get(column));
      for (int row = 0; row < cells.length; row++) {
        words[row * width + column] = cells[row];
      }
    }
    return dictionary.sequence(words);
  }

  @Override
  public void generate(long[] arguments, Dictionary dictionary, Consumer<long[]> rows) {
    int width = columns.size();
    long[] row = new long[width];
    for (long list : arguments) {
      int length = dictionary.length(list);
      for (int first = 0; first < length; first += width) {
        for (int column = 0; column < width; column++) {
          row[column] = dictionary.element(list, first + column);
        }
        rows.accept(row);
      }
    }
  }
}
