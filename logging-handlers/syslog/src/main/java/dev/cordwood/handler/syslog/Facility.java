package dev.cordwood.handler.syslog;

/** The part of the system that a syslog message comes from. Daemons route by it. */
public enum Facility {
  /** The kernel. The C library does not let a program use it. */
  KERN(0),
  /** Any program; the default. */
  USER(1),
  /** The mail system. */
  MAIL(2),
  /** System daemons. */
  DAEMON(3),
  /** Authorization. */
  AUTH(4),
  /** The syslog daemon itself. */
  SYSLOG(5),
  /** Printing. */
  LPR(6),
  /** Network news. */
  NEWS(7),
  /** UUCP. */
  UUCP(8),
  /** The clock daemon. */
  CRON(9),
  /** Authorization, kept private. */
  AUTHPRIV(10),
  /** The FTP daemon. */
  FTP(11),
  /** The time service. */
  NTP(12),
  /** Log audit. */
  SECURITY(13),
  /** Log alert. */
  CONSOLE(14),
  /** Solaris's clock daemon. */
  SOLARIS_CRON(15),
  /** For local use. */
  LOCAL0(16),
  /** For local use. */
  LOCAL1(17),
  /** For local use. */
  LOCAL2(18),
  /** For local use. */
  LOCAL3(19),
  /** For local use. */
  LOCAL4(20),
  /** For local use. */
  LOCAL5(21),
  /** For local use. */
  LOCAL6(22),
  /** For local use. */
  LOCAL7(23),
  /** macOS: NetInfo. */
  NETINFO(12),
  /** macOS: remote authentication. */
  REMOTEAUTH(13),
  /** macOS: the installer. */
  INSTALL(14),
  /** macOS: remote access. */
  RAS(15),
  /** macOS: launchd. Only the C library can carry it; the protocol ends at 23. */
  LAUNCHD(24);

  private final int code;

  Facility(int code) {
    this.code = code;
  }

  /** The number in the protocol. C's constant is eight times this. */
  public int code() {
    return code;
  }

  /**
   * Reads a name such as {@code local0} or {@code LOG_LOCAL0}, in any letter case, or a code.
   *
   * @throws IllegalArgumentException if it is neither
   */
  public static Facility parse(String text) {
    String name = Names.normalize(text);
    return Names.find(
        "facility", text, name.equals("SOLCRON") ? "SOLARIS_CRON" : name, values(), Facility::code);
  }
}
