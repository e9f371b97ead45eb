package io.herbrand.cli.rules;

import io.herbrand.engine.ir.Predicate;
import io.herbrand.engine.lower.Notation;
import io.herbrand.storage.relation.Relation;
import io.herbrand.storage.value.Dictionary;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Prints an answer set on one line as DLV does, each predicate's atoms in ascending order. */
final class ModelPrinter {
  private static final byte[] SEPARATOR = {',', ' '};

  private final Dictionary dictionary;
  private final Notation notation;
  private final PrintStream out;
  private final byte[] buffer = new byte[1 << 16];
  private int filled;
  private boolean anyAtom;
  private boolean outputClosed;

  ModelPrinter(Dictionary dictionary, Notation notation, PrintStream out) {
    this.dictionary = dictionary;
    this.notation = notation;
    this.out = out;
  }

  void print(List<Predicate> predicates, Map<Predicate, Relation> model) {
    write('{');
    for (Predicate predicate : predicates) {
      print(predicate.name(), Objects.requireNonNull(model.get(predicate)));
    }
    write('}');
    write('\n');
    flush();
  }

  private void print(String predicate, Relation relation) {
    RankedColumn[] columns = new RankedColumn[relation.arity()];
    byte[][][] texts = new byte[columns.length][][];
    int[] rows = new int[relation.size()];
    for (int row = 0; row < rows.length; row++) {
      rows[row] = row;
    }
    for (int i = columns.length - 1; i >= 0; i--) {
      columns[i] = new RankedColumn(relation, i, dictionary);
      rows = columns[i].sort(rows);
      texts[i] = texts(columns[i]);
    }
    byte[] name = predicate.getBytes(StandardCharsets.UTF_8);
    for (int at = 0; at < rows.length && !outputClosed; at++) {
      if (at > 0 && sameAtom(columns, rows[at - 1], rows[at])) {
        continue;
      }
      if (anyAtom) {
        write(SEPARATOR);
      }
      anyAtom = true;
      write(name);
      for (int i = 0; i < columns.length; i++) {
        write(i == 0 ? '(' : ',');
        write(texts[i][columns[i].rank(rows[at])]);
      }
      if (columns.length > 0) {
        write(')');
      }
    }
  }

  private byte[][] texts(RankedColumn column) {
    byte[][] texts = new byte[column.distinct()][];
    for (int rank = 0; rank < texts.length; rank++) {
      texts[rank] = notation.write(column.word(rank), dictionary).getBytes(StandardCharsets.UTF_8);
    }
    return texts;
  }

  /** A predicate's facts come back as they were written, repetitions included. */
  private static boolean sameAtom(RankedColumn[] columns, int one, int other) {
    for (RankedColumn column : columns) {
      if (column.rank(one) != column.rank(other)) {
        return false;
      }
    }
    return true;
  }

  private void write(char sign) {
    if (filled == buffer.length) {
      flush();
    }
    buffer[filled++] = (byte) sign;
  }

  private void write(byte[] text) {
    if (text.length > buffer.length - filled) {
      flush();
      out.write(text, 0, text.length);
    } else {
      System.arraycopy(text, 0, buffer, filled, text.length);
      filled += text.length;
    }
  }

  private void flush() {
    out.write(buffer, 0, filled);
    filled = 0;
    outputClosed = out.checkError();
  }
}
