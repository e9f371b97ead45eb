package io.herbrand.storage.file;

import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Creates, publishes and deletes the files in a database's directory. A file is <em>pending</em>
 * from its creation until a manifest names it. Deleting a pending file is always safe: its mapping
 * stays, and a checkpoint copies whatever it needs from files that the directory no longer
 * {@linkplain #holds holds}.
 */
final class DatabaseDirectory {
  static final String MANIFEST = "herbrand.manifest";
  static final String NEXT_MANIFEST = "herbrand.manifest.new";

  private final Path path;
  private final Disk disk;
  private final Set<MappedFile> held = new HashSet<>();
  private Set<String> published = Set.of();
  private long nextNumber = 1;
  private boolean hasPending;
  private boolean inDoubt;
  private @Nullable String refusal;

  DatabaseDirectory(Path path, Disk disk) {
    this.path = path;
    this.disk = disk;
  }

  static List<String> list(Path directory) {
    String[] names = directory.toFile().list();
    if (names == null) {
      throw new HerbrandException(ErrorCode.IO, "cannot list the directory " + directory);
    }
    return List.of(names);
  }

  /** Makes a directory that only its owner can enter. One that exists keeps its permissions. */
  static void makePrivate(Path directory, Disk disk) {
    if (directory.getFileSystem().supportedFileAttributeViews().contains("posix")) {
      make(
          directory,
          disk,
          PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")));
    } else {
      make(directory, disk);
    }
  }

  /** Makes a directory and those above it, so that they survive a loss of power. */
  private static void make(Path directory, Disk disk, FileAttribute<?>... attributes) {
    Path parent = directory.toAbsolutePath().getParent();
    if (parent == null || Files.isDirectory(directory)) {
      return;
    }
    make(parent, disk);
    try {
      Files.createDirectories(directory, attributes);
      disk.syncDirectory(parent);
    } catch (IOException e) {
      throw FileErrors.unwritable(directory, e);
    }
  }

  Disk disk() {
    return disk;
  }

  Path resolve(String name) {
    return path.resolve(name);
  }

  /** Takes up the state of the manifest on disk, whose writer may have died before syncing it. */
  synchronized void resume(Manifest manifest) {
    try {
      disk.syncDirectory(path);
    } catch (IOException e) {
      throw FileErrors.unwritable(path, e);
    }
    published = manifest.fileNames();
    nextNumber = manifest.nextNumber();
    for (String name : list(path)) {
      nextNumber = Math.max(nextNumber, FileKind.numberOf(name) + 1);
    }
  }

  /** Maps a file that the manifest names. */
  synchronized MappedFile open(MappedFile file) {
    file.map();
    held.add(file);
    return file;
  }

  synchronized long nextNumber() {
    return nextNumber;
  }

  /** Creates an empty file, and gives its number. */
  synchronized long create(FileKind kind) {
    checkWritable();
    long number = nextNumber++;
    Path file = resolve(kind.fileName(number));
    try {
      disk.create(file);
    } catch (IOException e) {
      throw FileErrors.unwritable(file, e);
    }
    return number;
  }

  synchronized MappedFile createMapped(FileKind kind) {
    long number = create(kind);
    MappedFile file = new MappedFile(resolve(kind.fileName(number)), number, 0);
    held.add(file);
    hasPending = true;
    return file;
  }

  synchronized boolean holds(MappedFile file) {
    return held.contains(file);
  }

  /** Whether rows or values have been written that no manifest names. */
  synchronized boolean hasPending() {
    return hasPending;
  }

  /** The files of a kind that it holds, and that no manifest names. */
  synchronized List<MappedFile> pending(FileKind kind) {
    return held.stream()
        .filter(file -> file.name().equals(kind.fileName(file.number())))
        .filter(file -> !published.contains(file.name()))
        .toList();
  }

  /** Deletes a file that is no longer needed, unless the manifest names it. */
  synchronized void release(MappedFile file) {
    if (!published.contains(file.name()) && held.remove(file)) {
      delete(file.name());
    }
  }

  /** Makes a manifest and its files durable, and then puts it in the place of the previous one. */
  synchronized void publish(Manifest manifest, @Nullable Manifest previous) {
    checkWritable();
    Set<String> names = manifest.fileNames();
    Path target = resolve(MANIFEST);
    try {
      for (String name : names) {
        if (!published.contains(name)) {
          target = resolve(name);
          try (Disk.Output file = disk.open(target)) {
            file.sync();
          }
        }
      }
      target = resolve(MANIFEST);
      stage(manifest);
    } catch (IOException e) {
      throw FileErrors.unwritable(target, e);
    }
    try {
      swap();
    } catch (IOException e) {
      if (previous != null && !Files.exists(resolve(NEXT_MANIFEST))) {
        restore(previous);
      }
      throw FileErrors.unwritable(target, e);
    }
    published = names;
  }

  private void stage(Manifest manifest) throws IOException {
    Path next = resolve(NEXT_MANIFEST);
    byte[] bytes = ManifestFormat.encode(manifest);
    disk.delete(next);
    disk.create(next);
    try (Disk.Output file = disk.open(next)) {
      file.write(0, bytes, bytes.length);
      file.sync();
    }
    disk.syncDirectory(path);
  }

  private void swap() throws IOException {
    disk.rename(resolve(NEXT_MANIFEST), resolve(MANIFEST));
    disk.syncDirectory(path);
  }

  /** A manifest that is in place but may not be durable must not be found later. */
  private void restore(Manifest previous) {
    try {
      stage(previous);
      swap();
    } catch (IOException e) {
      throw giveUp(resolve(MANIFEST), e);
    }
  }

  /** Deletes each file of ours that the manifest does not name. */
  synchronized void sweep() {
    if (inDoubt) {
      return;
    }
    held.removeIf(file -> !published.contains(file.name()));
    hasPending = false;
    for (String name : Objects.requireNonNullElse(path.toFile().list(), new String[0])) {
      if (name.equals(NEXT_MANIFEST)
          || (FileKind.numberOf(name) >= 0 && !published.contains(name))) {
        delete(name);
      }
    }
  }

  /** Says whether the file is gone. Windows keeps one that is mapped, until a later sweep. */
  boolean delete(String name) {
    try {
      disk.delete(resolve(name));
      return true;
    } catch (IOException e) {
      return false;
    }
  }

  /** Stops all writing, because what the disk holds is not known. Gives the error to throw. */
  synchronized HerbrandException giveUp(Path file, IOException cause) {
    inDoubt = true;
    refusal = "takes no writes since one to " + file + " failed and could not be undone";
    return FileErrors.outcomeUnknown(file, cause);
  }

  synchronized void close() {
    refusal = "is closed";
  }

  synchronized void checkWritable() {
    if (refusal != null) {
      throw new HerbrandException(ErrorCode.IO, "the database " + path + " " + refusal)
          .withHint("close all connections and open it again");
    }
  }
}
