package io.herbrand.connectors.csv;

import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.limit.RunContext;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Consumer;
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
  private static final String MARKS = ".,";
  private static final double RELATIVE_ERROR = 1e-12;

  private enum Sign {
    NONE,
    NO_LABEL,
    MARGIN,
    LABEL
  }

  private final CsvLayout layout;

  /** For each column and each decimal mark, as the mark is not yet known. */
  private final double[] sums;

  /** The sums and the rows at the last line with a label. */
  private double[] sumsBefore;

  private long rowsBefore;
  private long rows;
  private @Nullable String notice;

  private TotalsDetector(CsvLayout layout) {
    this.layout = layout;
    this.sums = new double[layout.width() * MARKS.length()];
    this.sumsBefore = sums.clone();
  }

  /** As in {@code Total}, {@code North Total} or {@code Summe 2024:}. */
  static boolean isLabel(String text) {
    return text.length() >= 2 && LABELS.contains(lastWord(text));
  }

  /** Whether the row that starts with this field has a label, which TOTALS 'skip' goes by. */
  static boolean isLabelled(FieldTokenizer fields, int first, CsvLayout layout) {
    return sign(fields, first, layout) == Sign.LABEL;
  }

  /** Whether that row looks like a line that sums up others. */
  static boolean isSuspect(FieldTokenizer fields, int first, CsvLayout layout) {
    return sign(fields, first, layout) != Sign.NONE;
  }

  /**
   * Fails if a line adds up the rows above it, and else tells of the first that only looks so.
   *
   * @param toEnd whether the last row is suspect. Otherwise only the file's start is read.
   */
  static void check(
      CsvLayout layout,
      List<FilePart> parts,
      boolean toEnd,
      RunContext context,
      Consumer<String> notices) {
    if (!layout.infersTypes() || layout.folder() != null || !layout.options().doubtsTotals()) {
      return;
    }
    TotalsDetector totals = new TotalsDetector(layout);
    try (PartChunks chunks = layout.open(parts)) {
      for (Chunk chunk = chunks.next(); chunk != null; chunk = toEnd ? chunks.next() : null) {
        context.check();
        FieldTokenizer fields = FieldTokenizer.of(chunk, layout, null);
        if (toEnd || startsSuspect(fields, layout)) {
          totals.scan(fields);
        }
      }
    }
    if (totals.notice != null) {
      notices.accept(totals.notice);
    }
  }

  private static boolean startsSuspect(FieldTokenizer fields, CsvLayout layout) {
    int end = (int) Math.min(fields.count(), (long) FIRST_ROWS * layout.width());
    for (int first = 0; first < end; first += layout.width()) {
      if (isSuspect(fields, first, layout)) {
        return true;
      }
    }
    return false;
  }

  private void scan(FieldTokenizer fields) {
    for (int first = 0; first < fields.count(); first += layout.width()) {
      Sign sign = sign(fields, first, layout);
      boolean last = fields.endsFile() && first + layout.width() == fields.count();
      if (sign == Sign.NONE || (sign == Sign.NO_LABEL && !last)) {
        add(fields, first);
        continue;
      }
      boolean addsUp =
          (rows > 1 && addsUp(fields, first, new double[sums.length]))
              || (rows - rowsBefore > 1 && addsUp(fields, first, sumsBefore));
      // Our own writer quotes a label in a row, but marks no other of these lines.
      if (addsUp && (sign == Sign.LABEL || !layout.style().quotesMarkText())) {
        throw new HerbrandException(
                ErrorCode.BAD_CSV, "this line seems to hold totals: it adds up the rows above it")
            .at(fields.locate(first))
            .withHint(remedy(last) + ", or TOTALS 'keep' to load it as a row");
      } else if (notice == null && (addsUp || sign == Sign.LABEL)) {
        notice =
            "%s:%s: loaded this line as a row; if it sums up others, %s"
                .formatted(layout.name(), fields.locate(first).line(), remedy(last));
      }
      sumsBefore = Arrays.copyOf(sums, sums.length);
      rowsBefore = rows;
    }
  }

  private String remedy(boolean last) {
    int footer = layout.options().footer().orElse(0) + 1;
    return "add " + (last ? "FOOTER " + footer : "TOTALS 'skip'") + " to leave it out";
  }

  private void add(FieldTokenizer fields, int first) {
    for (int slot = 0; slot < sums.length; slot++) {
      int field = first + slot / MARKS.length();
      long integer = fields.smallInteger(field);
      if (integer != FieldTokenizer.NO_INTEGER) {
        sums[slot] += (double) integer;
      } else {
        String plain = amount(fields.text(field), MARKS.charAt(slot % MARKS.length()));
        sums[slot] += plain == null ? 0 : Double.parseDouble(plain);
      }
    }
    rows++;
  }

  /** A spreadsheet adds up exact values and saves rounded ones, so the last digit may be off. */
  private boolean addsUp(FieldTokenizer fields, int first, double[] earlier) {
    for (int slot = 0; slot < sums.length; slot++) {
      String text = fields.text(first + slot / MARKS.length());
      String plain = amount(text, MARKS.charAt(slot % MARKS.length()));
      double sum = sums[slot] - earlier[slot];
      if (plain != null && sum != 0) {
        int scale = plain.contains(".") ? plain.length() - 1 - plain.indexOf('.') : 0;
        double rounding = scale < 2 ? 0 : Math.sqrt((double) rows) * Math.pow(10, -scale);
        if (Math.abs(Double.parseDouble(plain) - sum)
            <= rounding + Math.abs(sum) * RELATIVE_ERROR) {
          return true;
        }
      }
    }
    return false;
  }

  private static Sign sign(FieldTokenizer fields, int first, CsvLayout layout) {
    Sign sign = fields.length(first) == 0 ? Sign.NO_LABEL : Sign.NONE;
    boolean labelled = false;
    boolean anyNumber = false;
    for (int field = first; field < first + layout.width(); field++) {
      String text =
          fields.smallInteger(field) == FieldTokenizer.NO_INTEGER
              ? fields.text(field).strip()
              : "0";
      if (isAmount(text)) {
        anyNumber = true;
      } else if (!text.isEmpty()) {
        boolean marked = layout.style().quotesMarkText() && fields.isQuoted(field);
        if (labelled || anyNumber || marked) {
          return Sign.NONE;
        }
        labelled = true;
        // The margins of a data frame are called All.
        sign = isLabel(text) ? Sign.LABEL : text.equals("All") ? Sign.MARGIN : Sign.NONE;
      }
    }
    return anyNumber ? sign : Sign.NONE;
  }

  /** In lower case, and without a number or a colon after it. */
  private static String lastWord(String text) {
    int end = text.length() > MAX_LABEL_LENGTH ? 0 : text.length();
    while (end > 0 && "0123456789: ".indexOf(text.charAt(end - 1)) >= 0) {
      end--;
    }
    return text.substring(text.lastIndexOf(' ', end - 1) + 1, end).toLowerCase(Locale.ROOT);
  }

  static boolean isAmount(String text) {
    return amount(text, '.') != null || amount(text, ',') != null;
  }

  /** The number as SQL writes it, without a currency or a percent sign. */
  private static @Nullable String amount(String text, char mark) {
    StringBuilder bare = new StringBuilder();
    for (int i = 0; i < text.length(); i++) {
      char next = text.charAt(i);
      if (Character.isLetter(next)) {
        return null;
      } else if (Character.getType(next) != Character.CURRENCY_SYMBOL
          && !Character.isSpaceChar(next)
          && next != '%') {
        bare.append(next);
      }
    }
    return Numerals.plain(bare.toString(), mark);
  }
}
