package io.herbrand.benchmarks.measure;

import io.herbrand.benchmarks.workload.InstanceFolder;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;

/**
 * A PostgreSQL server for one measurement: a new cluster in a temporary directory, on a free
 * loopback port, with a random password. No cluster that is already on the machine is touched.
 */
final class PostgresCluster implements AutoCloseable {
  private static final Path DEBIAN_VERSIONS = Path.of("/usr/lib/postgresql");
  private static final Duration PATIENCE = Duration.ofMinutes(2);
  private static final InetAddress LOOPBACK = InetAddress.getLoopbackAddress();

  /** The server must not run as root, so root hands the cluster to this user. */
  private static final String UNPRIVILEGED = "nobody";

  private static final boolean ROOT = "root".equals(System.getProperty("user.name"));

  private final Path programs = programs().orElseThrow();
  private final ScratchDirectory scratch = new ScratchDirectory(this::stop);
  private final Path data = scratch.path().resolve("data");

  PostgresCluster() throws IOException {}

  /** Why no cluster can be started here, if there is a reason. */
  static Optional<String> obstacle() {
    if (programs().isEmpty()) {
      return Optional.of("neither pg_config nor " + DEBIAN_VERSIONS + " leads to initdb");
    }
    return ROOT && ChildProcess.onPath("runuser").isEmpty()
        ? Optional.of("it does not run as root, and there is no runuser to change the user")
        : Optional.empty();
  }

  /** Starts the server with the folder's files within its reach, and returns its URL. */
  String start(InstanceFolder folder, int threads) throws IOException, InterruptedException {
    String password = UUID.randomUUID().toString();
    Path passwordFile = handOver(Files.writeString(scratch.path().resolve("password"), password));
    handOver(scratch.path());
    run(
        "initdb",
        "--no-sync",
        "--locale=C",
        "--encoding=UTF8",
        "--username=benchmark",
        "--auth=scram-sha-256",
        "--pwfile=" + passwordFile);
    int port = freePort();
    List<String> settings =
        List.of(
            "listen_addresses = '" + LOOPBACK.getHostAddress() + "'",
            "port = " + port,
            "unix_socket_directories = ''",
            "max_parallel_workers_per_gather = " + (threads - 1),
            "shared_buffers = 1GB",
            "work_mem = 1GB",
            "fsync = off");
    Files.write(data.resolve("postgresql.conf"), settings, StandardOpenOption.APPEND);
    // The server resolves the file name of a COPY in its data directory.
    for (InstanceFolder.CsvFile file : folder.files()) {
      handOver(Files.copy(folder.path().resolve(file.fileName()), data.resolve(file.fileName())));
    }
    run("pg_ctl", "start", "--wait", "--log=" + scratch.path().resolve("log"));
    return "jdbc:postgresql://localhost:" + port + "/postgres?user=benchmark&password=" + password;
  }

  @Override
  public void close() {
    scratch.close();
  }

  private void stop() {
    if (Files.exists(data.resolve("postmaster.pid"))) {
      ChildProcess.firstLine(
          words("pg_ctl", "stop", "--wait", "--mode=immediate").toArray(String[]::new));
    }
  }

  private void run(String program, String... arguments) throws IOException, InterruptedException {
    ChildProcess.Exit exit =
        new ChildProcess(words(program, arguments), scratch.path())
            .run(PATIENCE)
            .orElseThrow(() -> new IOException("PostgreSQL's " + program + " did not end"));
    if (exit.status() != 0) {
      throw new IOException("PostgreSQL's " + program + " failed: " + exit.errors().strip());
    }
  }

  private List<String> words(String program, String... arguments) {
    List<String> words =
        new ArrayList<>(ROOT ? List.of("runuser", "-u", UNPRIVILEGED, "--") : List.of());
    words.addAll(List.of(programs.resolve(program).toString(), "--pgdata=" + data));
    words.addAll(List.of(arguments));
    return words;
  }

  private static Path handOver(Path file) throws IOException {
    if (ROOT) {
      Files.setOwner(
          file,
          file.getFileSystem().getUserPrincipalLookupService().lookupPrincipalByName(UNPRIVILEGED));
    }
    return file;
  }

  private static int freePort() throws IOException {
    try (ServerSocket socket = new ServerSocket(0, 1, LOOPBACK)) {
      return socket.getLocalPort();
    }
  }

  private static Optional<Path> programs() {
    Stream<Path> configured =
        Stream.of(ChildProcess.firstLine("pg_config", "--bindir"))
            .filter(line -> line.startsWith("/"))
            .map(Path::of);
    String[] versions = DEBIAN_VERSIONS.toFile().list();
    Stream<Path> packaged =
        Stream.of(versions == null ? new String[0] : versions)
            .sorted(Comparator.reverseOrder())
            .map(version -> DEBIAN_VERSIONS.resolve(version).resolve("bin"));
    return Stream.concat(configured, packaged)
        .filter(folder -> Files.isExecutable(folder.resolve("initdb")))
        .findFirst();
  }
}
