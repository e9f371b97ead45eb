package io.herbrand.connectors.csv;

import io.herbrand.storage.value.Type;
import io.herbrand.storage.value.Type.Kind;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * What the fields of one column look like, for {@link TypeInference}. Their order is irrelevant.
 */
final class ColumnSurvey implements Serializable {
  private static final long serialVersionUID = 1L;

  /** A column with more words is plainly one of text, and is not looked at further. */
  private static final int MAX_ODD_TEXTS = 16;

  private static final int MAX_EXAMPLE_LENGTH = 40;

  /** That of the table's column, or null if it is to be inferred. */
  final @Nullable Kind kind;

  private final DigitSurvey withPoint = new DigitSurvey();
  private final DigitSurvey withComma = new DigitSurvey();
  private long traits;
  private long values;
  private long texts;
  private @Nullable String firstText;
  private @Nullable String firstMissing;

  ColumnSurvey(@Nullable Kind kind) {
    this.kind = kind;
  }

  /** Adds every so many fields, from the given one on. */
  void add(FieldTokenizer fields, int first, int step) {
    long wanted = kind == null ? ~0L : FieldTraits.ofSpellings(kind);
    for (int i = first; i < fields.count() && wanted != 0 && texts <= MAX_ODD_TEXTS; i += step) {
      long integer = fields.smallInteger(i);
      if (integer == FieldTokenizer.NO_INTEGER || fields.isNull(i)) {
        addOther(fields, i, FieldTraits.of(fields, i) & wanted);
      } else {
        long size = Math.abs(integer);
        long unquoted = fields.isQuoted(i) ? 0 : FieldTraits.UNQUOTED;
        traits |= (FieldTraits.ofInteger(size) | unquoted) & wanted;
        values++;
        withPoint.add(size);
        withComma.add(size);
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
    } else if (FieldTraits.has(found, FieldTraits.NUMBER | FieldTraits.CODE_LIKE)) {
      values++;
      if (!FieldTraits.has(found, FieldTraits.NEEDS_COMMA)) {
        withPoint.add(fields.bytes(), fields.start(field), fields.end(field), '.');
      }
      if (!FieldTraits.has(found, FieldTraits.NEEDS_POINT)) {
        withComma.add(fields.bytes(), fields.start(field), fields.end(field), ',');
      }
    } else if (FieldTraits.has(found, FieldTraits.TELLING)) {
      values++;
    }
  }

  void add(ColumnSurvey other) {
    traits |= other.traits;
    values += other.values;
    texts += other.texts;
    firstText = least(firstText, other.firstText);
    firstMissing = least(firstMissing, other.firstMissing);
    withPoint.add(other.withPoint);
    withComma.add(other.withComma);
  }

  /** A survey with all that decides the type, but with nothing counted. */
  ColumnSurvey assumed() {
    ColumnSurvey next = new ColumnSurvey(kind);
    next.add(this);
    next.values = 0;
    next.texts = 0;
    return next;
  }

  /** Makes it a column of text, whatever it holds. */
  void makeText() {
    traits |= FieldTraits.TEXT;
    firstText = null;
  }

  long traits() {
    return traits
        | (withPoint.hasTellingZeros() ? FieldTraits.ZEROS_AFTER_POINT : 0)
        | (withComma.hasTellingZeros() ? FieldTraits.ZEROS_AFTER_COMMA : 0);
  }

  /** One of a few texts among more values of one type, or else null. */
  @Nullable String oddText() {
    boolean typed = FieldTraits.isTyped(traits & ~(FieldTraits.TEXT | FieldTraits.MISSING));
    boolean odd = typed && texts <= MAX_ODD_TEXTS && values > texts;
    return odd && firstText != null ? firstText.replaceAll("\\p{Cc}", "?") : null;
  }

  /** One of its signs for no value, such as NA. */
  @Nullable String missing() {
    return firstMissing;
  }

  Type decimalType(char mark) {
    return (mark == ',' ? withComma : withPoint).decimalType();
  }

  /** The first in the alphabet, which does not depend on the order of the threads. */
  private static @Nullable String least(@Nullable String known, @Nullable String text) {
    if (text == null || (known != null && known.compareTo(text) <= 0)) {
      return known;
    }
    return text.substring(0, Math.min(text.length(), MAX_EXAMPLE_LENGTH));
  }
}
