package io.herbrand.storage.shared;

import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.limit.Cancellation;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.concurrent.locks.Lock;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.ObjIntConsumer;
import org.jspecify.annotations.Nullable;

/** One thread's access to the entries of a shared table. The map stays open until it is closed. */
public final class SharedMap implements AutoCloseable {
  private final SharedFile file;
  private final OpenMap open;
  private final List<Edit> applied = new ArrayList<>();

  /** The changes that cannot be taken back. */
  private long lasting;

  private boolean checked;
  private @Nullable Lock held;

  SharedMap(SharedFile file) {
    this.file = file;
    this.open = OpenMap.hold(file.path());
    open.followFile();
  }

  /**
   * Makes the file if it is absent or empty. A map that declares no columns gets ours, if all its
   * entries fit them.
   */
  public void create(MapSize size, Cancellation cancellation) {
    long roomForDeclaration = 2 + 2L * file.declaration().length() / size.rowBytes();
    open.create(new MapSize(size.rows() + roomForDeclaration, size.rowBytes()));
    while (!checkDeclaration(cancellation)) {
      forEachEntry(file::rowOf, cancellation);
      apply(new Edit(SharedFile.DECLARATION_KEY, null, file.declaration()), cancellation);
    }
  }

  /** Says whether the map declares its columns. It does not once a writer has cleared it. */
  private boolean checkDeclaration(Cancellation cancellation) {
    String found =
        open.<@Nullable String>use(
            cancellation, map -> map.get(SharedFile.DECLARATION_KEY, cancellation));
    if (found != null && !found.startsWith(SharedFile.FORMAT)) {
      throw new HerbrandException(ErrorCode.NOT_SUPPORTED, file.path() + " has an unknown encoding")
          .withHint("a newer Herbrand may have made it; it declares " + found);
    }
    if (found != null && !found.equals(file.declaration())) {
      throw new HerbrandException(ErrorCode.TYPE_MISMATCH, file.path() + " has other columns")
          .withHint("it holds (" + found.substring(SharedFile.FORMAT.length()) + ")");
    }
    checked = true;
    return found != null;
  }

  private <T extends @Nullable Object> T use(Cancellation cancellation, Function<TextMap, T> work) {
    if (!checked) {
      checkDeclaration(cancellation);
    }
    return open.use(cancellation, work);
  }

  /** Until it is closed, it sees no write of this JVM that is half done. */
  public void lockForReading(Cancellation cancellation) {
    held = open.lockRows(/* exclusive= */ false, cancellation);
  }

  /** Until it is closed or unlocked, no other statement of this JVM reads or writes the map. */
  public void lockForWriting(Cancellation cancellation) {
    held = open.lockRows(/* exclusive= */ true, cancellation);
  }

  public void unlock() {
    if (held != null) {
      held.unlock();
      held = null;
    }
  }

  /**
   * Hands over the entries of all rows. Each segment of the map is read at one moment, but other
   * processes may write between two.
   */
  public void forEachEntry(BiConsumer<String, String> reader, Cancellation cancellation) {
    forEachSegment(
        cancellation,
        (map, segment) ->
            map.readSegment(
                segment,
                (key, value) -> {
                  if (!key.equals(SharedFile.DECLARATION_KEY)) {
                    reader.accept(key, value);
                  }
                },
                cancellation));
  }

  private void forEachSegment(Cancellation cancellation, ObjIntConsumer<TextMap> work) {
    int segments = use(cancellation, TextMap::segments);
    for (int i = 0; i < segments; i++) {
      int segment = i;
      cancellation.check();
      use(
          cancellation,
          map -> {
            work.accept(map, segment);
            return segment;
          });
    }
  }

  public @Nullable String get(String key, Cancellation cancellation) {
    return this.<@Nullable String>use(cancellation, map -> map.get(key, cancellation));
  }

  void sync() {
    open.sync();
  }

  /** Fails if another process keeps a part of the map locked. */
  void checkUnlocked(Cancellation cancellation) {
    forEachSegment(cancellation, (map, segment) -> map.awaitSegment(segment, cancellation));
  }

  /** Removes all rows, malformed ones too. Those that fail their checksum never come back. */
  void clear(boolean undoable, Cancellation cancellation) {
    BiConsumer<String, String> removed =
        (key, value) -> {
          if (undoable) {
            applied.add(new Edit(key, value, null));
          } else {
            lasting++;
          }
        };
    forEachSegment(
        cancellation,
        (map, segment) ->
            map.clearSegment(segment, SharedFile.DECLARATION_KEY, removed, cancellation));
  }

  /** Makes the edit if the entry is still as it expects, and says whether it was. */
  public boolean apply(Edit edit, Cancellation cancellation) {
    cancellation.check();
    boolean done = use(cancellation, map -> map.apply(edit, cancellation));
    if (done) {
      applied.add(edit);
    }
    return done;
  }

  /**
   * Takes back the edits made so far, because of a failure. If some have to stay, as where another
   * process has written since, it fails with an error that says so.
   */
  public static void undo(List<SharedMap> maps, Throwable cause) {
    boolean interrupted = Thread.interrupted();
    StringJoiner left = new StringJoiner(" and ");
    for (SharedMap map : maps) {
      map.undo();
      if (map.lasting > 0) {
        left.add(map.lasting + " changes to " + map.file.path());
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
    if (left.length() > 0) {
      String problem =
          cause instanceof HerbrandException known ? known.problem() : cause.toString();
      throw new HerbrandException(
              ErrorCode.OUTCOME_UNKNOWN, problem + "; " + left + " could not be taken back")
          .withHint("another process has written or locked those rows; see what they hold now");
    }
  }

  private void undo() {
    Cancellation never = new Cancellation();
    try {
      while (!applied.isEmpty()) {
        Edit back = applied.get(applied.size() - 1).reversed();
        lasting += use(never, map -> map.apply(back, never)) ? 0 : 1;
        applied.remove(applied.size() - 1);
      }
    } catch (HerbrandException e) {
      lasting += applied.size();
    }
  }

  @Override
  public void close() {
    unlock();
    open.release();
  }
}
