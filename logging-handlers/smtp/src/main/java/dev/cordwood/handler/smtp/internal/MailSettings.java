package dev.cordwood.handler.smtp.internal;

import dev.cordwood.handler.delivery.internal.BadOption;
import dev.cordwood.handler.delivery.internal.DeliverySettings;
import dev.cordwood.handler.delivery.internal.Endpoint;
import dev.cordwood.handler.smtp.SMTPHandler;
import jakarta.mail.internet.AddressException;
import jakarta.mail.internet.InternetAddress;
import java.io.UnsupportedEncodingException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What a mail handler's builder collects. */
public final class MailSettings {
  static final int BURST = 3;
  static final Duration DIGEST_INTERVAL = Duration.ofMinutes(1);

  private static final int PORT = 25;
  private static final int IMPLICIT_TLS_PORT = 465;

  private static volatile @Nullable Function<SMTPHandler.Builder, MailSettings> accessor;

  public final DeliverySettings delivery = new DeliverySettings();
  public final Subject subject;
  public @Nullable String user;
  public @Nullable String password;
  public @Nullable Boolean implicitTls;
  public int burst = BURST;
  public Duration digestInterval = DIGEST_INTERVAL;

  final InternetAddress from;
  final List<InternetAddress> to = new ArrayList<>();
  private final String mailhost;

  public MailSettings(String mailhost, String fromaddr, List<String> toaddrs, String subject) {
    this.mailhost = mailhost;
    this.subject = new Subject(subject);
    List<InternetAddress> senders = addresses("fromaddr", fromaddr);
    if (senders.size() != 1) {
      throw new BadOption("fromaddr", "must be one address");
    }
    from = senders.get(0);
    toaddrs.forEach(text -> to.addAll(addresses("toaddrs", text)));
    if (to.isEmpty()) {
      throw new BadOption("toaddrs", "must have an address");
    }
    server();
  }

  /** Lets the factory reach a builder's settings, which are not API. */
  public static void setAccessor(Function<SMTPHandler.Builder, MailSettings> function) {
    accessor = function;
  }

  static MailSettings of(SMTPHandler.Builder builder) {
    return Objects.requireNonNull(accessor).apply(builder);
  }

  private static List<InternetAddress> addresses(String option, String text) {
    try {
      if (text.chars().anyMatch(Character::isISOControl)) {
        throw new AddressException("it has a control character");
      }
      List<InternetAddress> addresses = new ArrayList<>();
      for (InternetAddress parsed : InternetAddress.parse(text, true)) {
        if (!parsed.getAddress().matches("\\p{Print}+") || parsed.isGroup()) {
          throw new AddressException("it must be a mailbox in ASCII");
        }
        addresses.add(new InternetAddress(parsed.getAddress(), parsed.getPersonal(), "UTF-8"));
      }
      return addresses;
    } catch (AddressException | UnsupportedEncodingException e) {
      throw new BadOption(option, "has the bad address '" + text + "': " + e.getMessage());
    }
  }

  /** Checks how the options go together. Opens nothing. */
  public void check() {
    if (Objects.equals(implicitTls, true)) {
      if (Objects.equals(delivery.tls.secure, false)) {
        throw new BadOption("secure", "is false, yet implicitTls is true; remove one");
      }
      delivery.tls.secure = true;
    }
  }

  Endpoint server() {
    int port = Objects.equals(implicitTls, true) ? IMPLICIT_TLS_PORT : PORT;
    return Endpoint.parse("mailhost", mailhost, port);
  }

  boolean startsWithTls() {
    return implicitTls != null ? implicitTls : server().port() == IMPLICIT_TLS_PORT;
  }
}
