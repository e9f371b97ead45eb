package io.herbrand.spark.value;

import io.herbrand.engine.eval.operator.RowTerm;
import io.herbrand.engine.ir.Effects;
import io.herbrand.engine.ir.Literal;
import io.herbrand.engine.ir.Term;
import io.herbrand.engine.ir.Term.Variable;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.diagnostic.Location;
import io.herbrand.storage.limit.MemoryBudget;
import io.herbrand.storage.value.Dictionary;
import io.herbrand.storage.value.Value;
import java.io.Serializable;
import java.util.List;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.expressions.UserDefinedFunction;
import org.apache.spark.sql.functions;
import org.jspecify.annotations.Nullable;

/**
 * A term that the engine evaluates inside a Spark task, with its results and its errors. Each task
 * has its own copy.
 */
public final class EngineTerm implements Serializable {
  private static final long serialVersionUID = 1L;

  /** A dictionary never forgets a value, so it is replaced once it holds this much. */
  private static final long MAX_DICTIONARY_BYTES = 4 << 20;

  private final Term term;
  private final List<Variable> variables;
  private final @Nullable Location location;
  private transient @Nullable Compiled compiled;

  private record Compiled(RowTerm expression, Dictionary dictionary, MemoryBudget budget) {}

  public EngineTerm(Term term, List<Variable> variables, @Nullable Location location) {
    this.term = term;
    this.variables = List.copyOf(variables);
    this.location = location;
  }

  /** The term for each row, given an argument for each variable. */
  public FormedColumn over(List<FormedColumn> arguments, ColumnForm result) {
    List<ColumnForm> forms = arguments.stream().map(FormedColumn::form).toList();
    UDF1<Row, @Nullable Object> function =
        row -> {
          Value[] values = new Value[forms.size()];
          for (int i = 0; i < values.length; i++) {
            values[i] = forms.get(i).valueOf(row.get(i));
          }
          return result.cellOf(apply(values));
        };
    UserDefinedFunction udf = functions.udf(function, result.dataType());
    if (Effects.canFail(new Literal.Test(term))) {
      // Or Spark would move it before the joins and the tests that keep it from failing.
      udf = udf.asNondeterministic();
    }

    return new FormedColumn(
        udf.apply(functions.struct(FormedColumn.expressions(arguments))), result);
  }

  Value apply(Value... values) {
    if (compiled == null || compiled.budget().usedBytes() > MAX_DICTIONARY_BYTES) {
      MemoryBudget budget = MemoryBudget.unlimited();
      Dictionary fresh = new Dictionary().fork(budget);
      compiled = new Compiled(new RowTerm(term, variables, fresh), fresh, budget);
    }
    Dictionary dictionary = compiled.dictionary();
    try {
      long[] words = new long[values.length];
      for (int i = 0; i < words.length; i++) {
        words[i] = dictionary.encode(values[i]);
      }
      return dictionary.decode(compiled.expression().evaluate(words));
    } catch (HerbrandException e) {
      throw e.at(location);
    }
  }
}
