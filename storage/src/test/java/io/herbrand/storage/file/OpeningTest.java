package io.herbrand.storage.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.herbrand.storage.diagnostic.HerbrandException;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OpeningTest {
  @TempDir Path root;

  /** Opens a database from another process, and prints how that went. */
  static final class OtherProcess {
    private OtherProcess() {}

    public static void main(String[] arguments) {
      try {
        DatabaseFiles.open(Path.of(arguments[0])).close();
        System.out.print("opened");
      } catch (HerbrandException e) {
        System.out.print(e.code().sqlState() + " " + e.getMessage());
      }
    }
  }

  private static String openInOtherProcess(Path directory) throws IOException {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    Process process =
        new ProcessBuilder(
                java,
                "-cp",
                System.getProperty("java.class.path"),
                OtherProcess.class.getName(),
                directory.toString())
            .redirectErrorStream(true)
            .start();
    return new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
  }

  @Test
  void aNewerFormatIsRefusedUntouched() throws IOException {
    DatabaseFiles.open(root).close();
    Files.delete(root.resolve(DirectoryLock.LOCK));
    Files.delete(root.resolve(DirectoryLock.GUARD));
    Files.write(
        root.resolve(DatabaseDirectory.MANIFEST),
        "HERBRAND\2\0\0\0 and anything".getBytes(StandardCharsets.US_ASCII));
    Map<String, Integer> before = Images.filesOf(root);
    assertThatThrownBy(() -> DatabaseFiles.open(root))
        .hasMessageContainingAll("has format 2", "newer release");
    assertThat(Images.filesOf(root)).isEqualTo(before);
  }

  @Test
  void otherFilesAreRefusedUntouched() throws IOException {
    Path notes = Files.writeString(root.resolve("notes.txt"), "mine");
    assertThatThrownBy(() -> DatabaseFiles.open(root)).hasMessageContaining("is not a database");
    assertThatThrownBy(() -> DatabaseFiles.open(notes)).hasMessageContaining("is not a directory");
    assertThatThrownBy(() -> DatabaseFiles.open(notes.resolve("below")))
        .hasMessageContaining("cannot write " + notes);
    assertThat(DatabaseDirectory.list(root)).containsExactly("notes.txt");
  }

  @Test
  void aUsersFileInADatabaseIsLeftAlone() throws IOException {
    DatabaseFiles.open(root).close();
    Path notes = Files.writeString(root.resolve("20240101.log"), "mine");
    try (DatabaseFiles files = DatabaseFiles.open(root)) {
      Images.commit(files, Images.insert(files, "t", 0, 3));
      files.checkpoint();
    }
    assertThat(notes).hasContent("mine");
  }

  @Test
  void theLockOutlastsAnotherClassLoaderAndAnInterrupt() throws Exception {
    URL classes = DatabaseFiles.class.getProtectionDomain().getCodeSource().getLocation();
    try (DatabaseFiles files = DatabaseFiles.open(root);
        URLClassLoader loader =
            new URLClassLoader(new URL[] {classes}, ClassLoader.getPlatformClassLoader())) {
      Class<?> twin = loader.loadClass(DatabaseFiles.class.getName());
      assertThatThrownBy(() -> twin.getMethod("open", Path.class).invoke(null, root))
          .cause()
          .hasMessageContaining("another copy of Herbrand in this process");

      Thread.currentThread().interrupt();
      Images.commit(files, Images.insert(files, "t", 0, 3));
      files.checkpoint();
      assertThat(Thread.interrupted()).isTrue();

      assertThat(openInOtherProcess(root))
          .contains("55006", "in use by another process", "herbrand serve");
    }
    assertThat(openInOtherProcess(root)).endsWith("opened");
  }

  @Test
  void interruptsAtAnyMomentFailNothing() throws Exception {
    CompletableFuture<String> written = new CompletableFuture<>();
    Thread writer = new Thread(() -> written.completeAsync(this::writeAndReopen, Runnable::run));
    writer.start();
    while (!written.isDone()) {
      writer.interrupt();
      LockSupport.parkNanos(20_000);
    }
    assertThat(written.get()).isEqualTo(Images.digestOf(root)).contains("]1000#");
  }

  private String writeAndReopen() {
    String digest = "";
    for (int round = 0; round < 5; round++) {
      try (DatabaseFiles files = DatabaseFiles.open(root, new LocalDisk(), Images.SMALL)) {
        digest =
            Images.digest(
                Images.commit(files, Images.insert(files, "t", 200 * round, 200 * round + 200)));
      }
    }
    return digest;
  }

  @Test
  void aClosedDatabaseWritesNothing() {
    DatabaseFiles files = Images.open(root);
    files.close();
    Map<String, Integer> before = Images.filesOf(root);
    assertThatThrownBy(() -> Images.commit(files, Images.insert(files, "t", 0, 500)))
        .hasMessageContaining("is closed");
    assertThatThrownBy(() -> Images.insertSparse(files, "t", 0, 70_000))
        .hasMessageContaining("is closed");
    files.close();
    assertThat(Images.filesOf(root)).isEqualTo(before);
  }
}
