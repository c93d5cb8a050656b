package dev.cordwood.handler.delivery.internal.tls;

import dev.cordwood.spi.OptionException;
import java.io.ByteArrayInputStream;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.UnrecoverableKeyException;
import java.security.cert.Certificate;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.UnaryOperator;
import javax.net.ssl.KeyManager;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.TrustManager;
import javax.net.ssl.TrustManagerFactory;
import org.jspecify.annotations.Nullable;

/** Reads certificates and keys. The content tells a file's format, not its name. */
final class KeyFiles {
  private static final int MAX_BYTES = 4 << 20;

  private final UnaryOperator<String> names;

  /** The function says what errors call each option. */
  KeyFiles(UnaryOperator<String> names) {
    this.names = names;
  }

  private OptionException bad(String option, String problem) {
    return new OptionException(names.apply(option), problem);
  }

  TrustManager[] trust(Path caFile, @Nullable String password) throws GeneralSecurityException {
    byte[] content = read("caFile", caFile);
    List<Certificate> trusted = certificates("caFile", caFile, content);
    if (trusted.isEmpty()) {
      KeyStore given = store("caFile", caFile, content, "caPassword", password);
      for (String alias : Collections.list(given.aliases())) {
        Certificate certificate = given.getCertificate(alias);
        if (certificate != null) {
          trusted.add(certificate);
        }
      }
    }
    if (trusted.isEmpty()) {
      throw bad("caFile", caFile + " holds no certificate");
    }
    KeyStore store = emptyStore();
    for (int i = 0; i < trusted.size(); i++) {
      store.setCertificateEntry("ca" + i, trusted.get(i));
    }
    TrustManagerFactory factory =
        TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
    factory.init(store);
    return factory.getTrustManagers();
  }

  KeyManager[] identity(Path certFile, @Nullable Path keyFile, @Nullable String password)
      throws GeneralSecurityException {
    byte[] content = read("certFile", certFile);
    List<Certificate> chain = certificates("certFile", certFile, content);
    KeyStore store;
    if (chain.isEmpty()) {
      store = store("certFile", certFile, content, "keyPassword", password);
      if (keyFile != null) {
        throw bad("keyFile", "cannot be combined with a PKCS12 " + names.apply("certFile"));
      }
      boolean hasKey = false;
      for (String alias : Collections.list(store.aliases())) {
        hasKey |= store.isKeyEntry(alias);
      }
      if (!hasKey) {
        throw bad("certFile", certFile + " holds no private key");
      }
    } else {
      String option = keyFile == null ? "certFile" : "keyFile";
      Pem pem = new Pem(keyFile == null ? content : read(option, keyFile));
      store = emptyStore();
      try {
        var key = pem.privateKey(chain.get(0).getPublicKey(), password, names.apply("keyPassword"));
        store.setKeyEntry("client", key, chars(password), chain.toArray(new Certificate[0]));
      } catch (GeneralSecurityException e) {
        Path file = keyFile == null ? certFile : keyFile;
        throw bad(option, file + " cannot be used: " + e.getMessage());
      }
    }
    KeyManagerFactory factory =
        KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
    factory.init(store, chars(password));
    return factory.getKeyManagers();
  }

  /** Returns none if the content is neither PEM nor DER, and so may be a key store. */
  private List<Certificate> certificates(String option, Path file, byte[] content)
      throws CertificateException {
    CertificateFactory factory = CertificateFactory.getInstance("X.509");
    Pem pem = new Pem(content);
    List<Certificate> found = new ArrayList<>();
    try {
      for (byte[] der : pem.isPem() ? pem.blocks("CERTIFICATE") : List.of(content)) {
        found.add(factory.generateCertificate(new ByteArrayInputStream(der)));
      }
    } catch (GeneralSecurityException e) {
      if (pem.isPem()) {
        throw bad(option, file + " holds a damaged certificate: " + e.getMessage());
      }
    }
    if (found.isEmpty() && pem.isPem()) {
      throw bad(option, file + " holds no certificate");
    }
    return found;
  }

  private KeyStore store(
      String option, Path file, byte[] content, String passwordOption, @Nullable String password)
      throws GeneralSecurityException {
    KeyStore store = KeyStore.getInstance("PKCS12");
    try {
      store.load(new ByteArrayInputStream(content), chars(password));
      return store;
    } catch (IOException e) {
      throw bad(
          option,
          e.getCause() instanceof UnrecoverableKeyException
              ? file + " needs the right " + names.apply(passwordOption)
              : file + " is not PEM, DER or PKCS12");
    }
  }

  private static KeyStore emptyStore() throws GeneralSecurityException {
    KeyStore store = KeyStore.getInstance("PKCS12");
    try {
      store.load(null, null);
    } catch (IOException e) {
      throw new GeneralSecurityException(e);
    }
    return store;
  }

  private static char[] chars(@Nullable String password) {
    return password == null ? new char[0] : password.toCharArray();
  }

  private byte[] read(String option, Path file) {
    try (InputStream in = new FileInputStream(file.toFile())) {
      byte[] content = in.readNBytes(MAX_BYTES + 1);
      if (content.length > MAX_BYTES) {
        throw bad(option, file + " is larger than 4 MiB");
      }
      return content;
    } catch (IOException e) {
      throw bad(option, "cannot be read: " + e.getMessage());
    }
  }
}
