package dev.cordwood.testing;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.CertificateFactory;
import java.util.List;
import javax.net.ssl.KeyManager;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import org.jspecify.annotations.Nullable;

/** A throw-away certificate authority and the certificates that TLS tests need, made by openssl. */
public final class Certificates {
  /** The password of every PKCS12 file. */
  public static final String PASSWORD = "test-store-secret";

  /**
   * A key pair that the authority has signed.
   *
   * @param certificate the certificate, as PEM
   * @param key the private key, as unencrypted PKCS8 PEM
   * @param pkcs12 both together, with the authority's certificate
   */
  public record Identity(Path certificate, Path key, Path pkcs12) {}

  private final Path folder;

  private Certificates(Path folder) {
    this.folder = folder;
  }

  /**
   * Writes {@code ca.pem}, {@code ca.p12}, and {@code .pem}, {@code .key} and {@code .p12} files
   * named {@code server}, {@code other} and {@code client}. Each call makes a different authority.
   */
  public static Certificates create(Path folder) throws IOException, GeneralSecurityException {
    Certificates made = new Certificates(Files.createDirectories(folder).toAbsolutePath());
    made.createAuthority();
    made.issue("server", "localhost", "DNS:localhost,IP:127.0.0.1,IP:::1", "serverAuth");
    made.issue("other", "other.invalid", "DNS:other.invalid", "serverAuth");
    made.issue("client", "client.invalid", "DNS:client.invalid", "clientAuth");
    return made;
  }

  /** The authority's certificate, as PEM. */
  public Path ca() {
    return folder.resolve("ca.pem");
  }

  /** A PKCS12 trust store that holds the authority's certificate. */
  public Path trustStore() {
    return folder.resolve("ca.p12");
  }

  /** A server named {@code localhost}, {@code 127.0.0.1} and {@code ::1}. */
  public Identity server() {
    return identity("server");
  }

  /** A server that is trusted as well, but named {@code other.invalid}. */
  public Identity otherServer() {
    return identity("other");
  }

  /** A client named {@code client.invalid}. */
  public Identity client() {
    return identity("client");
  }

  /** A context that trusts only this authority and presents the identity, if one is given. */
  public SSLContext context(@Nullable Identity identity)
      throws IOException, GeneralSecurityException {
    KeyManager[] keyManagers = {};
    if (identity != null) {
      KeyManagerFactory keys = KeyManagerFactory.getInstance("SunX509");
      keys.init(load(identity.pkcs12()), PASSWORD.toCharArray());
      keyManagers = keys.getKeyManagers();
    }
    TrustManagerFactory trust = TrustManagerFactory.getInstance("PKIX");
    trust.init(load(trustStore()));
    SSLContext context = SSLContext.getInstance("TLS");
    context.init(keyManagers, trust.getTrustManagers(), null);
    return context;
  }

  private static KeyStore load(Path file) throws IOException, GeneralSecurityException {
    return KeyStore.getInstance(file.toFile(), PASSWORD.toCharArray());
  }

  private Identity identity(String name) {
    return new Identity(
        folder.resolve(name + ".pem"),
        folder.resolve(name + ".key"),
        folder.resolve(name + ".p12"));
  }

  private void createAuthority() throws IOException, GeneralSecurityException {
    configure(
        "ca", "Cordwood-test-CA", "basicConstraints=critical,CA:TRUE", "keyUsage=keyCertSign");
    newKey("ca");
    openssl("req -x509 -days 30 -config ca.cnf -extensions v3 -key ca.key -out ca.pem");
    KeyStore store = KeyStore.getInstance("PKCS12");
    store.load(null, null);
    try (InputStream pem = Files.newInputStream(ca());
        OutputStream out = Files.newOutputStream(trustStore())) {
      store.setCertificateEntry(
          "ca", CertificateFactory.getInstance("X.509").generateCertificate(pem));
      store.store(out, PASSWORD.toCharArray());
    }
  }

  private void issue(String name, String subject, String names, String use) throws IOException {
    configure(
        name,
        subject,
        "subjectAltName=" + names,
        "extendedKeyUsage=" + use,
        "authorityKeyIdentifier=keyid");
    newKey(name);
    for (String step :
        List.of(
            "req -new -config @.cnf -key @.key -out @.csr",
            "x509 -req -days 30 -sha256 -in @.csr -CA ca.pem -CAkey ca.key -CAcreateserial"
                + " -extfile @.cnf -extensions v3 -out @.pem",
            "pkcs12 -export -name @ -in @.pem -inkey @.key -certfile ca.pem -out @.p12"
                + " -passout pass:"
                + PASSWORD)) {
      openssl(step.replace("@", name));
    }
  }

  private void newKey(String name) {
    openssl(
        "genpkey -algorithm EC -pkeyopt ec_paramgen_curve:P-256 -pkeyopt ec_param_enc:named_curve"
            + (" -out " + name + ".key"));
  }

  private void configure(String name, String subject, String... extensions) throws IOException {
    Files.writeString(
        folder.resolve(name + ".cnf"),
        """
        [req]
        prompt=no
        distinguished_name=subject
        [subject]
        CN=%s
        [v3]
        subjectKeyIdentifier=hash
        %s
        """
            .formatted(subject, String.join("\n", extensions)));
  }

  private void openssl(String arguments) {
    Command.of(Requires.program("openssl").toString())
        .args(arguments.split(" ", -1))
        .in(folder)
        .run()
        .output();
  }
}
