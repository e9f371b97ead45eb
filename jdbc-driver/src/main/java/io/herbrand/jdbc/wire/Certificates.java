package io.herbrand.jdbc.wire;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.util.List;

/** Reads certificates and makes key stores, for both ends of TLS. */
public final class Certificates {
  private Certificates() {}

  /** Those of a PEM file, of which there is one at least. */
  public static List<Certificate> read(Path file) throws IOException, CertificateException {
    try (InputStream stream = Files.newInputStream(file)) {
      List<Certificate> found =
          List.copyOf(CertificateFactory.getInstance("X.509").generateCertificates(stream));
      if (found.isEmpty()) {
        throw new CertificateException("it holds no certificate");
      }
      return found;
    }
  }

  public static KeyStore emptyStore() throws IOException, GeneralSecurityException {
    KeyStore store = KeyStore.getInstance("PKCS12");
    store.load(null, null);
    return store;
  }
}
