package io.herbrand.connectors.chronicle;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.net.JarURLConnection;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Path;
import java.util.List;
import javax.tools.StandardLocation;
import net.openhft.chronicle.hash.VanillaGlobalMutableState;
import net.openhft.chronicle.hash.impl.util.CanonicalRandomAccessFiles;
import net.openhft.chronicle.map.ChronicleMapBuilder;
import net.openhft.chronicle.values.MyJavaFileManager;
import net.openhft.chronicle.values.ValueModel;
import net.openhft.compiler.CompilerUtils;

/**
 * Creates, opens and repairs map files with Chronicle Map. {@link ChronicleLoader} makes the one
 * instance.
 */
public final class ChronicleLibrary implements TextMap.Library {
  /** A scan locks a segment at a time, so it must be small. A row must fit into one. */
  private static final int SEGMENT_ROWS = 2048;

  /** For a Chronicle on the class path. */
  public ChronicleLibrary() {}

  /** For a Chronicle in a folder of a jar. */
  public ChronicleLibrary(URL folder) throws IOException, URISyntaxException {
    if (folder.openConnection() instanceof JarURLConnection entry) {
      try (FileSystem jar = FileSystems.newFileSystem(Path.of(entry.getJarFileURL().toURI()))) {
        compileAgainst(jar.getPath(entry.getEntryName()));
      }
    }
  }

  /**
   * Compiles the one class that Chronicle generates for a map. By itself it would show the compiler
   * the class path and a few of its own classes, which is too little for that of Java 25.
   */
  private static void compileAgainst(Path classes) {
    ValueModel state = ValueModel.acquire(VanillaGlobalMutableState.class);
    CompilerUtils.CACHED_COMPILER.setFileManagerOverride(
        files -> {
          try {
            files.setLocationFromPaths(StandardLocation.CLASS_PATH, List.of(classes));
            // Else it would look for processors on that path, which it cannot do within a jar.
            files.setLocationFromPaths(StandardLocation.ANNOTATION_PROCESSOR_PATH, List.of());
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
          return new MyJavaFileManager(VanillaGlobalMutableState.class, files);
        });
    state.nativeClass();
  }

  @Override
  public RandomAccessFile holdDescriptor(Path file) throws IOException {
    return CanonicalRandomAccessFiles.acquire(file.toFile().getCanonicalFile());
  }

  @Override
  public void releaseDescriptor(Path file) throws IOException {
    CanonicalRandomAccessFiles.release(file.toFile().getCanonicalFile());
  }

  @Override
  public TextMap create(Path file, MapSize size) throws IOException {
    // Keys and values share their space, so only the sum of the two averages matters.
    double half = Math.max(1, size.rowBytes() / 2.0);
    int segments = (int) Long.highestOneBit(Math.max(1, size.rows() / SEGMENT_ROWS));
    return new ChronicleTextMap(
        builder()
            .actualSegments(segments)
            .entries(size.rows())
            .averageKeySize(half)
            .averageValueSize(half)
            .createPersistedTo(file.toFile()));
  }

  @Override
  public TextMap open(Path file) throws IOException {
    return new ChronicleTextMap(builder().createPersistedTo(file.toFile()));
  }

  @Override
  public void recover(Path file) throws IOException {
    builder().recoverPersistedTo(file.toFile(), false, corruption -> {}).close();
  }

  private static ChronicleMapBuilder<String, String> builder() {
    return ChronicleMapBuilder.of(String.class, String.class);
  }
}
