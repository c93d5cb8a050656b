/** A handler that mails records. */
module dev.cordwood.handler.smtp {
  requires static org.jspecify;
  requires jakarta.activation;
  requires jakarta.mail;
  requires org.eclipse.angus.mail;
  requires transitive dev.cordwood.handler.delivery;

  exports dev.cordwood.handler.smtp;

  provides dev.cordwood.spi.HandlerFactory with
      dev.cordwood.handler.smtp.internal.SmtpHandlerFactory;
}
