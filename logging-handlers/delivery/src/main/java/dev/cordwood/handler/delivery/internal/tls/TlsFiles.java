package dev.cordwood.handler.delivery.internal.tls;

import dev.cordwood.spi.OptionException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.util.Map;
import javax.net.ssl.SSLContext;
import org.jspecify.annotations.Nullable;

/**
 * Makes an {@link SSLContext} from certificate and key files, for the handlers' builders and for
 * the command. The content tells a file's format, not its name.
 */
public final class TlsFiles {
  private final Map<String, String> optionNames;
  private @Nullable Path caFile;
  private @Nullable String caPassword;
  private @Nullable Path certFile;
  private @Nullable Path keyFile;
  private @Nullable String keyPassword;

  /**
   * Starts with no files.
   *
   * @param optionNames what errors should call {@code caFile}, {@code caPassword}, {@code
   *     certFile}, {@code keyFile} and {@code keyPassword}, where users know them by other names
   */
  public TlsFiles(Map<String, String> optionNames) {
    this.optionNames = Map.copyOf(optionNames);
  }

  /** Trusts only the certificates in a PEM, DER or PKCS12 file; with null, the JVM's. */
  public TlsFiles trust(@Nullable Path caFile, @Nullable String caPassword) {
    this.caFile = caFile;
    this.caPassword = caPassword;
    return this;
  }

  /** Presents a PEM chain, whose key is in it or in the key file, or a PKCS12 file. */
  public TlsFiles identity(
      @Nullable Path certFile, @Nullable Path keyFile, @Nullable String keyPassword) {
    this.certFile = certFile;
    this.keyFile = keyFile;
    this.keyPassword = keyPassword;
    return this;
  }

  /** Refuses an option that would have no effect, since its author counts on one. */
  public void check() {
    if (certFile == null && (keyFile != null || keyPassword != null)) {
      throw new OptionException(
          nameOf(keyFile != null ? "keyFile" : "keyPassword"), "needs " + nameOf("certFile"));
    }
    if (caFile == null && caPassword != null) {
      throw new OptionException(nameOf("caPassword"), "needs " + nameOf("caFile"));
    }
  }

  /**
   * Reads the files. Returns null if there are none.
   *
   * @throws OptionException if one is missing or unusable
   */
  public @Nullable SSLContext load() {
    check();
    if (caFile == null && certFile == null) {
      return null;
    }
    KeyFiles files = new KeyFiles(this::nameOf);
    try {
      SSLContext context = SSLContext.getInstance("TLS");
      context.init(
          certFile == null ? null : files.identity(certFile, keyFile, keyPassword),
          caFile == null ? null : files.trust(caFile, caPassword),
          null);
      return context;
    } catch (GeneralSecurityException e) {
      throw new OptionException(
          nameOf(certFile != null ? "certFile" : "caFile"), "cannot be used: " + e, e);
    }
  }

  private String nameOf(String option) {
    return optionNames.getOrDefault(option, option);
  }
}
