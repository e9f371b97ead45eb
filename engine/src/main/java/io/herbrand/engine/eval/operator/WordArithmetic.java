package io.herbrand.engine.eval.operator;

import io.herbrand.engine.ir.Builtin;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.value.Coercion;
import io.herbrand.storage.value.Decimals;
import io.herbrand.storage.value.Dictionary;
import io.herbrand.storage.value.SmallDecimals;
import io.herbrand.storage.value.Type;
import io.herbrand.storage.value.Value;
import io.herbrand.storage.value.Words;
import java.math.BigDecimal;

/** The arithmetic of {@link Builtin}: on words for small numbers, through values for the rest. */
final class WordArithmetic extends BinaryTerm {
  private final Builtin operator;
  private final boolean isDecimal;
  private final Dictionary dictionary;

  WordArithmetic(
      Builtin builtin,
      CompiledTerm left,
      CompiledTerm right,
      Dictionary dictionary,
      long[] result) {
    super(left, right, result);
    this.operator =
        switch (builtin) {
          case DECIMAL_ADD -> Builtin.ADD;
          case DECIMAL_SUBTRACT -> Builtin.SUBTRACT;
          case DECIMAL_MULTIPLY -> Builtin.MULTIPLY;
          case DECIMAL_DIVIDE -> Builtin.DIVIDE;
          default -> builtin;
        };
    this.isDecimal = operator != builtin;
    this.dictionary = dictionary;
  }

  /** The value of a word that must be a number. */
  static Value number(long word, String use, Dictionary dictionary) {
    Value value = dictionary.decode(word);
    if (!Words.isNumber(word)) {
      throw new HerbrandException(
          ErrorCode.TYPE_MISMATCH, use + " needs numbers, but got " + value);
    }
    return value;
  }

  private static double toDouble(Value number) {
    return ((Value.Real) Coercion.toType(number, Type.of(Type.Kind.DOUBLE))).value();
  }

  @Override
  void combine(long[] lefts, long[] rights, int[] rows, int count) {
    for (int i = 0; i < count; i++) {
      int row = rows[i];
      long a = lefts[row];
      long b = rights[row];
      long word = Words.isSmallInt(a) && Words.isSmallInt(b) ? onSmallInts(a, b) : Words.NONE;
      result[row] = Words.isSmallInt(word) ? word : onWords(a, b);
    }
  }

  /** The result, or anything but a small integer where this shortcut does not do. */
  private long onSmallInts(long a, long b) {
    return switch (operator) {
      case ADD -> a + b;
      case SUBTRACT -> a - b;
      case MULTIPLY -> Math.multiplyHigh(a, b) == (a * b) >> 63 ? a * b : Words.NONE;
      case DIVIDE -> b == 0 || isDecimal ? Words.NONE : a / b;
      default -> b == 0 ? Words.NONE : a % b;
    };
  }

  private long onWords(long a, long b) {
    if (a == Words.NULL || b == Words.NULL) {
      return Words.NULL;
    }
    if (b == 0 && (operator == Builtin.DIVIDE || operator == Builtin.MODULO)) {
      throw divisionByZero();
    }
    if (Words.isSmallDouble(a) || Words.isSmallDouble(b)) {
      double x = Words.nearestDouble(a);
      double y = Words.nearestDouble(b);
      if (!Double.isNaN(x) && !Double.isNaN(y)) {
        return onDoubles(x, y);
      }
    }
    long word =
        SmallDecimals.isExact(a) && SmallDecimals.isExact(b) ? onSmallDecimals(a, b) : Words.NONE;
    return word == Words.NONE ? onValues(a, b) : word;
  }

  private long onSmallDecimals(long a, long b) {
    return switch (operator) {
      case ADD, SUBTRACT -> SmallDecimals.add(a, b, operator == Builtin.SUBTRACT);
      case MULTIPLY -> SmallDecimals.multiply(a, b);
      default -> Words.NONE;
    };
  }

  private long onValues(long a, long b) {
    Value x = number(a, operator.symbol(), dictionary);
    Value y = number(b, operator.symbol(), dictionary);
    if (x instanceof Value.Real || y instanceof Value.Real) {
      return onDoubles(toDouble(x), toDouble(y));
    }
    boolean whole = !isDecimal && x instanceof Value.Int && y instanceof Value.Int;
    Value value = Decimals.result(onDecimals(Decimals.of(x), Decimals.of(y), whole));
    if (whole && !(value instanceof Value.Int)) {
      throw new HerbrandException(
          ErrorCode.OUT_OF_RANGE,
          "integer out of range: %s %s %s needs more than 64 bits"
              .formatted(x, operator.symbol(), y));
    }
    return dictionary.encode(value);
  }

  private BigDecimal onDecimals(BigDecimal x, BigDecimal y, boolean whole) {
    return switch (operator) {
      case ADD -> x.add(y);
      case SUBTRACT -> x.subtract(y);
      case MULTIPLY -> x.multiply(y);
      case DIVIDE -> whole ? Decimals.wholeQuotient(x, y) : Decimals.divide(x, y);
      default -> Decimals.remainder(x, y);
    };
  }

  private long onDoubles(double x, double y) {
    if (y == 0 && !Double.isNaN(x) && (operator == Builtin.DIVIDE || operator == Builtin.MODULO)) {
      throw divisionByZero();
    }
    double value =
        switch (operator) {
          case ADD -> x + y;
          case SUBTRACT -> x - y;
          case MULTIPLY -> x * y;
          case DIVIDE -> x / y;
          default -> x % y;
        };
    return dictionary.encodeDouble(inRange(value, x, operator, y));
  }

  /** The result of an operation on two doubles, unless it is too large or too small for one. */
  static double inRange(double result, double x, Builtin operator, double y) {
    boolean scales = operator == Builtin.MULTIPLY || operator == Builtin.DIVIDE;
    boolean lost = Double.isInfinite(result) || (result == 0 && scales && x != 0 && y != 0);
    if (lost && Double.isFinite(x) && Double.isFinite(y)) {
      throw new HerbrandException(
          ErrorCode.OUT_OF_RANGE,
          "DOUBLE out of range: %s %s %s"
              .formatted(new Value.Real(x), operator.symbol(), new Value.Real(y)));
    }
    return result;
  }

  private static HerbrandException divisionByZero() {
    return new HerbrandException(ErrorCode.DIVISION_BY_ZERO, "division by zero")
        .withHint("add a condition that the divisor is not 0");
  }
}
