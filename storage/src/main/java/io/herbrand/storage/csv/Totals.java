package io.herbrand.storage.csv;

import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.limit.Cancellation;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Finds totals and subtotals: rows that have a label such as {@code Total}, or nothing but numbers
 * after an empty first field, and whose numbers are the sums of the rows above.
 */
final class Totals {
  /** Rows that count 1, 2, 3 add up by chance. */
  private static final int CHANCE_SUM = 3;

  private enum Sign {
    NONE,
    NO_LABEL,
    MENTION,
    LABEL
  }

  private final Layout layout;
  private final int width;
  private final Sums sums;

  /** Where the groups began that a later total may cover, the outermost first. */
  private final List<Sums> groups = new ArrayList<>();

  private final Map<Long, BitSet> found = new HashMap<>();
  private @Nullable HerbrandException first;
  private int count;
  private boolean coversSeveralRows;
  private boolean certain;
  private boolean endsInTotal;

  /** Whether an empty first field has turned out to be just a NULL. */
  private boolean keyIsOptional;

  Totals(Layout layout) {
    this.layout = layout;
    this.width = layout.names().size();
    this.sums = new Sums(width);
    this.keyIsOptional = layout.options().keepsBlankRows();
    groups.add(sums.copy());
  }

  /** Whether one of the rows from one field to another has the look of a total. */
  boolean suspects(Fields fields, int from, int to) {
    for (int field = from; field < to && width > 1; field += width) {
      if (sign(fields, field) != Sign.NONE) {
        return true;
      }
    }
    return false;
  }

  /** The totals of the whole file: for the first line of a chunk, their places among its rows. */
  Map<Long, BitSet> findAll(Cancellation cancellation) throws IOException {
    try (Chunks chunks = layout.open()) {
      for (Chunk chunk = chunks.next(); chunk != null; chunk = chunks.next()) {
        cancellation.check();
        scan(chunk);
      }
    }
    return found;
  }

  /** Fails if the first chunk of a longer file has subtotals. */
  void checkStart(Chunk start) {
    scan(start);
    if (first != null && hasSubtotals()) {
      throw first;
    }
  }

  /** Fails if the file has totals. */
  void checkAll(Cancellation cancellation) throws IOException {
    findAll(cancellation);
    if (first == null) {
      return;
    }
    int footer = layout.options().footer().orElse(-1);
    boolean onlyLast = count == 1 && endsInTotal;
    if (onlyLast && footer < 0) {
      throw first.withHint(Footer.HINT);
    } else if (onlyLast ? footer > 0 : hasSubtotals()) {
      throw first;
    }
  }

  /** Without a plain label, one row amid the others proves nothing. */
  private boolean hasSubtotals() {
    return certain || (count > 1 && coversSeveralRows);
  }

  private void scan(Chunk chunk) {
    Fields fields = Fields.of(chunk, layout, null);
    for (int field = 0; field < fields.count(); field += width) {
      Sign sign = sign(fields, field);
      endsInTotal = false;
      if (sign != Sign.NONE && closesGroup(fields, field, sign)) {
        found.computeIfAbsent(chunk.firstLine(), line -> new BitSet()).set(field / width);
      } else {
        keyIsOptional |= sign == Sign.NO_LABEL || isGuarded(fields, field);
        sums.add(fields, field);
      }
    }
  }

  /** COPY TO quotes a number in the first row that could be a total without a label. */
  private boolean isGuarded(Fields fields, int start) {
    if (fields.length(start) > 0 || layout.footer().quotesText()) {
      return false;
    }
    for (int field = start + 1; field < start + width; field++) {
      if (fields.isQuoted(field) && Sums.isAmount(fields.text(field))) {
        return true;
      }
    }
    return false;
  }

  private boolean closesGroup(Fields fields, int field, Sign sign) {
    for (int group = groups.size() - 1; group >= 0; group--) {
      double sum = sums.largestSumIn(fields, field, groups.get(group));
      if (sum > 0) {
        boolean several = sums.rows() - groups.get(group).rows() > 1;
        endsInTotal = several && (sum > CHANCE_SUM || sign == Sign.LABEL);
        coversSeveralRows |= endsInTotal;
        certain |= several && sign == Sign.LABEL;
        count++;
        first = first == null ? error(fields, field) : first;
        groups.subList(group + 1, groups.size()).clear();
        groups.add(sums.copy());
        return true;
      }
    }
    // Whoever asks to skip totals also means those that average or count.
    if (sign == Sign.LABEL && layout.options().skipsTotals()) {
      groups.add(sums.copy());
      return true;
    }
    return false;
  }

  private Sign sign(Fields fields, int start) {
    Sign sign = Sign.NONE;
    boolean onlyNumbers = !keyIsOptional && fields.length(start) == 0;
    boolean anyNumber = false;
    for (int field = start; field < start + width; field++) {
      boolean marked = fields.isQuoted(field) && !layout.footer().quotesText();
      if (!marked && fields.smallInteger(field) != Fields.NO_INTEGER) {
        anyNumber = true;
        continue;
      }
      String text = fields.text(field).strip();
      if (!marked && Labels.mentionsTotal(text)) {
        sign = Labels.isTotal(text) ? Sign.LABEL : Sign.MENTION;
      } else if (!text.isEmpty()) {
        boolean number = Sums.isAmount(text);
        anyNumber |= number;
        onlyNumbers &= number && (!marked || RecordFormat.needsQuotes(text, layout.dialect()));
      } else {
        onlyNumbers &= !marked;
      }
    }
    if (!anyNumber) {
      return Sign.NONE;
    }
    return sign == Sign.NONE && onlyNumbers ? Sign.NO_LABEL : sign;
  }

  private static HerbrandException error(Fields fields, int field) {
    return new HerbrandException(
            ErrorCode.BAD_CSV, "this line seems to hold totals: it adds up the rows above it")
        .at(fields.locate(field))
        .withHint("add TOTALS 'skip' to leave out such lines, or TOTALS 'keep' to load them");
  }
}
