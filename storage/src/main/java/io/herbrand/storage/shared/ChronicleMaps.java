package io.herbrand.storage.shared;

import java.io.IOException;
import java.nio.file.Path;
import net.openhft.chronicle.map.ChronicleMapBuilder;

/** Opens files with Chronicle Map. {@link ChronicleLoader} makes the one instance. */
public final class ChronicleMaps implements TextMap.Library {
  /** A scan locks a segment at a time, so it must be small. A row must fit into one. */
  private static final int SEGMENT_ROWS = 2048;

  public ChronicleMaps() {}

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
