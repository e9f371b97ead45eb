package io.herbrand.connectors.csv;

import io.herbrand.storage.value.Type;
import io.herbrand.storage.value.Type.Kind;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** What the fields of one column look like, in whatever order, for {@link TypeInference}. */
final class ColumnSurvey implements Serializable {
  /** A column with more words is plainly one of text, and is not looked at further. */
  private static final int MAX_ODD_TEXTS = 16;

  private static final int MAX_EXAMPLE_LENGTH = 40;

  final String name;
  final @Nullable Kind kind; // null if it is to be inferred
  long traits;
  @Nullable String firstMissing; // one of its signs for no value, such as NA
  private final long wanted; // the traits that are recorded
  private final Digits withPoint = new Digits();
  private final Digits withComma = new Digits();
  private @Nullable String firstText;
  private long values;
  private long texts;

  ColumnSurvey(String name, @Nullable Kind kind) {
    this.name = name;
    this.kind = kind;
    this.wanted = kind == null ? ~0L : FieldTraits.ofSpellings(kind);
  }

  /** Adds every so many fields, from the given one on. */
  void add(FieldTokenizer fields, int first, int step) {
    for (int i = first; i < fields.count && wanted != 0 && texts <= MAX_ODD_TEXTS; i += step) {
      long integer = fields.smallInteger(i);
      if (integer == FieldTokenizer.NO_INTEGER || fields.isNull(i)) {
        addOther(fields, i, FieldTraits.of(fields, i) & wanted);
      } else {
        traits |= FieldTraits.ofInteger(Math.abs(integer), fields.isQuoted(i)) & wanted;
        values++;
        withPoint.add(Math.abs(integer));
        withComma.add(Math.abs(integer));
      }
    }
  }

  private void addOther(FieldTokenizer fields, int field, long found) {
    traits |= found;
    if (FieldTraits.has(found, FieldTraits.TEXT)) {
      texts++;
      firstText = least(firstText, fields.text(field));
    } else if (FieldTraits.has(found, FieldTraits.MISSING)) {
      firstMissing = least(firstMissing, fields.text(field).strip());
    } else if (FieldTraits.has(found, FieldTraits.TELLING | FieldTraits.CODE_LIKE)) {
      values++;
      boolean number = FieldTraits.has(found, FieldTraits.NUMBER | FieldTraits.CODE_LIKE);
      if (number && !FieldTraits.has(found, FieldTraits.NEEDS_COMMA)) {
        withPoint.add(fields.bytes, fields.start(field), fields.end(field), '.');
      }
      if (number && !FieldTraits.has(found, FieldTraits.NEEDS_POINT)) {
        withComma.add(fields.bytes, fields.start(field), fields.end(field), ',');
      }
    }
  }

  void add(ColumnSurvey other) {
    traits |= other.traits & wanted;
    values += other.values;
    texts += other.texts;
    firstText = least(firstText, other.firstText);
    firstMissing = least(firstMissing, other.firstMissing);
    withPoint.add(other.withPoint);
    withComma.add(other.withComma);
  }

  /** A survey with all that decides the type, but with nothing counted. */
  ColumnSurvey assumed() {
    ColumnSurvey next = new ColumnSurvey(name, kind);
    next.add(this);
    next.values = 0;
    next.texts = 0;
    return next;
  }

  Digits digits(char decimalMark) {
    return decimalMark == ',' ? withComma : withPoint;
  }

  /** One of a few texts among more values of one type, or else null. */
  @Nullable String oddText() {
    boolean typed = FieldTraits.isTyped(traits & ~(FieldTraits.TEXT | FieldTraits.MISSING));
    boolean odd = typed && texts <= MAX_ODD_TEXTS && values > texts;
    return odd && firstText != null ? firstText.replaceAll("\\p{Cc}", "?") : null;
  }

  /** The first in the alphabet, which does not depend on the order of the threads. */
  private static @Nullable String least(@Nullable String known, @Nullable String text) {
    if (text == null || (known != null && known.compareTo(text) <= 0)) {
      return known;
    }
    return text.substring(0, Math.min(text.length(), MAX_EXAMPLE_LENGTH));
  }

  /**
   * The digits of a column's numbers, as one decimal mark divides them. They show whether a number
   * has a zero at its end that another with the same whole part lacks, as 1.10 has beside 1.1 or
   * 1.9. Such numbers are codes or versions, which a conversion could merge.
   */
  static final class Digits implements Serializable {
    /** Whole parts that differ by a multiple of this count as the same. */
    private static final int WHOLE_PARTS = 1024;

    /** A number with more decimals is a quantity. So are zero and a longer whole number. */
    private static final int MAX_CODE_SCALE = 3;

    private static final int MAX_CODE_DIGITS = 4;
    private static final int CODE_LIMIT = 10_000;
    private static final int SHORTENED = 4;

    /**
     * For each whole part, a bit for each number of decimals that was seen. From bit {@link
     * #SHORTENED} on, one for each that would be left of a number without some zeros at its end.
     */
    private final byte[] scales = new byte[WHOLE_PARTS];

    private long largestInteger;
    private int wholeDigits;
    private int scale;

    /** Whether zeros at the end of a number may tell it from another. */
    boolean hasTellingZeros;

    /** Adds an integer that is not negative. */
    void add(long integer) {
      largestInteger = Math.max(largestInteger, integer);
      int whole = (int) integer & (WHOLE_PARTS - 1);
      if (integer < CODE_LIMIT && (scales[whole] & 1) == 0) {
        record(whole, 1);
      }
    }

    /** Adds the number in these bytes, whose sign and grouping are passed over. */
    void add(byte[] bytes, int from, int to, char mark) {
      int whole = 0;
      int digits = 0;
      int i = from;
      for (; i < to && bytes[i] != mark; i++) {
        if (bytes[i] >= (digits > 0 ? '0' : '1') && bytes[i] <= '9') {
          whole = (whole * 10 + bytes[i] - '0') % WHOLE_PARTS;
          digits++;
        }
      }
      int decimals = 0;
      int zeros = 0;
      for (i++; i < to && bytes[i] >= '0' && bytes[i] <= '9'; i++) {
        decimals++;
        zeros = bytes[i] == '0' ? zeros + 1 : 0;
      }
      wholeDigits = Math.max(wholeDigits, digits);
      scale = Math.max(scale, decimals);
      if (decimals <= MAX_CODE_SCALE
          && (zeros < decimals || (digits > 0 && digits <= MAX_CODE_DIGITS))) {
        record(whole, 1 << decimals | ((1 << zeros) - 1) << (decimals - zeros + SHORTENED));
      }
    }

    void add(Digits other) {
      for (int whole = 0; whole < WHOLE_PARTS; whole++) {
        record(whole, other.scales[whole]);
      }
      largestInteger = Math.max(largestInteger, other.largestInteger);
      wholeDigits = Math.max(wholeDigits, other.wholeDigits);
      scale = Math.max(scale, other.scale);
    }

    /** The narrowest DECIMAL that holds all the numbers. */
    Type decimalType() {
      int integerDigits = largestInteger == 0 ? 0 : Long.toString(largestInteger).length();
      return new Type(Type.Kind.DECIMAL, Math.max(wholeDigits, integerDigits) + scale, scale);
    }

    private void record(int whole, int bits) {
      int all = scales[whole] | bits;
      scales[whole] = (byte) all;
      hasTellingZeros |= (all & all >> SHORTENED) != 0;
    }
  }
}
