package io.herbrand.cli.serve;

import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.crypto.SecretKeyFactory;
import javax.crypto.spec.PBEKeySpec;

/**
 * Makes and checks the salted slow hashes of passwords, written {@code
 * pbkdf2-sha256:ITERATIONS:SALT:HASH}.
 */
final class PasswordHash {
  static final int ITERATIONS = 600_000;

  private static final int SALT_BYTES = 16;
  private static final int HASH_BYTES = 32;
  private static final HexFormat HEX = HexFormat.of();
  private static final Pattern FORM =
      Pattern.compile("pbkdf2-sha256:([1-9][0-9]{0,7}):([0-9a-f]{32}):([0-9a-f]{64})");

  /** Of no password, and as slow to check as any. */
  static final String UNMATCHABLE = format(ITERATIONS, new byte[SALT_BYTES], new byte[HASH_BYTES]);

  private PasswordHash() {}

  static String of(String password, int iterations) {
    byte[] salt = new byte[SALT_BYTES];
    new SecureRandom().nextBytes(salt);
    return format(iterations, salt, derive(password, salt, iterations));
  }

  static boolean isWellFormed(String hash) {
    return FORM.matcher(hash).matches();
  }

  static boolean matches(String hash, String password) {
    Matcher parts = FORM.matcher(hash);
    return parts.matches()
        && MessageDigest.isEqual(
            HEX.parseHex(parts.group(3)),
            derive(password, HEX.parseHex(parts.group(2)), Integer.parseInt(parts.group(1))));
  }

  private static String format(int iterations, byte[] salt, byte[] hash) {
    return "pbkdf2-sha256:" + iterations + ":" + HEX.formatHex(salt) + ":" + HEX.formatHex(hash);
  }

  private static byte[] derive(String password, byte[] salt, int iterations) {
    PBEKeySpec key =
        new PBEKeySpec(password.toCharArray(), salt, iterations, HASH_BYTES * Byte.SIZE);
    try {
      return SecretKeyFactory.getInstance("PBKDF2WithHmacSHA256").generateSecret(key).getEncoded();
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException(e);
    }
  }
}
