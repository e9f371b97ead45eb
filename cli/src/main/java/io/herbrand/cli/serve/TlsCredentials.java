package io.herbrand.cli.serve;

import io.herbrand.jdbc.wire.Certificates;
import io.herbrand.storage.diagnostic.IoErrors;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyException;
import java.security.KeyFactory;
import java.security.KeyStore;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.security.Signature;
import java.security.SignatureException;
import java.security.cert.Certificate;
import java.security.spec.InvalidKeySpecException;
import java.security.spec.PKCS8EncodedKeySpec;
import java.util.Base64;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import org.bouncycastle.asn1.ASN1Encodable;
import org.bouncycastle.asn1.ASN1Integer;
import org.bouncycastle.asn1.ASN1Sequence;
import org.bouncycastle.asn1.DEROctetString;
import org.bouncycastle.asn1.DERSequence;
import org.jspecify.annotations.Nullable;

/** Reads the server's certificate and key, in the forms that OpenSSL and keytool write. */
final class TlsCredentials {
  private static final String PASSWORD_VARIABLE = "HERBRAND_TLS_PASSWORD";
  private static final Pattern PEM_KEY =
      Pattern.compile("-----BEGIN (RSA |EC )?PRIVATE KEY-----([A-Za-z0-9+/=\\s]+)-----END");
  private static final byte[] SIGNED_SAMPLE = {1};

  private TlsCredentials() {}

  /** From a PEM chain and its key, or with no key from a PKCS12 store. */
  static SSLContext context(Path certificate, @Nullable Path key) {
    char[] password =
        Objects.requireNonNullElse(System.getenv(PASSWORD_VARIABLE), "").toCharArray();
    try {
      KeyStore store =
          key == null ? pkcs12(certificate, password) : pem(certificate, key, password);
      KeyManagerFactory keys =
          KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
      keys.init(store, password);
      SSLContext context = SSLContext.getInstance("TLS");
      context.init(keys.getKeyManagers(), null, null);
      return context;
    } catch (IOException | GeneralSecurityException e) {
      throw IoErrors.cannot("use", certificate, e)
          .withHint(
              "give a PEM certificate with --tls-key, or a PKCS12 store with its password in "
                  + PASSWORD_VARIABLE);
    }
  }

  private static KeyStore pkcs12(Path file, char[] password)
      throws IOException, GeneralSecurityException {
    KeyStore store = Certificates.emptyStore();
    try (InputStream stream = Files.newInputStream(file)) {
      store.load(stream, password);
    }
    for (String alias : Collections.list(store.aliases())) {
      if (store.isKeyEntry(alias)) {
        return store;
      }
    }
    throw new KeyException("it holds no private key");
  }

  private static KeyStore pem(Path certificate, Path key, char[] password)
      throws IOException, GeneralSecurityException {
    List<Certificate> chain = Certificates.read(certificate);
    KeyStore store = Certificates.emptyStore();
    store.setKeyEntry(
        "server",
        readKey(key, chain.get(0).getPublicKey()),
        password,
        chain.toArray(Certificate[]::new));
    return store;
  }

  private static PrivateKey readKey(Path file, PublicKey certified) {
    try {
      Matcher pem = PEM_KEY.matcher(Files.readString(file, StandardCharsets.ISO_8859_1));
      if (!pem.find()) {
        throw new KeyException("it holds no PEM key, or an encrypted one");
      }
      byte[] der = Base64.getMimeDecoder().decode(pem.group(2));
      return partnerOf(certified, pem.group(1) == null ? der : asPkcs8(der, certified));
    } catch (IOException | GeneralSecurityException | IllegalArgumentException e) {
      throw IoErrors.cannot("use", file, e);
    }
  }

  /** A wrong key would otherwise show only as a failed handshake in each client. */
  private static PrivateKey partnerOf(PublicKey certified, byte[] pkcs8)
      throws GeneralSecurityException {
    String algorithm = certified.getAlgorithm();
    Signature signature =
        Signature.getInstance(
            switch (algorithm) {
              case "RSA" -> "SHA256withRSA";
              case "EC" -> "SHA256withECDSA";
              default -> algorithm;
            });
    String mismatch = "it is not the certificate's key";
    try {
      PrivateKey key =
          KeyFactory.getInstance(algorithm).generatePrivate(new PKCS8EncodedKeySpec(pkcs8));
      signature.initSign(key);
      signature.update(SIGNED_SAMPLE);
      byte[] signed = signature.sign();
      signature.initVerify(certified);
      signature.update(SIGNED_SAMPLE);
      if (!signature.verify(signed)) {
        throw new KeyException(mismatch);
      }
      return key;
    } catch (InvalidKeySpecException | SignatureException e) {
      throw new KeyException(mismatch, e);
    }
  }

  /**
   * Java reads only PKCS #8, which is a zero, the algorithm and a key in the older form. The public
   * key's encoding begins with the same algorithm.
   */
  private static byte[] asPkcs8(byte[] older, PublicKey certified) throws IOException {
    ASN1Encodable algorithm = ASN1Sequence.getInstance(certified.getEncoded()).getObjectAt(0);
    ASN1Encodable[] fields = {new ASN1Integer(0), algorithm, new DEROctetString(older)};
    return new DERSequence(fields).getEncoded();
  }
}
