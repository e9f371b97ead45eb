package io.herbrand.benchmarks.measure;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** A child process to run in a directory, which also takes its output. */
record ChildProcess(List<String> words, Path directory) {
  static final String JAVA = Path.of(System.getProperty("java.home"), "bin", "java").toString();

  private static final Optional<Path> GNU_TIME =
      Stream.of("gtime", "time")
          .flatMap(name -> onPath(name).stream())
          .filter(time -> firstLine(time.toString(), "--version").contains("GNU"))
          .findFirst();

  /** No child outlives a run that is interrupted. */
  private static final Set<Process> RUNNING = ConcurrentHashMap.newKeySet();

  static {
    Runtime.getRuntime().addShutdownHook(new Thread(() -> RUNNING.forEach(ChildProcess::kill)));
  }

  /** A process that ended by itself. Its time is from its start to its exit. */
  record Exit(int status, String output, String errors, double seconds, OptionalLong peakBytes) {
    Outcome failure() {
      return new Outcome.Failed(("exit status " + status + "\n" + errors).strip());
    }
  }

  static Optional<Path> onPath(String program) {
    return Stream.of(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator))
        .map(folder -> Path.of(folder, program).toAbsolutePath())
        .filter(file -> Files.isRegularFile(file) && Files.isExecutable(file))
        .findFirst();
  }

  /** What a quick program prints first, or nothing if it cannot be started. */
  private static String firstLine(String... words) {
    try {
      Process process = new ProcessBuilder(words).redirectErrorStream(true).start();
      byte[] output = process.getInputStream().readAllBytes();
      return new String(output, StandardCharsets.UTF_8).lines().findFirst().orElse("");
    } catch (IOException e) {
      return "";
    }
  }

  /** Empty if the process had to be killed at the time limit. */
  Optional<Exit> run(Duration timeout) throws IOException, InterruptedException {
    Path output = directory.resolve("stdout");
    Path errors = directory.resolve("stderr");
    ProcessBuilder builder =
        new ProcessBuilder(words)
            .directory(directory.toFile())
            .redirectOutput(output.toFile())
            .redirectError(errors.toFile());
    long start = System.nanoTime();
    Process process = builder.start();
    RUNNING.add(process);
    try {
      process.getOutputStream().close();
      if (!process.waitFor(timeout.toMillis(), TimeUnit.MILLISECONDS)) {
        return Optional.empty();
      }
      double seconds = (System.nanoTime() - start) / 1e9;
      return Optional.of(
          new Exit(process.exitValue(), read(output), read(errors), seconds, OptionalLong.empty()));
    } finally {
      kill(process);
      process.waitFor();
      RUNNING.remove(process);
    }
  }

  /** Like {@link #run}, with the peak of resident memory where GNU time is installed. */
  Optional<Exit> runWatchingMemory(Duration timeout) throws IOException, InterruptedException {
    if (GNU_TIME.isEmpty()) {
      return run(timeout);
    }
    Path kilobytes = directory.resolve("peak");
    List<String> watched =
        new ArrayList<>(
            List.of(GNU_TIME.get().toString(), "-q", "-f", "%M", "-o", kilobytes.toString()));
    watched.addAll(words);
    Optional<Exit> ended = new ChildProcess(watched, directory).run(timeout);
    if (ended.isEmpty()) {
      return ended;
    }
    OptionalLong peak = OptionalLong.of(Long.parseLong(read(kilobytes).strip()) * 1024);
    return ended.map(
        exit -> new Exit(exit.status(), exit.output(), exit.errors(), exit.seconds(), peak));
  }

  private static void kill(Process process) {
    if (process.isAlive()) {
      process.descendants().forEach(ProcessHandle::destroyForcibly);
      process.destroyForcibly();
    }
  }

  private static String read(Path file) throws IOException {
    return new String(Files.readAllBytes(file), StandardCharsets.UTF_8);
  }
}
