package io.herbrand.storage.file;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * Writes real files, but syncs only in a model. It can fail at any step, and can show what a loss
 * of power would leave of one directory.
 */
final class FaultyDisk implements Disk {
  private static final int SECTOR_BYTES = 512;

  enum Step {
    CREATE,
    OPEN,
    WRITE,
    TRUNCATE,
    SYNC,
    RENAME,
    DELETE,
    SYNC_DIRECTORY
  }

  /** What goes wrong, from the chosen step on. */
  enum Fault {
    /** That step alone fails, and has no effect. */
    ONCE,
    /** That step alone fails, but only after it has had its effect. */
    ONCE_AFTER_EFFECT,
    /** Each write stores half of its bytes and fails, and no file can be created. */
    FULL,
    /** Every step fails. */
    DEAD
  }

  private interface Action {
    void run() throws IOException;
  }

  /** A file under whichever name. */
  private static final class Inode {
    byte[] synced = new byte[0];
    byte[] written = new byte[0];
  }

  private final Path directory;
  private final Disk real = new LocalDisk();
  private final Map<String, Inode> names = new TreeMap<>();
  private Map<String, Inode> syncedNames = Map.of();
  private final List<Step> steps = new ArrayList<>();
  private long bytesWritten;
  private Runnable observer = () -> {};
  private Fault fault = Fault.ONCE;
  private int failingStep = Integer.MAX_VALUE;

  /** The files that are there already count as synced. */
  FaultyDisk(Path directory) {
    this.directory = directory;
    for (String name : DirectoryCheck.contents(directory)) {
      Inode inode = new Inode();
      inode.written = FieldDecoder.readFile(directory.resolve(name));
      inode.synced = inode.written;
      names.put(name, inode);
    }
    syncedNames = new TreeMap<>(names);
  }

  /** Counts steps and bytes from now, and lets the step of this number go wrong. */
  void fail(Fault kind, int step) {
    steps.clear();
    bytesWritten = 0;
    fault = kind;
    failingStep = step;
  }

  /** Counts from now, with no fault. */
  void heal() {
    fail(Fault.ONCE, Integer.MAX_VALUE);
  }

  List<Step> steps() {
    return List.copyOf(steps);
  }

  long bytesWritten() {
    return bytesWritten;
  }

  void beforeEachStep(Runnable action) {
    observer = action;
  }

  /** Fills a new directory with what is synced, and with a random part of what is not. */
  Path afterPowerLoss(Path copy, Random random) {
    Set<String> all = new TreeSet<>(names.keySet());
    all.addAll(syncedNames.keySet());
    try {
      Files.createDirectories(copy);
      for (String name : all) {
        Inode inode = (random.nextBoolean() ? names : syncedNames).get(name);
        if (inode != null) {
          Files.write(copy.resolve(name), remains(inode, random));
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return copy;
  }

  private static byte[] remains(Inode inode, Random random) {
    if (random.nextInt(3) == 0) {
      return random.nextBoolean() ? inode.synced : inode.written;
    }
    int length = random.nextBoolean() ? inode.synced.length : inode.written.length;
    byte[] bytes = Arrays.copyOf(inode.synced, length);
    int common = Math.min(length, inode.written.length);
    for (int at = 0; at < common; at += SECTOR_BYTES) {
      if (random.nextBoolean()) {
        System.arraycopy(inode.written, at, bytes, at, Math.min(SECTOR_BYTES, common - at));
      }
    }
    return bytes;
  }

  private void step(Step step, Action whole, Action part) throws IOException {
    observer.run();
    int number = steps.size();
    steps.add(step);
    boolean fails =
        switch (fault) {
          case ONCE, ONCE_AFTER_EFFECT -> number == failingStep;
          case FULL -> number >= failingStep && (step == Step.WRITE || step == Step.CREATE);
          case DEAD -> number >= failingStep;
        };
    if (!fails || fault == Fault.ONCE_AFTER_EFFECT) {
      whole.run();
    } else if (fault == Fault.FULL) {
      part.run();
    }
    if (fails) {
      throw new IOException(fault == Fault.FULL ? "No space left on device" : "Input/output error");
    }
  }

  private void step(Step step, Action action) throws IOException {
    step(step, action, () -> {});
  }

  private static String name(Path file) {
    return file.getFileName().toString();
  }

  @Override
  public void create(Path file) throws IOException {
    step(
        Step.CREATE,
        () -> {
          real.create(file);
          names.put(name(file), new Inode());
        });
  }

  @Override
  public Output open(Path file) throws IOException {
    step(Step.OPEN, () -> {});
    Output output = real.open(file);
    return new ModelledFile(output, Objects.requireNonNull(names.get(name(file))));
  }

  @Override
  public void rename(Path from, Path to) throws IOException {
    step(
        Step.RENAME,
        () -> {
          real.rename(from, to);
          names.put(name(to), names.remove(name(from)));
        });
  }

  @Override
  public void delete(Path file) throws IOException {
    step(
        Step.DELETE,
        () -> {
          real.delete(file);
          names.remove(name(file));
        });
  }

  @Override
  public void syncDirectory(Path path) throws IOException {
    step(
        Step.SYNC_DIRECTORY,
        () -> syncedNames = path.equals(directory) ? new TreeMap<>(names) : syncedNames);
  }

  private final class ModelledFile implements Output {
    private final Output output;
    private final Inode inode;

    ModelledFile(Output output, Inode inode) {
      this.output = output;
      this.inode = inode;
    }

    @Override
    public void write(long position, byte[] bytes, int length) throws IOException {
      step(Step.WRITE, () -> put(position, bytes, length), () -> put(position, bytes, length / 2));
    }

    private void put(long position, byte[] bytes, int length) throws IOException {
      output.write(position, bytes, length);
      byte[] next =
          Arrays.copyOf(inode.written, Math.max(inode.written.length, (int) position + length));
      System.arraycopy(bytes, 0, next, (int) position, length);
      inode.written = next;
      bytesWritten += length;
    }

    @Override
    public void truncate(long length) throws IOException {
      step(
          Step.TRUNCATE,
          () -> {
            output.truncate(length);
            inode.written = Arrays.copyOf(inode.written, (int) length);
          });
    }

    @Override
    public void sync() throws IOException {
      step(Step.SYNC, () -> inode.synced = inode.written);
    }

    @Override
    public void close() throws IOException {
      output.close();
    }
  }
}
