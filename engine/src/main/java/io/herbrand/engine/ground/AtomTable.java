package io.herbrand.engine.ground;

import io.herbrand.engine.groundprogram.GroundProgram;
import io.herbrand.storage.index.KeyTable;
import io.herbrand.storage.limit.MemoryBudget;
import io.herbrand.storage.relation.Relation;
import java.util.Arrays;

/** The atoms of one predicate that grounding finds possible, each with its number. */
public final class AtomTable implements Relation {
  /** In place of a number: the atom is true in every answer set. */
  public static final int CERTAIN = 0;

  /** In place of a number: nothing can derive the atom. */
  static final int IMPOSSIBLE = -1;

  private final long[][] columns;
  private final KeyTable rows;
  private final int[] atoms;

  AtomTable(Relation possible, Relation certain, GroundProgram program, MemoryBudget budget) {
    this.columns = SortedColumns.of(possible, budget);
    this.rows = new KeyTable(possible.arity(), budget);
    budget.reserve(4L * possible.size());
    this.atoms = new int[possible.size()];
    rows.intern(columns, atoms.length, new int[atoms.length]);
    Arrays.fill(atoms, IMPOSSIBLE);
    int[] certainRows = new int[certain.size()];
    rows.find(SortedColumns.of(certain, MemoryBudget.unlimited()), certainRows.length, certainRows);
    for (int row : certainRows) {
      atoms[row] = CERTAIN;
    }
    for (int row = 0; row < atoms.length; row++) {
      atoms[row] = atoms[row] == CERTAIN ? CERTAIN : program.addAtom();
    }
  }

  /** The number of the atom in a row, or {@link #CERTAIN}. */
  public int atom(int row) {
    return atoms[row];
  }

  /**
   * For each of the first {@code count} rows of arguments: the atom's number, or what it is
   * instead.
   */
  int[] find(long[][] arguments, int count) {
    int[] found = new int[count];
    rows.find(arguments, count, found);
    for (int i = 0; i < count; i++) {
      found[i] = found[i] == KeyTable.ABSENT ? IMPOSSIBLE : atoms[found[i]];
    }
    return found;
  }

  @Override
  public int arity() {
    return columns.length;
  }

  @Override
  public int size() {
    return atoms.length;
  }

  @Override
  public long word(int column, int row) {
    return columns[column][row];
  }

  @Override
  public void read(int column, int from, int count, long[] into) {
    System.arraycopy(columns[column], from, into, 0, count);
  }
}
