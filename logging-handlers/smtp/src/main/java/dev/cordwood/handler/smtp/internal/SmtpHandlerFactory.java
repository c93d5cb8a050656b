package dev.cordwood.handler.smtp.internal;

import dev.cordwood.Handler;
import dev.cordwood.handler.delivery.DeliveryFactory;
import dev.cordwood.handler.smtp.SMTPHandler;
import dev.cordwood.spi.Option;
import dev.cordwood.spi.Options;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;

/** Declares {@link SMTPHandler}. */
public final class SmtpHandlerFactory extends DeliveryFactory<SMTPHandler.Builder> {
  private static final Option<List<String>> MAILHOST =
      Option.textList("mailhost", "The server: `host`, `host:port` or `[host, port]`.").required();
  private static final Option<String> FROMADDR = Option.text("fromaddr", "The sender.").required();
  private static final Option<List<String>> TOADDRS =
      Option.textList("toaddrs", "The recipients.").required();
  private static final Option<String> SUBJECT =
      Option.text("subject", "The subject. It may have fields, such as `%(message)s`.").required();
  private static final Option<List<String>> CREDENTIALS =
      Option.textList("credentials", "A user name and a password.").secret();
  private static final Option<Object> SECURE =
      Option.object(
          "secure",
          Object.class,
          "Require STARTTLS: `true`, or Python's `[]`, `[keyfile]` or `[keyfile, certfile]`.");
  private static final Option<Boolean> IMPLICIT_TLS =
      Option.bool("implicitTls", "Use TLS from the first byte, as `secure` does on port 465.");
  private static final Option<Integer> BURST =
      Option.integer(
              "burst", "How many mails may be sent in a row before `digestInterval` applies.")
          .withDefault(MailSettings.BURST);
  private static final Option<Duration> DIGEST_INTERVAL =
      Option.duration(
              "digestInterval",
              "The least time between mails once the burst is used up. With 0, there is no"
                  + " limit.")
          .withDefault(MailSettings.DIGEST_INTERVAL);

  /** For the service loader. */
  public SmtpHandlerFactory() {}

  @Override
  public List<String> names() {
    return List.of("logging.handlers.SMTPHandler", "dev.cordwood.handler.smtp.SMTPHandler");
  }

  @Override
  public List<Option<?>> options() {
    return withTlsAndQueueOptions(
        MAILHOST,
        FROMADDR,
        TOADDRS,
        SUBJECT,
        CREDENTIALS,
        BURST,
        DIGEST_INTERVAL,
        SECURE,
        IMPLICIT_TLS);
  }

  @Override
  public List<Option<?>> positional() {
    return List.of(MAILHOST, FROMADDR, TOADDRS, SUBJECT, CREDENTIALS, SECURE, option("timeout"));
  }

  @Override
  protected SMTPHandler.Builder builder(Options options) {
    SMTPHandler.Builder builder =
        SMTPHandler.builder(
            mailhost(options), options.get(FROMADDR), options.get(TOADDRS), options.get(SUBJECT));
    List<String> login = options.find(CREDENTIALS);
    if (login != null && login.size() == 2) {
      builder.credentials(login.get(0), login.get(1));
    } else if (login != null && !login.isEmpty()) {
      throw options.invalid(CREDENTIALS, "must be a list of a user name and a password");
    }
    options.ifSet(SECURE, value -> readSecure(options, value, builder));
    options.ifSet(IMPLICIT_TLS, builder::implicitTls);
    return builder.burst(options.get(BURST)).digestInterval(options.get(DIGEST_INTERVAL));
  }

  private static String mailhost(Options options) {
    List<String> parts = options.get(MAILHOST);
    if (parts.size() == 1) {
      return parts.get(0);
    }
    if (parts.size() != 2 || !parts.get(1).matches("\\d{1,9}")) {
      throw options.invalid(MAILHOST, "must be a host, or a list of a host and a port");
    }
    String host = parts.get(0);
    boolean bareIpv6 = host.contains(":") && !host.startsWith("[");
    return (bareIpv6 ? "[" + host + "]" : host) + ":" + parts.get(1);
  }

  private void readSecure(Options options, Object value, SMTPHandler.Builder builder) {
    // A variable's value comes as text.
    String word = value.toString().toLowerCase(Locale.ROOT);
    if (word.equals("true") || word.equals("false")) {
      builder.secure(word.equals("true"));
      return;
    }
    if (!(value instanceof List<?> files)
        || files.size() > 2
        || !files.stream().allMatch(file -> file == null || file instanceof String)) {
      throw options.invalid(SECURE, "must be true, false, [], [keyfile] or [keyfile, certfile]");
    }
    builder.secure(true);
    Object key = files.isEmpty() ? null : files.get(0);
    Object certificate = files.size() < 2 || files.get(1) == null ? key : files.get(1);
    if (certificate != null) {
      if (options.isSet(option("certFile")) || options.isSet(option("keyFile"))) {
        throw options.invalid(SECURE, "names files, so certFile and keyFile cannot be given too");
      }
      builder.certFile(Path.of(certificate.toString()));
      if (key != null && !key.equals(certificate)) {
        builder.keyFile(Path.of(key.toString()));
      }
    }
  }

  @Override
  protected Handler build(SMTPHandler.Builder builder) {
    return builder.build();
  }
}
