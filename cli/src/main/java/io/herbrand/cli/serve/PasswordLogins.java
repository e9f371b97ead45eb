package io.herbrand.cli.serve;

import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.SecureRandom;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.jspecify.annotations.Nullable;

/**
 * Checks passwords against a file of users.
 *
 * <p>Hashes are slow, so attempts queue. Those from one address for one user share a lane that
 * holds few, and all unknown names count as one user with a thread of their own: a flood of wrong
 * logins fills only its own lane. A login that has succeeded from an address is not hashed again.
 */
final class PasswordLogins implements Logins {
  private static final int ATTEMPTS_PER_LANE = 3;
  private static final int REMEMBERED_LOGINS = 4096;
  private static final String MAC = "HmacSHA256";

  private final Path file;
  private final Consumer<String> log;
  private final ExecutorService knownNames = Executors.newSingleThreadExecutor();
  private final ExecutorService unknownNames = Executors.newSingleThreadExecutor();
  private final byte[] fingerprintKey = new byte[32];
  private final Set<String> succeeded = new LinkedHashSet<>();

  /** By fingerprint, so that a pool's connections share one hash. */
  private final Map<String, CompletableFuture<User>> pending = new HashMap<>();

  private final Map<String, Integer> laneLengths = new HashMap<>();
  private Map<String, User> users;

  /** Why the file cannot be read at present, in which case nobody logs in. */
  private @Nullable String fault;

  private String fileVersion;

  PasswordLogins(Path file, Consumer<String> log) {
    this.file = file;
    this.log = log;
    this.fileVersion = UsersFile.version(file);
    this.users = UsersFile.read(file);
    if (users.isEmpty()) {
      throw new HerbrandException(ErrorCode.INVALID_ARGUMENT, file + " has no users")
          .withHint("add one with: herbrand serve users FILE set NAME admin");
    }
    new SecureRandom().nextBytes(fingerprintKey);
  }

  @Override
  public synchronized void refresh() {
    String version = UsersFile.version(file);
    if (version.equals(fileVersion) && fault == null) {
      return;
    }
    fileVersion = version;
    try {
      users = UsersFile.read(file);
      fault = null;
    } catch (HerbrandException e) {
      if (fault == null) {
        log.accept("logins are refused until this is mended: " + e.getMessage());
      }
      fault = e.problem();
    }
  }

  @Override
  public synchronized boolean isCurrent(User user) {
    return user.equals(users.get(user.name()));
  }

  @Override
  public synchronized CompletableFuture<User> check(String name, String password, String address) {
    refresh();
    if (fault != null) {
      throw new HerbrandException(ErrorCode.LOGIN_REFUSED, "the server cannot read its users");
    }
    if (name.isEmpty() || password.isEmpty()) {
      throw new HerbrandException(ErrorCode.LOGIN_REFUSED, "the server needs a user and a password")
          .withHint("unless it was given --users, the server says at its start where to find them");
    }
    User user = users.get(name);
    String hash = user == null ? PasswordHash.UNMATCHABLE : user.hash();
    String fingerprint = fingerprint(String.join(":", hash, address + " " + name, password));
    // A full lane refuses the right password too, or a refusal would test a guess at no cost.
    String lane = user == null ? address : address + " " + name;
    if (laneLengths.getOrDefault(lane, 0) == ATTEMPTS_PER_LANE) {
      throw new HerbrandException(
              ErrorCode.TOO_MANY_CONNECTIONS, "too many logins from this address are being checked")
          .withHint("try again in a moment");
    }
    if (user != null && succeeded.contains(fingerprint)) {
      return CompletableFuture.completedFuture(user);
    }
    CompletableFuture<User> same = pending.get(fingerprint);
    if (same != null) {
      return same;
    }
    laneLengths.merge(lane, 1, Integer::sum);
    CompletableFuture<User> attempt =
        CompletableFuture.supplyAsync(
            () -> verify(user, hash, password, fingerprint, lane),
            user == null ? unknownNames : knownNames);
    pending.put(fingerprint, attempt);
    return attempt;
  }

  private User verify(
      @Nullable User user, String hash, String password, String fingerprint, String lane) {
    boolean right = false;
    try {
      right = PasswordHash.matches(hash, password);
    } finally {
      finish(fingerprint, lane, right);
    }
    if (!right || user == null) {
      throw new HerbrandException(ErrorCode.LOGIN_REFUSED, "the user or the password is wrong");
    }
    return user;
  }

  private synchronized void finish(String fingerprint, String lane, boolean right) {
    pending.remove(fingerprint);
    laneLengths.computeIfPresent(lane, (same, length) -> length == 1 ? null : length - 1);
    if (right && succeeded.add(fingerprint) && succeeded.size() > REMEMBERED_LOGINS) {
      succeeded.remove(succeeded.iterator().next());
    }
  }

  /** A quick hash under a key that ends with the process, so no password is kept. */
  private String fingerprint(String login) {
    try {
      Mac mac = Mac.getInstance(MAC);
      mac.init(new SecretKeySpec(fingerprintKey, MAC));
      return HexFormat.of().formatHex(mac.doFinal(login.getBytes(StandardCharsets.UTF_8)));
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException(e);
    }
  }

  @Override
  public void close() {
    knownNames.shutdownNow();
    unknownNames.shutdownNow();
  }
}
