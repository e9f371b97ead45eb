package io.herbrand.storage.value;

import java.io.Serializable;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.Arrays;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * A value as an object: the form for parsers, planners and results. Rows hold words instead, see
 * {@link Words}. {@code toString} gives DLV's notation.
 */
public sealed interface Value extends Serializable {
  Value NULL = new Null();
  Value TRUE = new Bool(true);
  Value FALSE = new Bool(false);
  String ROW_FUNCTOR = "row";

  /** An exact number in its one form: an {@link Int} where it is whole and fits. */
  static Value exact(BigDecimal number) {
    BigDecimal stripped = Decimals.withoutTrailingZeros(number);
    if (stripped.scale() <= 0 && stripped.precision() - stripped.scale() <= 19) {
      BigInteger whole = stripped.toBigInteger();
      if (whole.bitLength() < Long.SIZE) {
        return new Int(whole.longValue());
      }
    }
    return new Decimal(stripped);
  }

  /** A value of a ROW type, which rules see as a function term. */
  static Value row(List<Value> fields) {
    return new Compound(ROW_FUNCTOR, fields);
  }

  /** SQL's NULL. */
  record Null() implements Value {
    @Override
    public String toString() {
      return "#null";
    }
  }

  /** A truth value. */
  record Bool(boolean value) implements Value {
    @Override
    public String toString() {
      return Boolean.toString(value);
    }
  }

  /** A whole number, whichever exact type it came from: DECIMAL's 5.00 is this 5. */
  record Int(long value) implements Value {
    @Override
    public String toString() {
      return Long.toString(value);
    }
  }

  /** An exact number that is no {@link Int}, without trailing zeros. Made by {@link #exact}. */
  record Decimal(BigDecimal value) implements Value {
    @Override
    public String toString() {
      return value.toPlainString();
    }
  }

  /** A DOUBLE. It is never the same value as an exact number, though it may compare equal. */
  record Real(double value) implements Value {
    @Override
    public String toString() {
      return NumberCasts.printAsJava(value);
    }
  }

  /** An unquoted constant of the classic dialect. */
  record Symbol(String name) implements Value {
    @Override
    public String toString() {
      return name;
    }
  }

  /** SQL's character types, and a quoted string in rules. */
  record Text(String value) implements Value {
    @Override
    public String toString() {
      return Quoting.withBackslashes(value).replace("\n", "\\n");
    }
  }

  /** A DATE. */
  record Date(LocalDate value) implements Value {
    @Override
    public String toString() {
      return "\"" + value + '"';
    }
  }

  /** A TIME, to the microsecond. */
  record Time(LocalTime value) implements Value {
    @Override
    public String toString() {
      return "\"" + value + '"';
    }
  }

  /** A TIMESTAMP without zone, to the microsecond. */
  record Timestamp(LocalDateTime value) implements Value {
    @Override
    public String toString() {
      return "\"" + value + '"';
    }
  }

  /** A TIMESTAMP WITH TIME ZONE, which is an instant, to the microsecond. */
  record TimestampTz(Instant value) implements Value {
    @Override
    public String toString() {
      return '"' + Coercion.toText(this) + '"';
    }
  }

  /** An INTERVAL. The fields stay apart, as months and days vary in length. */
  record Interval(int months, int days, long micros) implements Value {
    @Override
    public String toString() {
      return '"' + Coercion.toText(this) + '"';
    }
  }

  /** A UUID. */
  record Uuid(UUID value) implements Value {
    @Override
    public String toString() {
      return '"' + Coercion.toText(this) + '"';
    }
  }

  /** A binary string. Nobody may change the array. */
  @SuppressWarnings("ArrayRecordComponent") // Equality is by content.
  record Binary(byte[] bytes) implements Value {
    @Override
    public String toString() {
      return new Text(Coercion.toText(this)).toString();
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Binary that && Arrays.equals(bytes, that.bytes);
    }

    @Override
    public int hashCode() {
      return Arrays.hashCode(bytes);
    }
  }

  /** A function term, or an SQL ROW. */
  record Compound(String functor, List<Value> arguments) implements Value {
    public Compound {
      arguments = List.copyOf(arguments);
    }

    @Override
    public String toString() {
      return NestedValues.print(this);
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Compound that && NestedValues.equal(this, that);
    }

    @Override
    public int hashCode() {
      return NestedValues.hash(this);
    }
  }

  /** A list term, or an SQL ARRAY. */
  record Sequence(List<Value> elements) implements Value {
    public Sequence {
      elements = List.copyOf(elements);
    }

    @Override
    public String toString() {
      return NestedValues.print(this);
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Sequence that && NestedValues.equal(this, that);
    }

    @Override
    public int hashCode() {
      return NestedValues.hash(this);
    }
  }
}
