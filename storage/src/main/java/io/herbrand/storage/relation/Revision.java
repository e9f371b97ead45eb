package io.herbrand.storage.relation;

import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * The ancestry of one version of a table. A write appends slots and marks others dead, and never
 * changes a slot. After a rollback the same slot numbers get other rows, so revisions form a tree.
 * A revision holds no rows, and is cheap to keep.
 */
public final class Revision {
  /** Beyond so many rollbacks the oldest are forgotten, which costs one rebuild of the indexes. */
  private static final int MAX_DEPTH = 100_000;

  private static final AtomicLong SERIALS = new AtomicLong();

  private final long serial = SERIALS.incrementAndGet();
  private final Branch branch;
  private final int slots;
  private final Tombstones dead;
  private final AtomicBoolean hasChild = new AtomicBoolean();

  /** A line of first children, named by the serial of its first. */
  private record Branch(long id, @Nullable Point fork, int depth) {}

  private record Point(Branch branch, long serial, int slots) {}

  private Revision(@Nullable Revision parent, int slots, Tombstones dead) {
    this.slots = slots;
    this.dead = dead;
    if (parent == null) {
      this.branch = new Branch(serial, null, 0);
    } else if (parent.hasChild.compareAndSet(false, true)) {
      this.branch = parent.branch;
    } else {
      Branch old = parent.branch;
      Branch kept = old.depth < MAX_DEPTH ? old : new Branch(old.id, null, 0);
      this.branch =
          new Branch(serial, new Point(kept, parent.serial, parent.slots), kept.depth + 1);
    }
  }

  /** One with no relative yet. */
  public static Revision first(int slots, Tombstones dead) {
    return new Revision(null, slots, dead);
  }

  public Revision child(int moreSlots, Tombstones moreDead) {
    return new Revision(this, moreSlots, moreDead);
  }

  public int slots() {
    return slots;
  }

  public Tombstones dead() {
    return dead;
  }

  public boolean isLaterThan(Revision other) {
    return serial > other.serial;
  }

  /** True of itself too. */
  public boolean descendsFrom(Revision other) {
    Point common = commonAncestor(other);
    return common != null && common.serial() == other.serial;
  }

  /** How many slots at the start hold the same rows in both. */
  public int commonSlots(Revision other) {
    Point common = commonAncestor(other);
    return common == null ? 0 : common.slots();
  }

  /** The slots that were appended or have died since an ancestor. */
  public long distanceFrom(Revision ancestor) {
    return (long) slots - ancestor.slots + dead.count() - ancestor.dead.count();
  }

  private @Nullable Point commonAncestor(Revision other) {
    Point ours = new Point(branch, serial, slots);
    Point theirs = new Point(other.branch, other.serial, other.slots);
    while (ours != null && theirs != null) {
      if (ours.branch().id == theirs.branch().id) {
        return ours.serial() < theirs.serial() ? ours : theirs;
      }
      if (ours.branch().id > theirs.branch().id) {
        ours = ours.branch().fork;
      } else {
        theirs = theirs.branch().fork;
      }
    }
    return null;
  }
}
