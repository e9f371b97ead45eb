package io.herbrand.storage.csv;

import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** The words with which reports mark the lines that are not rows. */
final class Labels {
  private static final Set<String> TOTALS =
      Set.of(
          "total",
          "totals",
          "grand total",
          "subtotal",
          "sub-total",
          "sub total",
          "sum",
          "summe",
          "zwischensumme",
          "gesamt",
          "gesamtsumme",
          "gesamtergebnis",
          "insgesamt",
          "somme",
          "sous-total",
          "total général",
          "total general",
          "totale",
          "subtotale",
          "totale complessivo",
          "totaal",
          "subtotaal",
          "eindtotaal",
          "suma",
          "summa",
          "razem",
          "итого",
          "合計",
          "合计",
          "小計",
          "小计");

  /** Spreadsheets put these after a group's name. Alone they are ordinary words. */
  private static final Set<String> RESULTS = Set.of("result", "ergebnis", "résultat", "итог");

  private static final Pattern NOTE =
      Pattern.compile(
          "(?:\\*+|©|#|\\(c\\)) ?\\p{L}.* .*|[*=-]{3}.*"
              + "|(?:(?:data )?sources?|notes?|date|stand|quellen?|hinweise?|anmerkung(?:en)?"
              + "|remarques?|fuente|fonte|nota|bron) ?:.*"
              + "|(?:(?:report )?(?:generated|exported|created|printed)|downloaded|prepared"
              + "|last updated|as of|end of|copyright|all (?:amounts|figures|prices|values)"
              + "|erstellt|exportiert|alle (?:angaben|beträge|preise)|généré|exporté) .*"
              + "|(?:closing|ending) balance.*|(?:end|schluss)saldo.*|kontostand.*"
              + "|\\d+ (?:rows|records)\\b.*|page \\d+ of \\d+|confidential\\b.*",
          Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE | Pattern.DOTALL);
  private static final int MAX_LABEL_LENGTH = 48;
  private static final int PHRASE_WORDS = 3;

  private Labels() {}

  /** As in {@code Total} or {@code Summe 2024:}. */
  static boolean isTotal(String field) {
    return TOTALS.contains(bare(field));
  }

  /** Also as in {@code North Total} or {@code Total Recall}, which only arithmetic tells apart. */
  static boolean mentionsTotal(String field) {
    String label = bare(field);
    int space = label.indexOf(' ');
    if (space < 0) {
      // The margins of a data frame are called so.
      return TOTALS.contains(label) || field.equals("All");
    }
    String last = label.substring(label.lastIndexOf(' ') + 1);
    return TOTALS.contains(bare(label.substring(0, space)))
        || TOTALS.contains(last)
        || RESULTS.contains(last);
  }

  /** As psql ends its output. */
  static boolean isRowCount(String line) {
    return line.startsWith("(") && line.matches("\\(\\d+ (?:rows?|Zeilen?|lignes?)\\)");
  }

  /** As in {@code Source: census} or {@code Exported on Monday}. */
  static boolean startsNote(String field) {
    return NOTE.matcher(field).matches();
  }

  /** Whether it is a note in some surroundings. */
  static boolean mayBeNote(String field) {
    return words(field) >= PHRASE_WORDS || field.contains(": ") || startsNote(field);
  }

  /** Unlike a name or a title, it has mostly words in lower case. */
  static boolean isSentence(String field) {
    int lower = 0;
    for (int i = 1; i < field.length(); i++) {
      lower += field.charAt(i - 1) == ' ' && Character.isLowerCase(field.charAt(i)) ? 1 : 0;
    }
    return words(field) >= PHRASE_WORDS && 2 * lower >= words(field);
  }

  static int words(String field) {
    int words = 1;
    for (int i = 1; i < field.length(); i++) {
      words += field.charAt(i) == ' ' && field.charAt(i - 1) != ' ' ? 1 : 0;
    }
    return words;
  }

  /** In lower case, and without a number or a colon at its end. */
  private static String bare(String field) {
    int end = field.length() > MAX_LABEL_LENGTH ? 0 : field.length();
    while (end > 0 && "0123456789: ".indexOf(field.charAt(end - 1)) >= 0) {
      end--;
    }
    return field.substring(0, end).toLowerCase(Locale.ROOT);
  }
}
