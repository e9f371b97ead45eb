package io.herbrand.engine.eval.operator;

import io.herbrand.engine.ir.Builtin;
import io.herbrand.engine.ir.ScalarFunction;
import io.herbrand.engine.ir.Term;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.value.Dictionary;
import io.herbrand.storage.value.Words;
import java.util.Arrays;
import java.util.List;

/**
 * Compiles the terms of the IR to run on batches. The operators that are neither arithmetic nor
 * lazy are written here.
 */
final class TermCompiler {
  private TermCompiler() {}

  static CompiledTerm[] compile(List<Term> terms, BatchFrame frame, Dictionary dictionary) {
    CompiledTerm[] expressions = new CompiledTerm[terms.size()];
    for (int i = 0; i < expressions.length; i++) {
      expressions[i] = compile(terms.get(i), frame, dictionary);
    }
    return expressions;
  }

  static CompiledTerm compile(Term term, BatchFrame frame, Dictionary dictionary) {
    if (!(term instanceof Term.Call call)) {
      long[] words = frame.column(term, dictionary);
      return (rows, count) -> words;
    }
    CompiledTerm[] arguments = compile(call.arguments(), frame, dictionary);
    boolean constant = call.operator().isDeterministic();
    for (int i = 0; i < arguments.length; i++) {
      constant &= isConstant(call.arguments().get(i), arguments[i]);
    }
    CompiledTerm compiled = compileCall(call, arguments, frame, dictionary);
    return constant ? new Once(compiled, frame.capacity()) : compiled;
  }

  /** Whether a term has the same value in all rows. */
  static boolean isConstant(Term term, CompiledTerm compiled) {
    return term instanceof Term.Constant || compiled instanceof Once;
  }

  private static CompiledTerm compileCall(
      Term.Call call, CompiledTerm[] arguments, BatchFrame frame, Dictionary dictionary) {
    long[] result = new long[frame.capacity()];
    if (call.operator() instanceof ScalarFunction function) {
      return function(function, arguments, dictionary, result);
    }
    Builtin builtin = (Builtin) call.operator();
    return switch (builtin) {
      case ADD,
          SUBTRACT,
          MULTIPLY,
          DIVIDE,
          MODULO,
          DECIMAL_ADD,
          DECIMAL_SUBTRACT,
          DECIMAL_MULTIPLY,
          DECIMAL_DIVIDE ->
          new WordArithmetic(builtin, arguments[0], arguments[1], dictionary, result);
      case CHECK_RANGE -> rangeCheck(arguments, dictionary);
      case EQUAL, NOT_EQUAL, LESS, LESS_OR_EQUAL, GREATER, GREATER_OR_EQUAL ->
          ComparisonTerm.of(call, arguments, dictionary, result);
      case IDENTICAL -> new Identity(true, arguments[0], arguments[1], result);
      case IS_NULL, IS_NOT_NULL -> {
        CompiledTerm none = compile(Term.NULL, frame, dictionary);
        yield new Identity(builtin == Builtin.IS_NULL, arguments[0], none, result);
      }
      case NOT -> negation(arguments[0], result);
      case AND -> new ConditionalTerms.Connective(Words.FALSE, arguments, result);
      case OR -> new ConditionalTerms.Connective(Words.TRUE, arguments, result);
      case CASE -> new ConditionalTerms.Case(arguments, result);
      case COALESCE -> new ConditionalTerms.Coalesce(arguments, result);
    };
  }

  /** Evaluates a constant term when a row first needs it, as it may fail. */
  private static final class Once implements CompiledTerm {
    private final CompiledTerm term;
    private final int capacity;
    private long[] words = new long[0];

    Once(CompiledTerm term, int capacity) {
      this.term = term;
      this.capacity = capacity;
    }

    @Override
    public long[] evaluate(int[] rows, int count) {
      if (words.length == 0 && count > 0) {
        long word = term.evaluate(rows, 1)[rows[0]];
        words = new long[capacity];
        Arrays.fill(words, word);
      }
      return words;
    }
  }

  private static CompiledTerm function(
      ScalarFunction function, CompiledTerm[] arguments, Dictionary dictionary, long[] result) {
    long[][] columns = new long[arguments.length][];
    long[] words = new long[arguments.length];
    return (rows, count) -> {
      for (int j = 0; j < arguments.length; j++) {
        columns[j] = arguments[j].evaluate(rows, count);
      }
      for (int i = 0; i < count; i++) {
        int row = rows[i];
        for (int j = 0; j < words.length; j++) {
          words[j] = columns[j][row];
        }
        result[row] = function.apply(words, dictionary);
      }
      return result;
    };
  }

  private static final class Identity extends BinaryTerm {
    private final boolean wanted;

    Identity(boolean wanted, CompiledTerm left, CompiledTerm right, long[] result) {
      super(left, right, result);
      this.wanted = wanted;
    }

    @Override
    void combine(long[] lefts, long[] rights, int[] rows, int count) {
      for (int i = 0; i < count; i++) {
        int row = rows[i];
        result[row] = Words.of((lefts[row] == rights[row]) == wanted);
      }
    }

    @Override
    public int select(int[] rows, int count, int[] selected) {
      long[] lefts = left.evaluate(rows, count);
      long[] rights = right.evaluate(rows, count);
      int kept = 0;
      for (int i = 0; i < count; i++) {
        int row = rows[i];
        selected[kept] = row;
        kept += (lefts[row] == rights[row]) == wanted ? 1 : 0;
      }
      return kept;
    }
  }

  private static CompiledTerm negation(CompiledTerm operand, long[] result) {
    return (rows, count) -> {
      long[] values = operand.evaluate(rows, count);
      for (int i = 0; i < count; i++) {
        int row = rows[i];
        result[row] = values[row] == Words.NULL ? Words.NULL : Words.of(values[row] != Words.TRUE);
      }
      return result;
    };
  }

  private static CompiledTerm rangeCheck(CompiledTerm[] arguments, Dictionary dictionary) {
    return (rows, count) -> {
      long[] values = arguments[0].evaluate(rows, count);
      long[] lows = arguments[1].evaluate(rows, count);
      long[] highs = arguments[2].evaluate(rows, count);
      for (int i = 0; i < count; i++) {
        int row = rows[i];
        long value = values[row];
        if (value != Words.NULL
            && (isLess(value, lows[row], dictionary) || isLess(highs[row], value, dictionary))) {
          throw new HerbrandException(
                  ErrorCode.OUT_OF_RANGE, "integer out of range: " + dictionary.decode(value))
              .withHint("compute in a wider type, such as BIGINT or DECIMAL");
        }
      }
      return values;
    };
  }

  private static boolean isLess(long a, long b, Dictionary dictionary) {
    return Words.areInOrder(a, b) ? a < b : dictionary.compare(a, b) < 0;
  }
}
