package dev.cordwood.handler.delivery;

import dev.cordwood.handler.delivery.internal.DeliverySettings;
import java.nio.file.Path;
import java.util.Objects;
import javax.net.ssl.SSLContext;

/**
 * The options of a network handler that can use TLS.
 *
 * <p>The server's certificate and host name are always verified. Any of these options turns TLS on.
 * The files are read by {@code build}, which throws an {@link IllegalArgumentException} if one is
 * missing or unusable, or if the options contradict each other.
 *
 * <p><b>Do not extend this class.</b> Only its public methods are API. Its constructor is for
 * Cordwood's own builders, and may change in any release. For a builder of your own, extend {@link
 * dev.cordwood.HandlerBuilder}.
 *
 * @param <B> the builder itself
 */
public abstract class TlsBuilder<B extends TlsBuilder<B>> extends DeliveryBuilder<B> {
  /** Not API: the settings' type is internal, which keeps other subclasses out. */
  protected TlsBuilder(DeliverySettings settings) {
    super(settings);
  }

  /** With true, uses TLS. Without a {@link #caFile}, the JVM's trusted certificates apply. */
  public final B secure(boolean secure) {
    settings.tls.secure = secure;
    return self();
  }

  /** Trusts only the certificates in this file: PEM, DER or PKCS12. */
  public final B caFile(Path file) {
    settings.tls.caFile = Objects.requireNonNull(file, "caFile");
    return self();
  }

  /** Sets the password of a PKCS12 {@link #caFile}. */
  public final B caPassword(String password) {
    settings.tls.caPassword = Objects.requireNonNull(password, "caPassword");
    return self();
  }

  /** Presents a client certificate: a PEM chain, or a PKCS12 file that also holds the key. */
  public final B certFile(Path file) {
    settings.tls.certFile = Objects.requireNonNull(file, "certFile");
    return self();
  }

  /** Sets the client certificate's PEM key, if that is not in the {@link #certFile}. */
  public final B keyFile(Path file) {
    settings.tls.keyFile = Objects.requireNonNull(file, "keyFile");
    return self();
  }

  /** Sets the password of an encrypted key, or of a PKCS12 {@link #certFile}. */
  public final B keyPassword(String password) {
    settings.tls.keyPassword = Objects.requireNonNull(password, "keyPassword");
    return self();
  }

  /** Takes trust and keys from this context, in place of the files. */
  public final B context(SSLContext context) {
    settings.tls.context = Objects.requireNonNull(context, "context");
    return self();
  }
}
