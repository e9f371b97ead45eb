package io.herbrand.connectors.csv;

import io.herbrand.storage.limit.RunContext;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds lines of totals: those with a label such as {@code Total}, or with an empty first field,
 * and with nothing else but numbers. None is ever skipped unless an option says so.
 */
final class TotalsDetector {
  private static final Set<String> LABELS =
      Set.of(
          ("total totals subtotal sub-total sum summe zwischensumme gesamt gesamtsumme insgesamt"
                  + " gesamtergebnis somme sous-total totale totaal suma summa razem итого 合計 合计")
              .split(" "));

  private static final int MAX_LABEL_LENGTH = 48;
  private static final int FIRST_ROWS = 100;
  private static final double EPSILON = 1e-12; // the relative error of a sum of doubles

  /** Why a row looks like a total. The margins of a data frame are called All. */
  enum Sign {
    NONE,
    NO_LABEL,
    MARGIN,
    LABEL
  }

  private final CsvLayout layout;

  /** Each column has two slots, for a decimal point and a comma, as the mark is not yet known. */
  private final double[] sums;

  private double[] sumsBefore; // the sums at the last line that looked like a total
  private long rowsBefore;
  private long rows;
  private @Nullable String notice;

  TotalsDetector(CsvLayout layout) {
    this.layout = layout;
    this.sums = new double[2 * layout.width];
    this.sumsBefore = sums.clone();
  }

  /** As in {@code Total}, {@code North Total} or {@code Summe 2024:}. */
  static boolean isLabel(String text) {
    int end = text.length() > MAX_LABEL_LENGTH ? 0 : text.length();
    while (end > 0 && "0123456789: ".indexOf(text.charAt(end - 1)) >= 0) {
      end--;
    }
    String lastWord = text.substring(text.lastIndexOf(' ', end - 1) + 1, end);
    return LABELS.contains(lastWord.toLowerCase(Locale.ROOT));
  }

  /**
   * Fails if a line adds up the rows above it, and else tells of the first that only looks so.
   *
   * @param toEnd whether the last row is suspect. Otherwise only the file's start is read.
   */
  Optional<String> check(Iterable<FileRange> files, boolean toEnd, RunContext context) {
    CsvOptions options = layout.options;
    boolean settled = options.is(CsvOption.FOOTER, "0") || options.is(CsvOption.TOTALS, "KEEP");
    if (layout.mayHaveNotes() && !settled && !options.isText()) {
      layout.scan(files, context, toEnd ? Long.MAX_VALUE : 1, fields -> check(fields, toEnd));
    }
    return Optional.ofNullable(notice);
  }

  private void check(FieldTokenizer fields, boolean toEnd) {
    int width = layout.width;
    IntStream firstRows = IntStream.range(0, Math.min(fields.count / width, FIRST_ROWS));
    if (!toEnd && firstRows.allMatch(row -> sign(fields, row * width, layout) == Sign.NONE)) {
      return;
    }
    for (int first = 0; first < fields.count; first += width) {
      Sign sign = sign(fields, first, layout);
      boolean last = fields.chunk.endsFile() && first + width == fields.count;
      if (sign == Sign.NONE || (sign == Sign.NO_LABEL && !last)) {
        add(fields, first);
        continue;
      }
      boolean addsUp =
          (rows > 1 && addsUp(fields, first, new double[sums.length]))
              || (rows - rowsBefore > 1 && addsUp(fields, first, sumsBefore));
      int footer = layout.dialect.footer() + 1;
      String remedy = "add " + (last ? "FOOTER " + footer : "TOTALS 'skip'") + " to leave it out";
      // Our own writer quotes a label in a row, but marks no other of these lines.
      if (addsUp && (sign == Sign.LABEL || !layout.quotesMarkText)) {
        String problem = "this line seems to hold totals: it adds up the rows above it";
        String hint = remedy + ", or TOTALS 'keep' to load it as a row";
        throw fields.chunk.error(fields.start(first), problem, hint);
      } else if (notice == null && (addsUp || sign == Sign.LABEL)) {
        String place = layout.name + ":" + fields.locate(first).line();
        notice = place + ": loaded this line as a row; if it sums up others, " + remedy;
      }
      sumsBefore = sums.clone();
      rowsBefore = rows;
    }
  }

  private void add(FieldTokenizer fields, int first) {
    for (int slot = 0; slot < sums.length; slot++) {
      long integer = fields.smallInteger(first + slot / 2);
      boolean small = integer != FieldTokenizer.NO_INTEGER;
      String plain = small ? null : amount(fields, first, slot);
      sums[slot] += small ? (double) integer : plain == null ? 0 : Double.parseDouble(plain);
    }
    rows++;
  }

  /** A spreadsheet adds up exact values and saves rounded ones, so the last digit may be off. */
  private boolean addsUp(FieldTokenizer fields, int first, double[] earlier) {
    for (int slot = 0; slot < sums.length; slot++) {
      String plain = amount(fields, first, slot);
      double sum = sums[slot] - earlier[slot];
      if (plain != null && sum != 0) {
        int scale = plain.contains(".") ? plain.length() - 1 - plain.indexOf('.') : 0;
        double rounding = scale < 2 ? 0 : Math.sqrt((double) rows) * Math.pow(10, -scale);
        if (Math.abs(Double.parseDouble(plain) - sum) <= rounding + Math.abs(sum) * EPSILON) {
          return true;
        }
      }
    }
    return false;
  }

  private static @Nullable String amount(FieldTokenizer fields, int first, int slot) {
    return Numerals.amount(fields.text(first + slot / 2), slot % 2 == 0 ? '.' : ',');
  }

  /** Why the row that starts with this field looks like a total, if it does. */
  static Sign sign(FieldTokenizer fields, int first, CsvLayout layout) {
    Sign sign = fields.length(first) == 0 ? Sign.NO_LABEL : Sign.NONE;
    boolean labelled = false;
    boolean anyNumber = false;
    for (int field = first; field < first + layout.width; field++) {
      boolean integer = fields.smallInteger(field) != FieldTokenizer.NO_INTEGER;
      String text = integer ? "" : fields.text(field).strip();
      if (integer || Numerals.isAmount(text)) {
        anyNumber = true;
      } else if (!text.isEmpty()) {
        if (labelled || anyNumber || (layout.quotesMarkText && fields.isQuoted(field))) {
          return Sign.NONE;
        }
        labelled = true;
        sign = isLabel(text) ? Sign.LABEL : text.equals("All") ? Sign.MARGIN : Sign.NONE;
      }
    }
    return anyNumber ? sign : Sign.NONE;
  }
}
