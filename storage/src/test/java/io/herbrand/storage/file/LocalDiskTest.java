package io.herbrand.storage.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class LocalDiskTest {
  @TempDir Path directory;
  private final Disk disk = new LocalDisk();

  @Test
  void anInterruptClosesNoFileAndIsKept() throws IOException {
    Path file = Files.createFile(directory.resolve("log"));
    try (Disk.Output output = disk.open(file)) {
      Thread.currentThread().interrupt();
      try {
        for (int i = 0; i < 2; i++) {
          output.write(i, new byte[] {7}, 1);
          output.sync();
          disk.syncDirectory(directory);
        }
      } finally {
        assertThat(Thread.interrupted()).isTrue();
      }
    }
    assertThat(file).hasBinaryContent(new byte[] {7, 7});
  }

  /** Linux answers EINVAL for the directories of procfs. */
  @Test
  @EnabledOnOs(OS.LINUX)
  void onlyADirectoryThatHasNoSyncIsExcused() throws IOException {
    Path unsyncable = Path.of("/proc");
    try (FileChannel channel = FileChannel.open(unsyncable)) {
      assertThatThrownBy(() -> channel.force(true)).isInstanceOf(IOException.class);
    }
    assertThatCode(() -> disk.syncDirectory(unsyncable)).doesNotThrowAnyException();
    assertThatThrownBy(() -> disk.syncDirectory(directory.resolve("missing")))
        .isInstanceOf(NoSuchFileException.class);
  }
}
