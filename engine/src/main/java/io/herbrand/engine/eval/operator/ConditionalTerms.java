package io.herbrand.engine.eval.operator;

import io.herbrand.storage.value.Words;

/**
 * The compiled forms of AND, OR, CASE and COALESCE. Each narrows a list of undecided rows, so that
 * guards prevent errors.
 */
final class ConditionalTerms {
  private ConditionalTerms() {}

  private abstract static class Lazy implements CompiledTerm {
    final CompiledTerm[] arguments;
    final long[] result;
    final int[] open;

    Lazy(CompiledTerm[] arguments, long[] result) {
      this.arguments = arguments;
      this.result = result;
      this.open = new int[result.length];
    }

    /** Opens all rows, with a first guess at their result. */
    final void start(int[] rows, int count, long word) {
      for (int i = 0; i < count; i++) {
        open[i] = rows[i];
        result[rows[i]] = word;
      }
    }

    final void copy(CompiledTerm expression, int[] rows, int count) {
      long[] values = expression.evaluate(rows, count);
      for (int i = 0; i < count; i++) {
        result[rows[i]] = values[rows[i]];
      }
    }
  }

  /** AND, which one FALSE decides, or OR, which one TRUE does. */
  static final class Connective extends Lazy {
    private final long decisive;

    Connective(long decisive, CompiledTerm[] arguments, long[] result) {
      super(arguments, result);
      this.decisive = decisive;
    }

    @Override
    public long[] evaluate(int[] rows, int count) {
      start(rows, count, Words.of(decisive == Words.FALSE));
      int openCount = count;
      for (CompiledTerm argument : arguments) {
        long[] values = argument.evaluate(open, openCount);
        int stillOpen = 0;
        for (int i = 0; i < openCount; i++) {
          int row = open[i];
          if (values[row] == decisive || values[row] == Words.NULL) {
            result[row] = values[row];
          }
          open[stillOpen] = row;
          stillOpen += values[row] == decisive ? 0 : 1;
        }
        openCount = stillOpen;
      }
      return result;
    }
  }

  static final class Case extends Lazy {
    private final int[] chosen;

    Case(CompiledTerm[] arguments, long[] result) {
      super(arguments, result);
      this.chosen = new int[result.length];
    }

    @Override
    public long[] evaluate(int[] rows, int count) {
      System.arraycopy(rows, 0, open, 0, count);
      int openCount = count;
      for (int when = 0; when + 1 < arguments.length; when += 2) {
        long[] conditions = arguments[when].evaluate(open, openCount);
        int chosenCount = 0;
        int stillOpen = 0;
        for (int i = 0; i < openCount; i++) {
          if (conditions[open[i]] == Words.TRUE) {
            chosen[chosenCount++] = open[i];
          } else {
            open[stillOpen++] = open[i];
          }
        }
        copy(arguments[when + 1], chosen, chosenCount);
        openCount = stillOpen;
      }
      copy(arguments[arguments.length - 1], open, openCount);
      return result;
    }
  }

  static final class Coalesce extends Lazy {
    Coalesce(CompiledTerm[] arguments, long[] result) {
      super(arguments, result);
    }

    @Override
    public long[] evaluate(int[] rows, int count) {
      start(rows, count, Words.NULL);
      int openCount = count;
      for (CompiledTerm argument : arguments) {
        copy(argument, open, openCount);
        int stillOpen = 0;
        for (int i = 0; i < openCount; i++) {
          int row = open[i];
          open[stillOpen] = row;
          stillOpen += result[row] == Words.NULL ? 1 : 0;
        }
        openCount = stillOpen;
      }
      return result;
    }
  }
}
