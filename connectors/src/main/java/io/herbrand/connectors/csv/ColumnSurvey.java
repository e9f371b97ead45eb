package io.herbrand.connectors.csv;

import io.herbrand.storage.value.Type;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** What the fields of a column look like. They may be added in any order. */
final class ColumnSurvey implements Serializable {
  private static final long serialVersionUID = 1L;

  /** A column with more words is plainly one of text, and is not looked at further. */
  private static final int MAX_ODD_TEXTS = 16;

  private static final int MAX_EXAMPLE_LENGTH = 40;

  /** The traits that are recorded. */
  private final long wanted;

  private long traits;
  private long values;
  private long texts;
  private @Nullable String firstText;
  private @Nullable String firstMissing;
  private @Nullable DigitSurvey withPoint;
  private @Nullable DigitSurvey withComma;

  /** For a column whose type is to be inferred, if the kind is null. */
  ColumnSurvey(Type.@Nullable Kind kind) {
    this.wanted = kind == null ? ~0L : FieldTraits.ofSpellings(kind);
  }

  /** Adds every so many fields, from the given one on. */
  void add(FieldTokenizer fields, int first, int step) {
    for (int i = first; i < fields.count() && wanted != 0 && texts <= MAX_ODD_TEXTS; i += step) {
      long integer = fields.naturalNumber(i);
      if (integer != FieldTokenizer.NO_INTEGER && withPoint != null && withComma != null) {
        traits |= (FieldTraits.ofInteger(integer) | FieldTraits.UNQUOTED) & wanted;
        values++;
        withPoint.add(integer);
        withComma.add(integer);
      } else {
        add(fields, i);
      }
    }
  }

  private void add(FieldTokenizer fields, int field) {
    long found = FieldTraits.of(fields, field) & wanted;
    traits |= found;
    if (FieldTraits.has(found, FieldTraits.TEXT)) {
      texts++;
      firstText = least(firstText, fields.text(field));
    } else if (FieldTraits.has(found, FieldTraits.MISSING)) {
      firstMissing = least(firstMissing, fields.text(field).strip());
    } else if (FieldTraits.has(found, FieldTraits.TELLING | FieldTraits.CODE_LIKE)) {
      values++;
      if (FieldTraits.has(found, FieldTraits.NUMBER | FieldTraits.CODE_LIKE)) {
        addDigits(fields, field, found);
      }
    }
  }

  void add(ColumnSurvey other) {
    traits |= other.traits;
    values += other.values;
    texts += other.texts;
    firstText = least(firstText, other.firstText);
    firstMissing = least(firstMissing, other.firstMissing);
    if (other.withPoint != null) {
      digits('.').add(other.withPoint);
    }
    if (other.withComma != null) {
      digits(',').add(other.withComma);
    }
  }

  /** Takes over what decides the type, but nothing that is counted. */
  void assume(ColumnSurvey other) {
    add(other);
    values = 0;
    texts = 0;
  }

  /** Makes it a column of text, whatever it holds. */
  void makeText() {
    traits |= FieldTraits.TEXT;
    firstText = null;
  }

  long traits() {
    return traits
        | (withPoint != null && withPoint.hasTellingZeros() ? FieldTraits.ZEROS_AFTER_POINT : 0)
        | (withComma != null && withComma.hasTellingZeros() ? FieldTraits.ZEROS_AFTER_COMMA : 0);
  }

  /** One of a few texts among more values of one type, or else null. */
  @Nullable String oddText() {
    boolean odd =
        texts <= MAX_ODD_TEXTS
            && values > texts
            && FieldTraits.isTyped(traits & ~(FieldTraits.TEXT | FieldTraits.MISSING));
    return odd && firstText != null ? firstText.replaceAll("\\p{Cc}", "?") : null;
  }

  /** One of its signs for no value, such as NA. */
  @Nullable String missing() {
    return firstMissing;
  }

  DigitSurvey digits(char mark) {
    if (mark == ',') {
      withComma = withComma == null ? new DigitSurvey() : withComma;
      return withComma;
    }
    withPoint = withPoint == null ? new DigitSurvey() : withPoint;
    return withPoint;
  }

  private void addDigits(FieldTokenizer fields, int field, long found) {
    long integer = fields.smallInteger(field);
    if (integer != FieldTokenizer.NO_INTEGER) {
      digits('.').add(Math.abs(integer));
      digits(',').add(Math.abs(integer));
      return;
    }
    if (!FieldTraits.has(found, FieldTraits.NEEDS_COMMA)) {
      digits('.').add(fields.bytes(), fields.start(field), fields.end(field), '.');
    }
    if (!FieldTraits.has(found, FieldTraits.NEEDS_POINT)) {
      digits(',').add(fields.bytes(), fields.start(field), fields.end(field), ',');
    }
  }

  /** The first in the alphabet, which does not depend on the order of the threads. */
  private static @Nullable String least(@Nullable String known, @Nullable String text) {
    if (text == null || (known != null && known.compareTo(text) <= 0)) {
      return known;
    }
    return text.length() > MAX_EXAMPLE_LENGTH ? text.substring(0, MAX_EXAMPLE_LENGTH) : text;
  }
}
