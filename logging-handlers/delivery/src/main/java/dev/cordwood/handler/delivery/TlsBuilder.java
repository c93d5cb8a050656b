package dev.cordwood.handler.delivery;

import dev.cordwood.handler.delivery.internal.tls.TlsFiles;
import dev.cordwood.spi.OptionException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.util.Map;
import java.util.Objects;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLEngine;
import org.jspecify.annotations.Nullable;

/**
 * The options of a network handler that can use TLS.
 *
 * <p>The server's certificate and host name are always verified. Any of these options turns TLS on.
 * The files are read by {@code build}, which throws an {@link IllegalArgumentException} if one is
 * missing or unusable, or if the options contradict each other.
 *
 * @param <B> the builder itself
 */
public abstract class TlsBuilder<B extends TlsBuilder<B>> extends DeliveryBuilder<B> {
  private @Nullable Boolean secure;
  private @Nullable Path caFile;
  private @Nullable String caPassword;
  private @Nullable Path certFile;
  private @Nullable Path keyFile;
  private @Nullable String keyPassword;
  private @Nullable SSLContext context;

  /** Starts with TLS off. */
  protected TlsBuilder() {}

  /** With true, uses TLS. Without a {@link #caFile}, the JVM's trusted certificates apply. */
  public final B secure(boolean secure) {
    this.secure = secure;
    return self();
  }

  /** Trusts only the certificates in this file: PEM, DER or PKCS12. */
  public final B caFile(Path file) {
    this.caFile = Objects.requireNonNull(file, "caFile");
    return self();
  }

  /** Sets the password of a PKCS12 {@link #caFile}. */
  public final B caPassword(String password) {
    this.caPassword = Objects.requireNonNull(password, "caPassword");
    return self();
  }

  /** Presents a client certificate: a PEM chain, or a PKCS12 file that also holds the key. */
  public final B certFile(Path file) {
    this.certFile = Objects.requireNonNull(file, "certFile");
    return self();
  }

  /** Sets the client certificate's PEM key, if that is not in the {@link #certFile}. */
  public final B keyFile(Path file) {
    this.keyFile = Objects.requireNonNull(file, "keyFile");
    return self();
  }

  /** Sets the password of an encrypted key, or of a PKCS12 {@link #certFile}. */
  public final B keyPassword(String password) {
    this.keyPassword = Objects.requireNonNull(password, "keyPassword");
    return self();
  }

  /** Takes trust and keys from this context, in place of the files. */
  public final B context(SSLContext context) {
    this.context = Objects.requireNonNull(context, "context");
    return self();
  }

  /** Whether any option has asked for TLS. */
  protected final boolean isSecure() {
    return secure != null ? secure : isCustom();
  }

  /**
   * Turns TLS on, because one of the handler's own options needs it.
   *
   * @param reason such as "implicitTls is true"
   * @throws OptionException if {@code secure} is false
   */
  protected final void requireTls(String reason) {
    if (secure != null && !secure) {
      throw new OptionException("secure", "is false, yet " + reason + "; remove one");
    }
    secure = true;
  }

  /** Warns, if a config is being read, that a secret option would cross the network unencrypted. */
  protected final void warnIfExposed(String option, Endpoint server) {
    if (!isSecure() && !server.isLoopback()) {
      warn(option, "will be sent unencrypted; turn on secure");
    }
  }

  /**
   * A connection with this builder's TLS and time-out. It reads the TLS files, and stays closed.
   */
  protected final Connection connectionTo(Endpoint server) {
    return Connection.tcp(server, loadTls(), timeout());
  }

  /**
   * Reads the TLS files. Returns null if TLS is off.
   *
   * @throws OptionException if a file is unusable, or the options contradict each other
   */
  protected final @Nullable SSLContext loadTls() {
    checkTls();
    if (!isSecure()) {
      return null;
    }
    SSLContext loaded = context != null ? context : files().load();
    try {
      loaded = loaded != null ? loaded : SSLContext.getDefault();
    } catch (GeneralSecurityException e) {
      throw new OptionException("secure", "cannot be honoured: " + e, e);
    }
    rehearseHandshake(loaded);
    return loaded;
  }

  /**
   * Writes a client's first message, to nobody. The JDK reads its cryptography's files at that
   * point, and only once, so the first real handshake must not be the one that needs descriptors.
   */
  private static void rehearseHandshake(SSLContext context) {
    try {
      SSLEngine engine = context.createSSLEngine();
      engine.setUseClientMode(true);
      engine.wrap(
          ByteBuffer.allocate(0), ByteBuffer.allocate(engine.getSession().getPacketBufferSize()));
    } catch (IOException | RuntimeException unusable) {
      // The first real handshake will fail alike, and be reported.
    }
  }

  final void checkTls() {
    files().check();
    if (context != null && (caFile != null || certFile != null)) {
      throw new OptionException("context", "cannot be combined with caFile or certFile");
    }
    if (!isSecure() && isCustom()) {
      throw new OptionException(
          "secure", "is false, yet other TLS options are given; remove one side");
    }
  }

  private boolean isCustom() {
    return caFile != null || certFile != null || context != null;
  }

  private TlsFiles files() {
    return new TlsFiles(Map.of())
        .trust(caFile, caPassword)
        .identity(certFile, keyFile, keyPassword);
  }
}
