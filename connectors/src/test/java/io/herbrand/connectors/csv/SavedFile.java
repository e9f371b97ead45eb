package io.herbrand.connectors.csv;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.zip.GZIPOutputStream;

/** A clean table, saved in a random combination of the forms that real files have. */
final class SavedFile {
  private static final List<String> COLUMNS =
      List.of(
          "full_name VARCHAR",
          "zip VARCHAR",
          "units BIGINT",
          "price DECIMAL",
          "born DATE",
          "seen TIMESTAMPTZ");
  private static final List<String> NAMES =
      List.of("Zoë", "Doe, Jo", "a;b", "say \"hi\"", "two\nlines", " padded ", "Müller", "5 €");

  /** A value as the file has it, and as the table must have it. */
  private record Cell(String saved, String clean) {}

  private final Random random;
  private final String delimiter;
  private final boolean quotesAll;
  private final DecimalFormat numbers;
  private final String datePattern;
  private final List<String> columns = new ArrayList<>();
  private final List<Map<String, String>> rows = new ArrayList<>();
  private final List<String> lines = new ArrayList<>();

  /** The true value of each option, which a user who knows the file could give. */
  private final Map<String, String> facts = new LinkedHashMap<>();

  private final String text;

  SavedFile(long seed, boolean withTotals) {
    random = new Random(new Random(seed).nextLong());
    delimiter = pick(",", ";", "\t", "|");
    quotesAll = random.nextInt(5) == 0;
    boolean comma = delimiter.equals(";") ? random.nextInt(5) > 0 : random.nextInt(5) == 0;
    DecimalFormatSymbols symbols = new DecimalFormatSymbols(Locale.ROOT);
    symbols.setDecimalSeparator(comma ? ',' : '.');
    // Without semicolons, a file with 1.234 for 1234 can be a plain file, byte for byte.
    String point = delimiter.equals(";") ? "." : "'";
    symbols.setGroupingSeparator(pick(comma ? point : ",", "\u00A0").charAt(0));
    numbers = new DecimalFormat(pick("0.###", "#,##0.###"), symbols);
    datePattern =
        pick(
            "uuuu-MM-dd",
            "dd.MM.uuuu",
            "M/d/uuuu",
            "dd/MM/uuuu",
            "d-MMM-uuuu",
            "MMMM d, uuuu",
            "MM/dd/uu");
    facts.put("DELIMITER", delimiter);
    facts.put("DECIMAL_SEPARATOR", comma ? "," : ".");
    facts.put("DATE_ORDER", datePattern.startsWith("M") ? "MDY" : "DMY");
    facts.put("ENCODING", pick("UTF-8", "UTF-8", "UTF-8", "UTF-16LE", "UTF-16BE", "windows-1252"));
    facts.put("HEADER", "true");
    facts.put("BLANK_ROWS", "skip");
    columns.addAll(COLUMNS);
    Collections.shuffle(columns, random);
    columns.subList(2 + random.nextInt(5), columns.size()).clear();
    addTitle();
    addTable(withTotals);
    text = String.join(pick("\n", "\r\n", "\r"), lines);
  }

  /** Their definitions, in the file's order. */
  List<String> columns() {
    return columns;
  }

  List<String> cleanRows(List<String> order) {
    return rows.stream()
        .map(row -> String.join("|", order.stream().map(row::get).toList()))
        .toList();
  }

  Map<String, String> facts() {
    return facts;
  }

  byte[] bytes() throws IOException {
    String encoding = facts.getOrDefault("ENCODING", "");
    String mark = encoding.startsWith("UTF") && random.nextBoolean() ? "\uFEFF" : "";
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    try (OutputStream out = random.nextInt(4) == 0 ? new GZIPOutputStream(file) : file) {
      out.write((mark + text).getBytes(Charset.forName(encoding)));
    }
    return file.toByteArray();
  }

