package io.herbrand.storage.relation;

/** A view of {@code size} neighbouring rows of a relation, from row {@code first} on. */
public record RowRange(Relation rows, int first, int size) implements Relation {
  @Override
  public int arity() {
    return rows.arity();
  }

  @Override
  public void read(int column, int from, int count, long[] into) {
    rows.read(column, first + from, count, into);
  }
}