  @Override
  public String toString() {
    return text.replace("\r\n", "\n").replace('\r', '\n');
  }

  private void addTitle() {
    if (random.nextInt(8) == 0) {
      lines.add("sep=" + delimiter);
    }
    if (random.nextInt(4) == 0) {
      String padding = pick("", delimiter.repeat(columns.size() - 1));
      lines.add(field(pick("Customers", "Report 2024", "Sales, north")) + padding);
      if (random.nextBoolean()) {
        lines.add(padding);
      }
    }
    facts.put("SKIP", String.valueOf(lines.size()));
  }

  private void addTable(boolean withTotals) {
    String trailing = pick("", "", "", delimiter);
    List<String> headings = new ArrayList<>();
    for (String column : columns) {
      String name = column.substring(0, column.indexOf(' '));
      headings.add(pick(name, name.toUpperCase(Locale.ROOT), " " + name.replace('_', ' ') + " "));
    }
    lines.add(line(headings) + pick("", trailing));
    for (int count = 2 + random.nextInt(12); count > 0; count--) {
      Map<String, String> row = new LinkedHashMap<>();
      List<String> saved = new ArrayList<>();
      for (String column : columns) {
        boolean missing = !rows.isEmpty() && !saved.isEmpty() && random.nextInt(8) == 0;
        Cell cell = missing ? new Cell("", "?") : cell(column);
        row.put(column, cell.clean());
        saved.add(cell.saved());
      }
      rows.add(row);
      lines.add(line(saved) + trailing);
      if (random.nextInt(12) == 0) {
        lines.add(pick("", "  ", delimiter.repeat(columns.size() - 1)));
      }
    }
    boolean totals = random.nextInt(10) == 0 && withTotals;
    if (totals) {
      lines.add(field("Total") + delimiter.repeat(columns.size() - 1) + "12" + trailing);
    }
    facts.put("FOOTER", totals ? "1" : "0");
    lines.addAll(Collections.nCopies(random.nextInt(3), ""));
  }

  private Cell cell(String column) {
    LocalDate day = LocalDate.of(1970, 1, 1).plusDays(random.nextInt(30_000));
    DateTimeFormatter dates = DateTimeFormatter.ofPattern(datePattern, Locale.US);
    return switch (COLUMNS.indexOf(column)) {
      case 0 -> text(NAMES.get(random.nextInt(NAMES.size())));
      case 1 -> text("00" + random.nextInt(100));
      case 2 -> number(BigDecimal.valueOf(random.nextInt(30_000) - 1000));
      case 3 ->
          number(BigDecimal.valueOf(random.nextInt(200_000) * 10L + 5, 1 + random.nextInt(3)));
      case 4 -> new Cell(dates.format(day), day.toString());
      default -> {
        LocalDateTime moment = day.atStartOfDay().plusSeconds(random.nextInt(86_400));
        DateTimeFormatter times =
            DateTimeFormatter.ofPattern(
                datePattern + pick(" HH:mm:ssXXX", " h:mm:ss a xx"), Locale.US);
        ZoneOffset zone = ZoneOffset.ofHours(random.nextInt(5) - 2);
        yield new Cell(
            times.format(moment.toInstant(ZoneOffset.UTC).atOffset(zone)),
            DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss'+00'").format(moment));
      }
    };
  }

  private static Cell text(String value) {
    return new Cell(value, value);
  }

  private Cell number(BigDecimal value) {
    return new Cell(numbers.format(value), value.toPlainString());
  }

  private String line(List<String> values) {
    return String.join(delimiter, values.stream().map(this::field).toList());
  }

  private String field(String value) {
    boolean needed = value.contains(delimiter) || value.contains("\"") || value.contains("\n");
    return needed || (quotesAll && !value.isEmpty())
        ? '"' + value.replace("\"", "\"\"") + '"'
        : value;
  }

  private String pick(String... choices) {
    return choices[random.nextInt(choices.length)];
  }
}
